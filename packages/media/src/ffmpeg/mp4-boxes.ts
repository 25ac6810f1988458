// Two things about MP4 and QuickTime files that not every FFmpeg will do or say.

import { type FileHandle, open } from 'node:fs/promises';
import type { Orientation } from '../read/orientation.js';
import { displayMatrix } from './display-matrix.js';

interface Span {
  readonly start: number;
  readonly end: number;
}

/** The contents of each box of a type. ISO/IEC 14496-12 §4.2: a size, a type, and a longer size if the first is 1. */
async function findBoxes(file: FileHandle, { start, end }: Span, type: string): Promise<Span[]> {
  const head = Buffer.alloc(16);
  const found: Span[] = [];
  for (let at = start; at + 8 <= end;) {
    await file.read(head, 0, head.length, at);
    const isLong = head.readUInt32BE() === 1;
    const size = isLong ? Number(head.readBigUInt64BE(8)) : head.readUInt32BE();
    if (size < 8) break;
    if (head.toString('latin1', 4, 8) === type) found.push({ start: at + (isLong ? 16 : 8), end: at + size });
    at += size;
  }
  return found;
}

async function withFile<Value>(
  path: string,
  flags: 'r' | 'r+',
  use: (file: FileHandle, whole: Span) => Promise<Value>,
): Promise<Value> {
  const file = await open(path, flags);
  try {
    return await use(file, { start: 0, end: (await file.stat()).size });
  } finally {
    await file.close();
  }
}

/** Whether the media data runs past the end of the file. FFmpeg 7.1 says nothing of a cut between two frames. */
export function isCutOff(path: string): Promise<boolean> {
  return withFile(path, 'r', async (file, whole) =>
    (await findBoxes(file, whole, 'mdat')).some(({ end }) => end > whole.end),
  );
}

/** A track header ends with its nine-word matrix, then its width and height. */
const matrixFromEnd = 11 * 4;

/**
 * Turns or mirrors the first track. Before 6.0, FFmpeg cannot be told to do that to a stream that it encodes, and
 * 8.1 takes the order and ignores it. Any other kind of file is left as it is.
 */
export function setTrackOrientation(path: string, orientation: Orientation): Promise<void> {
  return withFile(path, 'r+', async (file, whole) => {
    let span: Span | undefined = whole;
    for (const type of ['moov', 'trak', 'tkhd']) span &&= (await findBoxes(file, span, type)).at(0);
    if (!span) return;
    const [a, b, c, d] = displayMatrix(orientation);
    const words = Buffer.alloc(5 * 4);
    [a, b, 0, c, d].forEach((value, index) => words.writeInt32BE(value, 4 * index));
    await file.write(words, 0, words.length, span.end - matrixFromEnd);
  });
}
