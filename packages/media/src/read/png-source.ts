import { type Frame, StudioswingError, type VideoFormat } from '@studioswing/core';
import { maxPngMetadataBytes } from '@studioswing/core/internal';
import { type Input, openInput } from '../io/input.js';
import { chunkFraming, damagedPng, pngSignature } from '../png/chunks.js';
import { openPng, type Png, pngByteLimit } from '../png/decode.js';
import {
  changesMidway,
  countingCursor,
  type NextFrame,
  plainInfo,
  sequentialSource,
  shapeOf,
  type Source,
} from './source.js';
import type { OpenOptions } from './video.js';

/** Each chunk counts as at least this many bytes, so that there can be no endless run of empty ones. */
const leastChunkBytes = 2 ** 10;

/** The bytes of the next picture, up to its IEND. Pictures on a pipe lie end to end. */
export async function nextPicture(input: Input): Promise<Buffer | undefined> {
  const { name, size = Infinity } = input;
  if (!(await input.peek(pngSignature.length)).equals(pngSignature)) return undefined;
  const parts: Buffer[] = [];
  let [spent, limit] = [0, maxPngMetadataBytes];

  async function take(length: number): Promise<Buffer> {
    const part = Buffer.allocUnsafe(length > size ? 0 : length);
    if ((await input.read(part)) < length) throw damagedPng(name, 'it is cut off');
    parts.push(part);
    return part;
  }

  await take(pngSignature.length);
  for (let type = ''; type !== 'IEND';) {
    const head = await take(chunkFraming.head);
    const length = head.readUInt32BE();
    type = head.toString('latin1', 4);
    if ((spent += Math.max(length, leastChunkBytes)) > limit) {
      const problem = `${name} has far more data than a PNG picture of its size needs.`;
      throw new StudioswingError('invalid-input', problem, 'Save it again, without its metadata.');
    }
    const data = await take(length + chunkFraming.tail);
    if (type === 'IHDR' && length >= 8) limit = pngByteLimit(data, name);
  }
  return Buffer.concat(parts);
}

function decodeInto(frame: Frame, png: Png, first: VideoFormat, name: string, index: number): void {
  const [from, to] = [first, png.format].map(shapeOf);
  if (from !== to) throw changesMidway(`The sequence, in ${name},`, index, from, to, 'Save all its pictures alike.');
  png.decode(frame);
}

function warnOfIgnoredColour({ ignored }: Png, name: string, { from, onWarning }: OpenOptions): void {
  if (!ignored || from !== undefined) return;
  onWarning?.(`${name} has ${ignored}, which cannot be applied. Save it as sRGB, or name its colour with --from.`);
}

/** `first` has been read from `input` already. Undefined for an animation, which is for FFmpeg to read. */
export function pngSource(input: Input, first: Buffer, options: OpenOptions): Source | undefined {
  const { name } = input;
  const opened = openPng(first, name);
  if (opened.animated) return undefined;
  warnOfIgnoredColour(opened, name, options);
  const tagged = opened.format;

  function begin(pass: Input): NextFrame {
    let index = 0;
    return async (frame) => {
      const png = index === 0 && pass === input ? first : await nextPicture(pass);
      if (png && frame) decodeInto(frame, openPng(png, name), tagged, name, index);
      index++;
      return png !== undefined;
    };
  }
  const frameCount = input.size === first.length ? 1 : undefined;
  return sequentialSource(input, { container: 'png', tagged, rate: options.rate, frameCount }, begin, options);
}

export async function pngSequenceSource(name: string, paths: readonly string[], options: OpenOptions): Promise<Source> {
  async function read(path: string): Promise<Png> {
    const input = await openInput(path, options);
    return openPng((await nextPicture(input).finally(() => input.close())) ?? Buffer.of(), path);
  }
  const first = await read(paths[0]);
  warnOfIgnoredColour(first, paths[0], options);
  const tagged = first.format;

  function begin(): NextFrame {
    let index = 0;
    return async (frame) => {
      if (index === paths.length) return false;
      if (frame) decodeInto(frame, await read(paths[index]), tagged, paths[index], index);
      index++;
      return true;
    };
  }
  return {
    info: plainInfo({ name, container: 'png', tagged, rate: options.rate, frameCount: paths.length }),
    firstPts: 0,
    open: () => Promise.resolve(countingCursor(begin())),
  };
}
