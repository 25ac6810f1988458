// Filters from narrow lanes whose sums take 32 bits, by dot products. Where all that a mix would do is to scale the sums
// by a power of two, they round them to codes themselves, so that a plane is done in one pass or two.
import type { FilterPass, Phase } from '@studioswing/core/internal';
import type { Kernel, Row } from '../emit/kernel.js';
import { bits, f32, f64, i16, i32 } from '../emit/operations.js';
import { blend, inOrder, interleave, interleaveLocally } from '../emit/shuffles.js';
import { argument, type Statement, type Value } from '../emit/values.js';
import { passName, planeRowsAhead } from './filtering.js';
import { double, loadNarrow, narrow, type Reading, single } from './lanes.js';
import { inTwos, packPair, type SlotBytes, times } from './packing.js';
import { clipWords, outputBias, signBias, storeClipped, type Writing } from './rounding.js';

/** Codes in slots of one or two bytes; or the sums as they are, in singles or doubles. */
export type DotOutput = SlotBytes | typeof single | typeof double;

/** How sums become codes: they are scaled by `2 ** exponent`, rounded and clipped. */
export interface Rounding extends Writing {
  readonly exponent: number;
}

/** The arguments of a filter across. One down the picture has `tapWords` after them. */
export function dotArguments({ bytes, mask }: Reading, { gain }: FilterPass, rounding?: Rounding): number[] {
  const { exponent = 0 } = rounding ?? {};
  const [scale, down] = [2 ** Math.max(0, exponent), Math.max(0, -exponent)];
  const bias = rounding ? outputBias(rounding) : 0;
  const start = (bytes === 1 ? 0 : signBias * gain * scale) + ((2 ** down) >> 1) - bias * 2 ** down;
  const clip = rounding ? clipWords(rounding, bias) : [0, 0];
  return [packPair(mask), start, packPair(scale), down, ...clip, packPair(bias)];
}
const [start, scale, down] = [argument.word(4), argument.word(8), argument.count(12)];
const clip = times(3, (index) => argument.word(16 + 4 * index));
const tapsAt = 28;

export function tapWords(taps: readonly number[]): number[] {
  return times(Math.ceil(taps.length / 2), (pair) => packPair(taps[2 * pair], taps[2 * pair + 1] ?? 0));
}

const signed = (codes: Value): Value => bits.xor(codes, i16.of(signBias));

function dotSum(products: readonly (readonly [pairs: Value, taps: Value])[]): Value {
  return products.reduce((sum, [pairs, taps]) => i32.addDot(sum, pairs, i16.multiply(taps, scale)), start);
}

function roundedCodes(low: Value, high: Value): Value {
  return i16.narrowLocally(i32.shiftRight(low, down), i32.shiftRight(high, down));
}

/** With this as its top word, a double is 2^52 plus its low word. Sums are lifted by 2^31 to make them unsigned. */
const [topWord, lift] = [0x43300000, 2 ** 31];

function storeSums(row: Row, lanes: DotOutput, sums: readonly Value[]): Statement[] {
  if (lanes === single) return row.store(sums.map((sum) => f32.fromI32(sum)));
  const lifted = sums.flatMap((sum) => interleave(4, [i32.add(sum, i32.of(lift)), i32.of(topWord)]));
  return row.store(lifted.map((sum) => f64.subtract(sum, f64.of(2 ** 52 + lift))));
}

export function dotDownKernel(tapCount: number, reads: SlotBytes, writes: DotOutput): Kernel {
  return {
    name: `dot_down${8 * reads}_to${8 * writes}_${tapCount}`,
    inputs: times(tapCount, () => reads),
    outputs: [writes],
    laneBytes: Math.min(writes, narrow),
    prefetch: [...planeRowsAhead(tapCount), Number(writes <= narrow)],
    body(inputs, [output]) {
      function sums(vector: number, pair: (a: Value, b: Value) => Value[]): Value[] {
        const rows = inputs
          .map((row) => loadNarrow(row, reads, vector))
          .map((row) => (reads === 1 ? row : signed(row)));
        const pairs = times(Math.ceil(tapCount / 2), (at) => pair(rows[2 * at], rows[2 * at + 1] ?? rows[2 * at]));
        return times(2, (half) => dotSum(pairs.map((each, at) => [each[half], argument.word(tapsAt + 4 * at)])));
      }
      if (writes > narrow) {
        return storeSums(
          output,
          writes,
          sums(0, (a, b) => interleave(2, [a, b])),
        );
      }
      const codes = times(narrow / writes, (vector) => sums(vector, (a, b) => interleaveLocally(2, a, b)));
      return storeClipped(
        output,
        writes as SlotBytes,
        clip,
        codes.map(([low, high]) => roundedCodes(low, high)),
      );
    },
  };
}

/** A phase's sum at every second sample. A lane of a load holds two neighbours; samples further apart take two loads. */
function everySecondSum(load: (sample: number) => Value, from: number, { first, taps }: Phase): Value {
  const used = taps.flatMap((weight, tap) => (weight === 0 ? [] : [{ weight, sample: from + first + tap }]));
  return dotSum(
    times(Math.ceil(used.length / 2), (pair) => {
      const [low, high = { weight: 0, sample: low.sample + 1 }] = used.slice(2 * pair);
      const samples =
        high.sample === low.sample + 1 ? load(low.sample) : blend(load(low.sample), load(high.sample - 1));
      return [signed(samples), i32.of(packPair(low.weight, high.weight))];
    }),
  );
}

/** Codes in order, from the sums of each input vector. Those of one input vector take turns along the row. */
function codesInOrder(sums: readonly (readonly Value[])[]): Value[] {
  const turns = sums[0].length;
  if (turns === 1) return inTwos(sums.flat(), (a, b) => inOrder(roundedCodes(a, b)));
  const twos = inTwos(sums.flat(), (a, b) => [a, b]);
  const joined = times(twos.length / 2, (at) => {
    const [[a, b], [c, d]] = twos.slice(2 * at);
    return interleaveLocally(2, roundedCodes(a, c), roundedCodes(b, d));
  }).flat();
  return sums.flatMap((_, vector) => interleave(4, joined.slice((vector * turns) / 2, ((vector + 1) * turns) / 2)));
}

/** An item is two input samples. */
export function dotAcrossKernel(pass: FilterPass, writes: DotOutput): Kernel {
  const [phases] = pass.fields;
  const turns = (2 / pass.step) * phases.length;
  const vectors = writes > narrow ? 1 : Math.ceil((turns === 1 ? 4 / writes : 4) / turns);
  return {
    name: `dot_across_to${8 * writes}_${passName(pass)}`,
    inputs: [2 * narrow],
    outputs: [writes * turns],
    laneBytes: 4 / vectors,
    prefetch: [0, Number(writes <= narrow)],
    body([input], [output]) {
      const sums = times(vectors, (vector) => {
        const loads: Value[] = [];
        const load = (sample: number): Value => (loads[sample] ??= input.load(vector, narrow * sample));
        return times(2 / pass.step, (from) => phases.map((phase) => everySecondSum(load, from, phase))).flat();
      });
      if (writes > narrow) return storeSums(output, writes, interleave(4, sums[0]));
      return storeClipped(output, writes as SlotBytes, clip, codesInOrder(sums));
    },
  };
}
