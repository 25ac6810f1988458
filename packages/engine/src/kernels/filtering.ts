// Chroma filters. They only multiply by whole taps and add: the division by their gain is left to the mix.
import type { FilterPass, Phase } from '@studioswing/core/internal';
import type { Kernel, Row } from '../emit/kernel.js';
import { bits, f64, i16 } from '../emit/operations.js';
import { deinterleave, interleave } from '../emit/shuffles.js';
import { argument, type Value } from '../emit/values.js';
import { times } from './packing.js';

/** What holds a filter's sums: 16-bit integers where they fit, and doubles, which hold 53 bits exactly, elsewhere. */
export type Lanes = 'narrow' | 'wide';

export const sampleBytes = { narrow: 2, wide: 8 } as const;

function scaled(lanes: Lanes, value: Value, weight: number): Value {
  if (weight === 1) return value;
  if (lanes === 'wide') return f64.multiply(value, f64.of(weight));
  const log = Math.log2(weight);
  return Number.isInteger(log) ? i16.shiftLeft(value, log) : i16.multiply(value, i16.of(weight));
}

function total(lanes: Lanes, values: readonly Value[]): Value {
  return values.reduce((sum, value) => (lanes === 'narrow' ? i16 : f64).add(sum, value));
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
  const bytes = sampleBytes[lanes];
  return {
    name: `across_${lanes}_${passName(pass)}`,
    inputs: [bytes * pass.step],
    outputs: [bytes * pass.fields[0].length],
    laneBytes: bytes,
    body: ([input], [output]) => output.store(interleave(bytes, phaseSums(lanes, pass, input, bytes))),
  };
}

/** Vertical taps change from row to row, so they are arguments. */
export function verticalArguments(lanes: Lanes, taps: readonly number[]): ArrayBufferView {
  return lanes === 'wide' ? Float64Array.from(taps) : Int32Array.from(taps, (tap) => tap * 0x10001);
}

export function verticalKernel(lanes: Lanes, tapCount: number): Kernel {
  const bytes = sampleBytes[lanes];
  const product = (row: Row, tap: number): Value =>
    lanes === 'wide'
      ? f64.multiply(row.load(), argument.double(8 * tap))
      : i16.multiply(row.load(), argument.word(4 * tap));
  return {
    name: `down_${lanes}_${tapCount}`,
    inputs: times(tapCount, () => bytes),
    outputs: [bytes],
    laneBytes: bytes,
    body: (inputs, [output]) => output.store([total(lanes, inputs.map(product))]),
  };
}

/** In a double this large, the low bits of the mantissa are the bits of a whole number added to it. */
export const wholeNumberBias = f64.of(2 ** 52);

/** From 16-bit codes to doubles. */
export const widenKernel: Kernel = {
  name: 'widen',
  inputs: [sampleBytes.narrow],
  outputs: [sampleBytes.wide],
  laneBytes: sampleBytes.narrow,
  body([codes], [doubles]) {
    const zero = i16.of(0);
    const spread = interleave(2, [codes.load(), zero]).flatMap((half) => interleave(4, [half, zero]));
    return doubles.store(spread.map((code) => f64.subtract(bits.or(code, wholeNumberBias), wholeNumberBias)));
  },
};
