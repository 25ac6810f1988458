import { strictEqual } from 'node:assert';
import { createFrame, frameBytes } from '@studioswing/core';
import {
  type ByteSource,
  frameByteLength,
  openY4m,
  readY4mHeader,
  writeY4mHeader,
  y4mFrameLine,
} from '@studioswing/core/internal';
import { inflated, withRepeat } from '../damage.js';
import { smallBars } from '../samples.js';

const rate = { num: 25, den: 1 };

export function seeds(): Uint8Array[] {
  const others = ['Im C420p9', 'XYSCSS=411'].map((tags) =>
    Buffer.from(`YUV4MPEG2 W4 H2 ${tags}\nFRAME Itp?\n${'x'.repeat(24)}`),
  );
  const ours = ['yuv420p', 'yuv422p10le', 'gray'].map(smallBars).flatMap((frame) => {
    const stored = [Buffer.from(y4mFrameLine), frameBytes(frame)];
    return withRepeat(Buffer.concat([Buffer.from(writeY4mHeader(frame.format, rate)), ...stored, ...stored]), ' ');
  });
  return [...ours, ...others];
}

function sourceOf(bytes: Uint8Array): ByteSource {
  function take(length: number, into?: Uint8Array): Promise<number> {
    const taken = bytes.subarray(0, length);
    into?.set(taken);
    bytes = bytes.subarray(taken.length);
    return Promise.resolve(taken.length);
  }
  return { read: (into) => take(into.length, into), skip: take };
}

export async function run(input: Buffer): Promise<void> {
  const file = inflated(input);
  const { format, next } = await openY4m(sourceOf(file), 'input');
  const header = writeY4mHeader(format, rate);
  strictEqual(writeY4mHeader(readY4mHeader(header, 'output').format, rate), header);
  const frame = frameByteLength(format) <= file.length ? createFrame(format) : undefined;
  while (await next(frame));
}
