import { StudioswingError } from '../error.js';
import type { Frame } from '../format/frame.js';
import { frameByteLength } from '../format/geometry.js';
import { maxY4mLineBytes } from '../input-limits.js';
import { type ByteSource, pullFrame } from './frame-runs.js';
import { readY4mHeader, type Y4mHeader, y4mSignature } from './header.js';

export interface Y4mReader extends Y4mHeader {
  /** Reads the next frame's samples straight into `frame`, or passes over them. False at the end of the stream. */
  readonly next: (frame?: Frame) => Promise<boolean>;
}

/** What precedes each frame's samples. */
export const y4mFrameLine = 'FRAME\n';

/** Reads to the next newline, taking `least` bytes at first. A line with no newline was cut off or is too long. */
async function readLine(source: ByteSource, least: number): Promise<string> {
  let line = '';
  let bytes = new Uint8Array(least);
  while (!line.endsWith('\n') && line.length < maxY4mLineBytes) {
    const count = await source.read(bytes);
    if (count === 0) break;
    line += String.fromCharCode(...bytes.subarray(0, count));
    bytes = bytes.subarray(-1);
  }
  return line;
}

/** Reads a stream's header, and then its frames on demand. `name` is the stream's, for errors. */
export async function openY4m(source: ByteSource, name: string): Promise<Y4mReader> {
  const invalid = (fault: string, remedy = 'Copy or record it again.'): StudioswingError =>
    new StudioswingError('invalid-input', `${name} ${fault}.`, remedy);

  const first = await readLine(source, y4mSignature.length);
  if (!first.startsWith(y4mSignature)) throw invalid('is not Y4M', `A Y4M file starts with "${y4mSignature}".`);
  if (!first.endsWith('\n')) {
    if (first.length < maxY4mLineBytes) throw invalid('is cut off in its header');
    throw invalid(`has a header of over ${maxY4mLineBytes} bytes`, 'Check the program that wrote it.');
  }
  const header = readY4mHeader(first, name);
  const length = frameByteLength(header.format);
  let frames = 0;

  async function nextFrameLine(): Promise<string> {
    const line = await readLine(source, y4mFrameLine.length);
    // Streams joined end to end repeat the header.
    if (!line.startsWith(y4mSignature) || !line.endsWith('\n')) return line;
    if (JSON.stringify(readY4mHeader(line, name)) !== JSON.stringify(header)) {
      throw invalid(`changes its size or format after frame ${frames}`, 'Handle each part on its own.');
    }
    return readLine(source, y4mFrameLine.length);
  }

  async function next(frame?: Frame): Promise<boolean> {
    const line = await nextFrameLine();
    if (line === '') return false;
    frames++;
    if (!/^FRAME( [^\n]*)?\n$/.test(line) && !y4mFrameLine.startsWith(line)) {
      throw invalid(`has no FRAME line where frame ${frames} should start`, 'It is damaged, or its header is wrong.');
    }
    const count = await pullFrame(source, length, frame);
    if (count < length) throw invalid(`is cut off: frame ${frames} has ${count} of its ${length} bytes`);
    return true;
  }
  return { ...header, next };
}
