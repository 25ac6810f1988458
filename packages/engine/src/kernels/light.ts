// Through linear light. Near black a display curve magnifies an error in the light ten thousand times, and the gamut
// matrix can make black of three large numbers. So all is in doubles as far as that matrix, and in singles after it.
import type { Curve } from '@studioswing/core';
import { type AffineMap, gainOf, type LightStep, toNumber } from '@studioswing/core/internal';
import type { Kernel } from '../emit/kernel.js';
import { bits, f32, f64 } from '../emit/operations.js';
import { toSingles } from '../emit/shuffles.js';
import { argument, type Value } from '../emit/values.js';
import { type Lanes, loadDoubles, single } from './lanes.js';
import { times } from './packing.js';
import { type Floats, lowered, raised } from './powers.js';

/** A pixel's sums make one long chain, so two vectors go side by side to keep the CPU busy. */
const vectorsAtOnce = 2;

/** BT.1886 is a bare power, which saves its kernels a fifth of their work. */
export function hasToe({ toeEnd }: Curve): boolean {
  return toeEnd > 0;
}

/** A curve in one direction: the toe's end and slope, then a scale and an offset for the power's signal. */
export function curveArguments({ lift, toeSlope, toeEnd }: Curve, direction: 'to light' | 'to signal'): number[] {
  if (direction === 'to light') return [toeEnd, 1 / toeSlope, 1 / (1 + lift), lift / (1 + lift)];
  return [toeEnd / toeSlope, toeSlope, 1 + lift, -lift];
}

/** Three rows, each of three weights and an offset. */
export function mapArguments({ weights, offsets }: AffineMap): number[] {
  return weights.flatMap((row, index) => [...row, offsets[index]].map(toNumber));
}

export function toLightArguments({ up, decode, fromCurve, gamut }: LightStep): Float64Array {
  const gains = up.map(gainOf);
  return Float64Array.of(
    ...mapArguments(decode).map((weight, index) => weight / (gains.at(index % 4) ?? 1)),
    ...curveArguments(fromCurve, 'to light'),
    ...gamut.flat().map(toNumber),
  );
}

export function toSignalArguments({ toCurve, encode }: LightStep): Float32Array {
  return Float32Array.of(...curveArguments(toCurve, 'to signal'), ...mapArguments(encode));
}

/** Each row of `weights` has three of them, and may have an offset after them. */
function transform({ add, multiply }: Floats, weights: readonly Value[], vector: readonly Value[]): Value[] {
  const columns = weights.length / 3;
  return times(3, (row) =>
    weights
      .slice(row * columns, (row + 1) * columns)
      .map((weight, column) => (column < 3 ? multiply(vector[column], weight) : weight))
      .reduceRight((a, b) => add(a, b)),
  );
}

/** A number's size, and what it takes to mirror a curve of that size below zero and to give it its toe. */
function unsigned(floats: Floats, x: Value, toe?: readonly Value[]): { size: Value; finish: (curved: Value) => Value } {
  const sign = bits.and(x, floats.of(-0));
  const size = bits.xor(x, sign);
  function finish(curved: Value): Value {
    const signed = bits.xor(curved, sign);
    return toe ? bits.select(floats.multiply(x, toe[1]), signed, floats.greater(toe[0], size)) : signed;
  }
  return { size, finish };
}

/** From three rows of upsampled sums to three of linear light, in the output's primaries. */
export function toLightKernel(lanes: Lanes, toe: boolean): Kernel {
  return {
    name: `to_light${8 * lanes}${toe ? '_toe' : ''}`,
    inputs: times(3, () => lanes),
    outputs: times(3, () => single),
    laneBytes: single / vectorsAtOnce,
    sideBySide: true,
    body(inputs, outputs) {
      const args = times(25, (index) => argument.double(8 * index));
      const [decode, curve, gamut] = [args.slice(0, 12), args.slice(12, 16), args.slice(16)];
      function toLight(signals: readonly Value[]): Value[] {
        if (!toe) return raised(signals);
        const parts = signals.map((signal) => unsigned(f64, signal, curve));
        const bases = parts.map(({ size }) => f64.add(f64.multiply(size, curve[2]), curve[3]));
        return raised(bases).map((light, half) => parts[half].finish(light));
      }
      const sums = inputs.map((row) => loadDoubles(row, lanes, 2 * vectorsAtOnce));
      function mixedLight(vector: number): Value[] {
        const column = (rows: readonly Value[][], at: number): Value[] => rows.map((row) => row[at]);
        const signals = times(2, (half) => transform(f64, decode, column(sums, 2 * vector + half)));
        const lights = times(3, (colour) => toLight(column(signals, colour)));
        const mixed = times(2, (half) => transform(f64, gamut, column(lights, half)));
        return times(3, (colour) => toSingles(column(mixed, colour)));
      }
      const light = times(vectorsAtOnce, mixedLight);
      return outputs.flatMap((row, colour) => row.store(light.map((each) => each[colour])));
    },
  };
}

/** From three rows of linear light to three of unrounded codes. */
export function toSignalKernel(toe: boolean): Kernel {
  return {
    name: `to_signal${toe ? '_toe' : ''}`,
    inputs: times(3, () => single),
    outputs: times(3, () => single),
    laneBytes: single / vectorsAtOnce,
    sideBySide: true,
    body(inputs, outputs) {
      const args = times(16, (index) => argument.word(4 * index));
      const [curve, encode] = [args.slice(0, 4), args.slice(4)];
      function toSignal(light: Value): Value {
        const { size, finish } = unsigned(f32, light, toe ? curve : undefined);
        const power = lowered(size);
        return finish(toe ? f32.add(f32.multiply(power, curve[2]), curve[3]) : power);
      }
      const codes = times(vectorsAtOnce, (vector) =>
        transform(
          f32,
          encode,
          inputs.map((row) => toSignal(row.load(vector))),
        ),
      );
      return outputs.flatMap((row, component) => row.store(codes.map((each) => each[component])));
    },
  };
}
