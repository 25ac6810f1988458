import { StudioswingError } from '@studioswing/core';
import { frameByteLength, openY4m, y4mFrameLine } from '@studioswing/core/internal';
import type { Input } from '../io/input.js';
import { type NextFrame, sequentialSource, type Source } from './source.js';
import type { OpenOptions } from './video.js';

export async function y4mSource(input: Input, options: OpenOptions): Promise<Source> {
  const { name, size } = input;
  const reader = await openY4m(input, name);
  if (reader.mixedScan && options.fromScan === undefined) {
    const problem = `${name} mixes progressive and interlaced frames.`;
    throw new StudioswingError('unsupported', problem, 'Say how to treat them all with --from-scan.');
  }
  if ((await input.peek(1)).length === 0) {
    throw new StudioswingError('invalid-input', `${name} has no frames.`, 'Check the program that wrote it.');
  }

  let frameCount: number | undefined;
  if (size !== undefined) {
    // The first frame must be there before memory is given to it, whatever size the header claims.
    const first = await reader.next();
    const rest = await input.skip(Infinity);
    frameCount = Number(first) + Math.floor(rest / (y4mFrameLine.length + frameByteLength(reader.format)));
  }
  const plain = { container: 'y4m', tagged: reader.format, rate: reader.rate ?? options.rate, frameCount };
  const begin = async (pass: Input): Promise<NextFrame> => (pass === input ? reader : await openY4m(pass, name)).next;
  return { ...sequentialSource(input, plain, begin, options), depth: reader.depth };
}
