// The weighted sum of a mix step, and its one rounding. A weight is a long binary fraction, cut into limbs. The sum is
// built from the lowest limb up, and each limb hands the next only its carry. Flooring a carry loses nothing that the
// last floor would have kept, so the result is the floor of the whole long sum.
import type { CodeLimits } from '@studioswing/core';
import type { Kernel } from '../emit/kernel.js';
import { bits, f64, i16, i32 } from '../emit/operations.js';
import { deinterleave, inOrder, interleaveLocally } from '../emit/shuffles.js';
import { argument, fold, type Value } from '../emit/values.js';
import { sampleBytes, wholeNumberBias } from './filtering.js';
import { inTwos, times } from './packing.js';

/** Weights and a constant in fixed point. */
export interface Limbs {
  readonly limbBits: number;
  /** The fraction bits of the top limb. */
  readonly shift: number;
  /** From the lowest limb up: a digit of the constant, then a digit of each weight. */
  readonly digits: readonly (readonly number[])[];
}

export const narrowLimbBits = 16;
export const mostNarrowLimbs = 6;

export function packPair(low: number, high = low): number {
  return (low & 0xffff) | (high << 16);
}

/** The words that `limbSum` reads. Weights go in twos, as the inputs do. */
export function limbWords({ digits }: Limbs): number[] {
  return digits.flatMap(([constant, ...weights]) => [
    constant,
    ...times(Math.ceil(weights.length / 2), (pair) => packPair(weights[2 * pair], weights[2 * pair + 1] ?? 0)),
  ]);
}

/** The arguments at `offset` that `limbWords` wrote: for each limb, its constant and its pairs of weights. */
export function limbArguments(offset: number, limbCount: number, pairCount: number): Value[][] {
  return times(limbCount, (limb) =>
    times(pairCount + 1, (word) => argument.word(offset + 4 * (limb * (pairCount + 1) + word))),
  );
}

/** The sum in 32-bit lanes, with the top limb's fraction bits still on it. Each of `pairs` holds two inputs a lane. */
export function limbSum(pairs: readonly Value[], limbs: readonly (readonly Value[])[]): Value {
  const [constant, ...weights] = limbs[limbs.length - 1];
  const carry = limbs.length > 1 && i32.shiftRight(limbSum(pairs, limbs.slice(0, -1)), narrowLimbBits);
  return pairs.reduce(
    (sum, pair, index) => i32.addDot(sum, pair, weights[index]),
    carry ? i32.add(carry, constant) : constant,
  );
}

/** Narrow lanes are signed, so values that need all 16 bits are held this much too low. */
export function signBias({ max }: CodeLimits): number {
  return max < 0x8000 ? 0 : 0x8000;
}

export function narrowMixArguments(limbs: Limbs, inputBias: number, clip: CodeLimits): Int32Array {
  const bias = signBias(clip);
  const pairs = [inputBias, clip.min - bias, clip.max - bias, bias].map((each) => packPair(each));
  return Int32Array.of(limbs.shift, ...pairs, ...limbWords(limbs));
}

export function narrowMixKernel(termCount: number, limbCount: number): Kernel {
  return {
    name: `mix_narrow_${termCount}x${limbCount}`,
    inputs: times(termCount, () => sampleBytes.narrow),
    outputs: [2],
    laneBytes: 2,
    body(inputs, [output]) {
      const shift = argument.count(0);
      const [inputBias, min, max, bias] = times(4, (index) => argument.word(4 + 4 * index));
      const terms = termCount === 1 ? [bits.xor(inputs[0].load(), inputBias)] : inputs.map((row) => row.load());
      // An odd term out is paired with itself, under a weight of zero.
      const pairs = inTwos([...terms, ...terms.slice(-1)].slice(0, termCount + (termCount % 2)), (a, b) =>
        interleaveLocally(2, a, b),
      );
      const limbs = limbArguments(20, limbCount, pairs.length);
      const [low, high] = [0, 1].map((half) =>
        i32.shiftRight(
          limbSum(
            pairs.map((pair) => pair[half]),
            limbs,
          ),
          shift,
        ),
      );
      return output.store([bits.xor(i16.min(i16.max(i16.narrowLocally(low, high), min), max), bias)]);
    },
  };
}

export function wideMixArguments({ limbBits, shift, digits }: Limbs, { min, max }: CodeLimits): Float64Array {
  const args = Float64Array.of(0, 2 ** -limbBits, 2 ** -shift, min, max, ...digits.flat());
  new Int32Array(args.buffer)[0] = digits.length - 1;
  return args;
}

/** Four vectors of whole doubles in 0..65535, as one vector of 16-bit codes. */
function narrowed(doubles: readonly Value[]): Value {
  const words = inTwos(
    doubles.map((each) => f64.add(each, wholeNumberBias)),
    (a, b) => deinterleave(4, [a, b])[0],
  );
  const [low, high] = words.map((word) => i32.subtract(word, i32.of(0x8000)));
  return bits.xor(inOrder(i16.narrowLocally(low, high)), i16.of(0x8000));
}

export function wideMixKernel(termCount: number): Kernel {
  return {
    name: `mix_wide_${termCount}`,
    inputs: times(termCount, () => sampleBytes.wide),
    outputs: [2],
    laneBytes: 2,
    body(inputs, [output]) {
      const upperLimbs = argument.count(0);
      const [perLimb, perUnit, min, max] = times(4, (index) => argument.double(8 + 8 * index));
      const limbBytes = 8 * (termCount + 1);
      const lowest = times(termCount + 1, (index) => argument.double(40 + 8 * index));
      const upper = times(termCount + 1, (index) => argument.double(40 + limbBytes + 8 * index, limbBytes));

      function code(vector: number): Value {
        const terms = inputs.map((row) => row.load(vector));
        const limb = ([constant, ...weights]: readonly Value[]): Value =>
          terms.reduce((sum, term, index) => f64.addExactProduct(sum, term, weights[index]), constant);
        const sum = fold(upperLimbs, limb(lowest), (below) =>
          f64.add(f64.floor(f64.multiply(below, perLimb)), limb(upper)),
        );
        return f64.min(f64.max(f64.floor(f64.multiply(sum, perUnit)), min), max);
      }
      return output.store([narrowed(times(4, code))]);
    },
  };
}
