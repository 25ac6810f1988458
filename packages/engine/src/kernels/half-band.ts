// The half-band filter on 16-bit lanes. Its sums need 32 bits, so they are made by dot products.
import type { CodeLimits } from '@studioswing/core';
import type { FilterPass, Phase } from '@studioswing/core/internal';
import type { Kernel, Row } from '../emit/kernel.js';
import { f64, i16, i32 } from '../emit/operations.js';
import { blend, inOrder, interleave } from '../emit/shuffles.js';
import { argument, type Value } from '../emit/values.js';
import { passName, sampleBytes } from './filtering.js';
import { packPair } from './mixing.js';
import { inTwos, times } from './packing.js';

/** The two samples under equal taps are added before they are weighed, and must still fit a signed lane. */
export const mostHalfBandInput = 0x3fff;

/** With this as its top word, a double is 2^52 plus its low word. Sums are lifted by 2^31 to make them unsigned. */
const [topWord, lift] = [0x43300000, 2 ** 31];

/** `initial` plus a phase's sum, at every second sample from `start` on. */
function everySecondSum(
  row: Row,
  { first, taps }: Phase,
  { vector, start }: { vector: number; start: number },
  initial: Value,
): Value {
  const weights = [...new Set(taps)].filter((weight) => weight !== 0);
  // Loading one sample early puts the samples that we want in the high halves of the lanes.
  const under = (weight: number, half: number): Value =>
    taps
      .flatMap((tap, at) =>
        tap === weight ? [row.load(vector, sampleBytes.narrow * (start + first + at - half))] : [],
      )
      .reduce((a, b) => i16.add(a, b));
  return times(Math.ceil(weights.length / 2), (pair) => weights.slice(2 * pair, 2 * pair + 2)).reduce(
    (sum, [low, high = 0]) =>
      i32.addDot(sum, high === 0 ? under(low, 0) : blend(under(low, 0), under(high, 1)), i32.of(packPair(low, high))),
    initial,
  );
}

/** The sums, in order, for the `vector`th vector of input. */
function sumsAt({ step, fields }: FilterPass, row: Row, vector: number, initial: Value): Value[] {
  return interleave(
    4,
    times(2 / step, (start) => fields[0].map((phase) => everySecondSum(row, phase, { vector, start }, initial))).flat(),
  );
}

/** An item is two input samples, and this many output samples. */
function outputsPerItem({ step, fields }: FilterPass): number {
  return (2 / step) * fields[0].length;
}

/** Leaves its sums as doubles, for a mix. */
export function halfBandKernel(pass: FilterPass): Kernel {
  return {
    name: `half_band_${passName(pass)}`,
    inputs: [2 * sampleBytes.narrow],
    outputs: [sampleBytes.wide * outputsPerItem(pass)],
    laneBytes: 4,
    body([input], [output]) {
      const lifted = sumsAt(pass, input, 0, i32.of(lift)).flatMap((words) => interleave(4, [words, i32.of(topWord)]));
      return output.store(lifted.map((sum) => f64.subtract(sum, f64.of(2 ** 52 + lift))));
    },
  };
}

export function roundingArguments(shift: number, { min, max }: CodeLimits): Int32Array {
  return Int32Array.of(shift, 2 ** (shift - 1), packPair(min), packPair(max));
}

/** Rounds and clips its sums itself, where all that a mix would do is to divide them by a power of two. */
export function roundingHalfBandKernel(pass: FilterPass): Kernel {
  return {
    name: `rounding_half_band_${passName(pass)}`,
    inputs: [2 * sampleBytes.narrow],
    outputs: [2 * outputsPerItem(pass)],
    laneBytes: 2,
    body([input], [output]) {
      const [shift, half, min, max] = [argument.count(0), argument.word(4), argument.word(8), argument.word(12)];
      const codes = times(2, (vector) => sumsAt(pass, input, vector, half))
        .flat()
        .map((sum) => i32.shiftRight(sum, shift));
      return output.store(inTwos(codes, (a, b) => i16.min(i16.max(inOrder(i16.narrowLocally(a, b)), min), max)));
    },
  };
}
