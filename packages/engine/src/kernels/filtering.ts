// Chroma filters. They only multiply by whole taps and add: the division by their gain is left to the mix.
import type { FilterPass, Phase } from '@studioswing/core/internal';
import type { Kernel, Row } from '../emit/kernel.js';
import { f32, f64, i16 } from '../emit/operations.js';
import { deinterleave, interleave } from '../emit/shuffles.js';
import { argument, type Value } from '../emit/values.js';
import { double, type Lanes, loadNarrow, narrow, single } from './lanes.js';
import { packPair, type SlotBytes, times } from './packing.js';

const arithmetic = { [narrow]: i16, [single]: f32, [double]: f64 };

function scaled(lanes: Lanes, value: Value, weight: number): Value {
  if (weight === 1) return value;
  const log = Math.log2(weight);
  if (lanes === narrow && Number.isInteger(log)) return i16.shiftLeft(value, log);
  return arithmetic[lanes].multiply(value, arithmetic[lanes].of(weight));
}

function total(lanes: Lanes, values: readonly Value[]): Value {
  return values.reduce((sum, value) => arithmetic[lanes].add(sum, value));
}

/** The sum of `taps[i] * sample(i)`. Samples with equal taps are added first, and multiplied once. */
export function weighted(lanes: Lanes, taps: readonly number[], sample: (tap: number) => Value): Value {
  const weights = [...new Set(taps)].filter((weight) => weight !== 0);
  const samplesOf = (weight: number): Value[] => taps.flatMap((each, tap) => (each === weight ? [sample(tap)] : []));
  return total(
    lanes,
    weights.map((weight) => scaled(lanes, total(lanes, samplesOf(weight)), weight)),
  );
}

/** One vector of sums for each phase of a horizontal pass, from the `block`th vector of groups along the row. */
export function phaseSums(lanes: Lanes, { step, fields }: FilterPass, row: Row, bytes: 2 | 4 | 8, block = 0): Value[] {
  const loads = new Map<string, Value>();
  function load(vector: number, sample: number): Value {
    const key = `${vector} ${sample}`;
    const value = loads.get(key) ?? row.load(vector, sample * bytes);
    loads.set(key, value);
    return value;
  }
  return fields[0].map(({ first, taps }) => {
    const atEverySample = times(step, (vector) =>
      weighted(lanes, taps, (tap) => load(block * step + vector, first + tap)),
    );
    return deinterleave(bytes, atEverySample)[0];
  });
}

/** A pass as part of a C identifier. A long filter is known by its length. */
export function passName({ step, fields }: FilterPass): string {
  const phaseName = ({ first, taps }: Phase): string =>
    `${taps.length > 4 ? `long${taps.length}` : taps.join('_')}_at${first}`;
  return `by${step}_${fields[0].map(phaseName).join('_and_')}`.replaceAll('-', 'm');
}

/** How far outside its row a horizontal pass may read, in samples. */
export function reachOf({ fields }: FilterPass): number {
  return Math.max(...fields[0].flatMap(({ first, taps }) => [-first, first + taps.length - 1]));
}

/** There are few horizontal filters, so each has a kernel with its taps built in. */
export function horizontalKernel(lanes: Lanes, pass: FilterPass): Kernel {
  return {
    name: `across${8 * lanes}_${passName(pass)}`,
    inputs: [lanes * pass.step],
    outputs: [lanes * pass.fields[0].length],
    laneBytes: lanes,
    body: ([input], [output]) => output.store(interleave(lanes, phaseSums(lanes, pass, input, lanes))),
  };
}

/** The taps of each phase, all as long as the longest. */
export function tapsByPhase({ fields }: FilterPass): number[][] {
  const count = Math.max(...fields.flat().map(({ taps }) => taps.length));
  return fields.flat().map(({ taps }) => times(count, (tap) => taps.at(tap) ?? 0));
}

/** Vertical taps change from row to row, so they are arguments. */
export function verticalArguments(
  lanes: typeof narrow | typeof single,
  taps: readonly number[],
): Int32Array | Float32Array {
  return lanes === narrow ? Int32Array.from(taps, (tap) => packPair(tap)) : Float32Array.from(taps);
}

function downSum(lanes: Lanes, rows: readonly Value[], tapsAt: number): Value {
  return total(
    lanes,
    rows.map((row, tap) => arithmetic[lanes].multiply(row, argument.word(tapsAt + 4 * tap))),
  );
}

/** No picture is filtered down so far that its sums need doubles. */
export function verticalKernel(lanes: typeof narrow | typeof single, tapCount: number): Kernel {
  return {
    name: `down${8 * lanes}_${tapCount}`,
    inputs: times(tapCount, () => lanes),
    outputs: [lanes],
    laneBytes: lanes,
    body: (inputs, [output]) =>
      output.store([
        downSum(
          lanes,
          inputs.map((row) => row.load()),
          0,
        ),
      ]),
  };
}

/** The same in narrow lanes, for rows that may be a plane's. Its taps come after the mask. */
export function planeDownKernel(reads: SlotBytes, tapCount: number): Kernel {
  return {
    name: `plane_down${8 * reads}_${tapCount}`,
    inputs: times(tapCount, () => reads),
    outputs: [narrow],
    laneBytes: narrow,
    prefetch: planeRowsAhead(tapCount),
    body: (inputs, [output]) =>
      output.store([
        downSum(
          narrow,
          inputs.map((row) => loadNarrow(row, reads)),
          4,
        ),
      ]),
  };
}

/** A filter meets at most two new rows for each that it makes. */
export function planeRowsAhead(tapCount: number): number[] {
  return times(tapCount, (tap) => (tap < tapCount - 2 ? 0 : 2));
}
