// Before 6.0, FFmpeg cannot be told to rotate a stream that it encodes, so the track header is set afterwards.

import { type FileHandle, open } from 'node:fs/promises';

interface Span {
  readonly start: number;
  readonly end: number;
}

/** The contents of the first box of a type. ISO/IEC 14496-12 §4.2: a size, a type, and a longer size if the first is 1. */
async function findBox(file: FileHandle, { start, end }: Span, type: string): Promise<Span | undefined> {
  const head = Buffer.alloc(16);
  for (let at = start; at + 8 <= end;) {
    await file.read(head, 0, head.length, at);
    const isLong = head.readUInt32BE() === 1;
    const size = isLong ? Number(head.readBigUInt64BE(8)) : head.readUInt32BE();
    if (size < 8) break;
    if (head.toString('latin1', 4, 8) === type) return { start: at + (isLong ? 16 : 8), end: at + size };
    at += size;
  }
  return undefined;
}

/** A track header ends with its nine-word matrix, then its width and height. */
const matrixFromEnd = 11 * 4;

/** Turns the first track of an MP4 or QuickTime file anticlockwise. Any other kind of file is left as it is. */
export async function setTrackRotation(path: string, degrees: number): Promise<void> {
  const file = await open(path, 'r+');
  try {
    let span: Span | undefined = { start: 0, end: (await file.stat()).size };
    for (const type of ['moov', 'trak', 'tkhd']) span &&= await findBox(file, span, type);
    if (!span) return;
    const [cos, sin] = [Math.cos, Math.sin].map((ratio) => Math.round(ratio((degrees * Math.PI) / 180) * 2 ** 16));
    const words = Buffer.alloc(5 * 4);
    [cos, -sin, 0, sin, cos].forEach((value, index) => words.writeInt32BE(value, 4 * index));
    await file.write(words, 0, words.length, span.end - matrixFromEnd);
  } finally {
    await file.close();
  }
}
