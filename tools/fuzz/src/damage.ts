import { crc32 } from 'node:zlib';
import type { Choices } from './choices.js';

type Run = Uint8Array | Uint16Array | Int16Array;

function spliced<Values extends Run>(values: Values, at: number, removed: number, added: ArrayLike<number>): Values {
  const rest = values.subarray(at + removed);
  const result = new (values.constructor as new (length: number) => Values)(at + added.length + rest.length);
  result.set(values.subarray(0, at));
  result.set(added, at);
  result.set(rest, at + added.length);
  return result;
}

/** Any stretch of a run, short or long. */
export function stretchOf<Values extends Run>(values: Values, choose: Choices): Values {
  return values.subarray(choose.below(values.length)).subarray(0, choose.size(values.length)) as Values;
}

/** What may happen to any capture of bytes, words or samples. Each may change its argument. */
export const captureDamage = [
  <Values extends Run>(values: Values, choose: Choices) => values.slice(choose.size(values.length)) as Values,
  <Values extends Run>(values: Values, choose: Choices) => values.slice(0, -choose.size(values.length)) as Values,
  <Values extends Run>(values: Values, choose: Choices) =>
    spliced(values, choose.below(values.length), choose.size(values.length), []),
  <Values extends Run>(values: Values, choose: Choices) =>
    spliced(values, choose.below(values.length), 0, stretchOf(values, choose)),
  <Values extends Run>(values: Values, choose: Choices) => {
    stretchOf(values, choose).fill(choose.below(2 ** 16));
    return values;
  },
  <Values extends Run>(values: Values, choose: Choices) => {
    const [stretch, bits] = [stretchOf(values, choose), choose.size(2 ** 16) - 1];
    for (let at = 0, state = 1; at < stretch.length; at++) {
      state = Math.imul(state, 1664525) + 1013904223;
      stretch[at] ^= (state >>> 16) & bits;
    }
    return values;
  },
];

/** A file as a pipe might deliver it. */
export function* inPieces({ buffer, byteOffset, byteLength }: Run, length: number): Generator<Uint8Array> {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  for (let at = 0; at < bytes.length; at += length) yield bytes.subarray(at, at + length);
}

const repeatMark = 0xf7;
const repeatedBytes = 1 << 18;

/**
 * The input, with what lies between two bytes of F7h repeated many times. Mutation alone never makes a file long enough
 * to overflow the stack, or to show that a parser takes quadratic time. Long files are slow, so few inputs become one.
 */
export function inflated(input: Buffer): Buffer {
  const open = input.indexOf(repeatMark);
  const close = input.indexOf(repeatMark, open + 1);
  if (close <= open + 1) return input;
  const part = input.subarray(open + 1, close);
  const count = crc32(input) % 64 === 0 ? Math.ceil(repeatedBytes / part.length) : 1;
  const repeats = Buffer.alloc(count * part.length, part);
  return Buffer.concat([input.subarray(0, open), repeats, input.subarray(close + 1)]);
}

/** A file, and the same with the first `part` of it marked for `inflated`. */
export function withRepeat(file: Uint8Array | string, part: string): Buffer[] {
  const [bytes, mark] = [Buffer.from(file), String.fromCharCode(repeatMark)];
  return [bytes, Buffer.from(bytes.toString('latin1').replace(part, `${mark}${part}${mark}`), 'latin1')];
}
