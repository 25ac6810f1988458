// The half-band filter on 16-bit lanes. Its sums need 32 bits, so they are made by dot products, and leave as doubles.
import type { FilterPass, Phase } from '@studioswing/core/internal';
import type { Kernel, Row } from '../emit/kernel.js';
import { f64, i16, i32 } from '../emit/operations.js';
import { blend, interleave } from '../emit/shuffles.js';
import type { Value } from '../emit/values.js';
import { passName, sampleBytes } from './filtering.js';
import { packPair } from './mixing.js';
import { times } from './packing.js';

/** The two samples under equal taps are added before they are weighed, and must still fit a signed lane. */
export const mostHalfBandInput = 0x3fff;

/** With this as its top word, a double is 2^52 plus its low word. Sums are lifted by 2^31 to make them unsigned. */
const [topWord, lift] = [0x43300000, 2 ** 31];

/** A phase's lifted sum at every second sample, starting from `start`. */
function everySecondSum(row: Row, { first, taps }: Phase, start: number): Value {
  const weights = [...new Set(taps)].filter((weight) => weight !== 0);
  // Loading one sample early puts the samples that we want in the high halves of the lanes.
  const under = (weight: number, half: number): Value =>
    taps
      .flatMap((tap, at) => (tap === weight ? [row.load(0, sampleBytes.narrow * (start + first + at - half))] : []))
      .reduce((a, b) => i16.add(a, b));
  return times(Math.ceil(weights.length / 2), (pair) => weights.slice(2 * pair, 2 * pair + 2)).reduce(
    (sum, [low, high = 0]) =>
      i32.addDot(sum, high === 0 ? under(low, 0) : blend(under(low, 0), under(high, 1)), i32.of(packPair(low, high))),
    i32.of(lift),
  );
}

export function halfBandKernel(pass: FilterPass): Kernel {
  const [phases] = pass.fields;
  // An item is two input samples.
  const starts = times(2 / pass.step, (start) => start);
  return {
    name: `half_band_${passName(pass)}`,
    inputs: [2 * sampleBytes.narrow],
    outputs: [sampleBytes.wide * starts.length * phases.length],
    laneBytes: 4,
    body([input], [output]) {
      const sums = interleave(
        4,
        starts.flatMap((start) => phases.map((phase) => everySecondSum(input, phase, start))),
      );
      const lifted = sums.flatMap((words) => interleave(4, [words, i32.of(topWord)]));
      return output.store(lifted.map((sum) => f64.subtract(sum, f64.of(2 ** 52 + lift))));
    },
  };
}
