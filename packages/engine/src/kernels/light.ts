// Through linear light, in doubles: near black a display curve magnifies an error in the light ten thousand times, which
// single precision cannot afford. Powers come from Newton's method, so every target does the same sums and agrees.
import type { Curve } from '@studioswing/core';
import { type AffineMap, gainOf, type LightStep, toNumber } from '@studioswing/core/internal';
import type { Kernel } from '../emit/kernel.js';
import { bits, f64, i32 } from '../emit/operations.js';
import { argument, type Value } from '../emit/values.js';
import { sampleBytes } from './filtering.js';
import { times } from './packing.js';

const { add, subtract, multiply } = f64;

function power(x: Value, exponent: number): Value {
  if (exponent === 1) return x;
  const root = power(x, exponent >> 1);
  return exponent % 2 === 0 ? multiply(root, root) : multiply(multiply(root, root), x);
}

/** `x ** (-1 / degree)`. A double's top word is nearly its logarithm, which gives a start that is within 4%. */
function inverseRoot(x: Value, degree: number, rounds: number): Value {
  const topWordOfOne = 0x3ff00000;
  const worstSag = 0.045 * 2 ** 20;
  const slope = Math.round(2 ** 12 / degree);
  const start = (topWordOfOne - worstSag) * (1 + slope / 2 ** 12);
  let root = i32.subtract(i32.of(start), i32.multiply(i32.shiftRightUnsigned(x, 12), i32.of(slope)));
  const share = multiply(x, f64.of(1 / degree));
  for (let round = 0; round < rounds; round++) {
    root = multiply(root, subtract(f64.of(1 + 1 / degree), multiply(share, power(root, degree))));
  }
  return root;
}

/** Far below one code, and it keeps zero and slow subnormal numbers out of the roots. */
const leastBase = f64.of(2 ** -70);

/** `x ** 2.4`, to 13 digits. */
function raised(x: Value): Value {
  return power(multiply(x, inverseRoot(x, 5, 4)), 3);
}

/** `x ** (1 / 2.4)`, to within a quarter of a 16-bit code. */
function lowered(x: Value): Value {
  return multiply(x, power(inverseRoot(x, 12, 3), 7));
}

/** A curve in one direction: the toe's end and slope, then a scale and an offset for the power's signal. */
export function curveArguments({ lift, toeSlope, toeEnd }: Curve, direction: 'to light' | 'to signal'): number[] {
  if (direction === 'to light') return [toeEnd, 1 / toeSlope, 1 / (1 + lift), lift / (1 + lift)];
  return [toeEnd / toeSlope, toeSlope, 1 + lift, -lift];
}

function mirrored(x: Value, [toeEnd, toeSlope]: readonly Value[], beyondToe: (size: Value) => Value): Value {
  const sign = bits.and(x, f64.of(-0));
  const size = bits.xor(x, sign);
  return bits.xor(
    bits.select(multiply(size, toeSlope), beyondToe(f64.max(size, leastBase)), f64.greater(toeEnd, size)),
    sign,
  );
}

/** Three rows, each of three weights and an offset. */
export function mapArguments({ weights, offsets }: AffineMap): number[] {
  return weights.flatMap((row, index) => [...row, offsets[index]].map(toNumber));
}

export function lightArguments({ up, decode, fromCurve, gamut, toCurve, encode }: LightStep): Float64Array {
  const gains = up.map(gainOf);
  return Float64Array.of(
    ...mapArguments(decode).map((weight, index) => weight / (gains.at(index % 4) ?? 1)),
    ...curveArguments(fromCurve, 'to light'),
    ...gamut.flat().map(toNumber),
    ...curveArguments(toCurve, 'to signal'),
    ...mapArguments(encode),
  );
}

/** Each row has three weights, and may have an offset after them. */
function transform(rows: readonly (readonly Value[])[], vector: readonly Value[]): Value[] {
  return rows.map((row) =>
    row.map((weight, at) => (at < 3 ? multiply(vector[at], weight) : weight)).reduce((a, b) => add(a, b)),
  );
}

const vectorsAtOnce = 2;

/** From three rows of upsampled sums to three rows of unrounded codes. */
export const lightKernel: Kernel = {
  name: 'through_light',
  inputs: times(3, () => sampleBytes.wide),
  outputs: times(3, () => sampleBytes.wide),
  laneBytes: sampleBytes.wide / vectorsAtOnce,
  sideBySide: true,
  body(inputs, outputs) {
    let taken = 0;
    const take = (count: number): Value[] => times(count, () => argument.double(8 * taken++));
    const takeRows = (columns: number): Value[][] => times(3, () => take(columns));
    const [decode, from, gamut, to, encode] = [takeRows(4), take(4), takeRows(3), take(4), takeRows(4)];

    const toLight = (x: Value): Value => mirrored(x, from, (size) => raised(add(multiply(size, from[2]), from[3])));
    const toSignal = (x: Value): Value => mirrored(x, to, (size) => add(multiply(lowered(size), to[2]), to[3]));
    const codes = times(vectorsAtOnce, (vector) => {
      const signal = transform(
        decode,
        inputs.map((row) => row.load(vector)),
      );
      return transform(encode, transform(gamut, signal.map(toLight)).map(toSignal));
    });
    return outputs.flatMap((row, component) => row.store(codes.map((each) => each[component])));
  },
};
