// The weighted sum of a mix step, and its one rounding. A weight is a long binary fraction, cut into limbs. The sum is
// built from the lowest limb up, and each limb hands the next only its carry. Flooring a carry loses nothing that the
// last floor would have kept, so the result is the floor of the whole long sum.
import type { CodeLimits } from '@studioswing/core';
import type { Kernel } from '../emit/kernel.js';
import { bits, f64, i16, i32 } from '../emit/operations.js';
import { deinterleave, interleaveLocally } from '../emit/shuffles.js';
import { argument, fold, type Value } from '../emit/values.js';
import { type Lanes, loadDoubles, loadNarrow, narrow, type Reading } from './lanes.js';
import { inTwos, packPair, type SlotBytes, times } from './packing.js';
import { clipWords, narrowed, storeClipped, type Writing } from './rounding.js';

/** Weights and a constant in fixed point. */
export interface Limbs {
  readonly limbBits: number;
  /** The fraction bits of the top limb. */
  readonly shift: number;
  /** From the lowest limb up: a digit of the constant, then a digit of each weight. */
  readonly digits: readonly (readonly number[])[];
}

export const narrowLimbBits = 16;

/** The limbs that a mix of so many terms may take in narrow lanes. The few that need more go to doubles. */
export function mostNarrowLimbs(termCount: number): number {
  return termCount + 2;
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
export function limbSum(
  pairs: readonly Value[],
  limbs: readonly (readonly Value[])[],
  limbBits: Value | number = narrowLimbBits,
): Value {
  const [constant, ...weights] = limbs[limbs.length - 1];
  const carry = limbs.length > 1 && i32.shiftRight(limbSum(pairs, limbs.slice(0, -1), limbBits), limbBits);
  return pairs.reduce(
    (sum, pair, index) => i32.addDot(sum, pair, weights[index]),
    carry ? i32.add(carry, constant) : constant,
  );
}

/** What is taken off every input before the sum, and added to its result after it. See `signBias`. */
export interface Biases {
  readonly input: number;
  readonly output: number;
}

export function narrowMixArguments({ mask }: Reading, limbs: Limbs, biases: Biases, writing: Writing): Int32Array {
  const clip = [...clipWords(writing, biases.output), packPair(biases.output)];
  return Int32Array.of(
    packPair(mask),
    packPair(biases.input),
    limbs.limbBits,
    limbs.shift,
    ...clip,
    ...limbWords(limbs),
  );
}

export function narrowMixKernel(termCount: number, limbCount: number, reads: SlotBytes, writes: SlotBytes): Kernel {
  return {
    name: `mix${8 * reads}_to${8 * writes}_${termCount}x${limbCount}`,
    inputs: times(termCount, () => reads),
    outputs: [writes],
    laneBytes: writes,
    prefetch: times(termCount + 1, () => 1),
    body(inputs, [output]) {
      // Bytes are too small to need a bias, or the shorter limbs that go with it.
      const [inputBias, limbBits, shift] = [
        argument.word(4),
        reads === 1 ? narrowLimbBits : argument.count(8),
        argument.count(12),
      ];
      const clip = times(3, (index) => argument.word(16 + 4 * index));
      const limbs = limbArguments(28, limbCount, Math.ceil(termCount / 2));

      const results = times(narrow / writes, (vector) => {
        const codes = inputs.map((row) => loadNarrow(row, reads, vector));
        const terms = reads === 1 ? codes : codes.map((term) => bits.xor(term, inputBias));
        // An odd term out is paired with itself, under a weight of zero.
        const pairs = inTwos([...terms, ...terms.slice(-1)].slice(0, termCount + (termCount % 2)), (a, b) =>
          interleaveLocally(2, a, b),
        );
        const [low, high] = times(2, (half) => pairs.map((pair) => pair[half])).map((halves) =>
          i32.shiftRight(limbSum(halves, limbs, limbBits), shift),
        );
        return i16.narrowLocally(low, high);
      });
      return storeClipped(output, writes, clip, results);
    },
  };
}

export function doubleMixArguments({ limbBits, shift, digits }: Limbs, { min, max }: CodeLimits): Float64Array {
  const args = Float64Array.of(0, 2 ** -limbBits, 2 ** -shift, min, max, ...digits.flat());
  new Int32Array(args.buffer)[0] = digits.length - 1;
  return args;
}

/** In a double this large, the low bits of the mantissa are the bits of a whole number added to it. */
const wholeNumberBias = f64.of(2 ** 52);

/** Sums in doubles, from inputs in singles or doubles. */
export function doubleMixKernel(termCount: number, lanes: Lanes): Kernel {
  return {
    name: `mix_floats${8 * lanes}_${termCount}`,
    inputs: times(termCount, () => lanes),
    outputs: [narrow],
    laneBytes: narrow,
    prefetch: [...times(termCount, () => 0), 1],
    body(inputs, [output]) {
      const upperLimbs = argument.count(0);
      const [perLimb, perUnit, min, max] = times(4, (index) => argument.double(8 + 8 * index));
      const limbBytes = 8 * (termCount + 1);
      const lowest = times(termCount + 1, (index) => argument.double(40 + 8 * index));
      const upper = times(termCount + 1, (index) => argument.double(40 + limbBytes + 8 * index, limbBytes));
      const rows = inputs.map((row) => loadDoubles(row, lanes, 4));

      const codes = times(4, (vector) => {
        const limb = ([constant, ...weights]: readonly Value[]): Value =>
          rows.reduce((sum, row, index) => f64.addExactProduct(sum, row[vector], weights[index]), constant);
        const sum = fold(upperLimbs, limb(lowest), (below) =>
          f64.add(f64.floor(f64.multiply(below, perLimb)), limb(upper)),
        );
        return f64.add(f64.min(f64.max(f64.floor(f64.multiply(sum, perUnit)), min), max), wholeNumberBias);
      });
      return output.store([
        narrowed(
          narrow,
          inTwos(codes, (a, b) => deinterleave(4, [a, b])[0]),
        ),
      ]);
    },
  };
}
