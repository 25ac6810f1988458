// From exact weights to limbs that round every input as the exact weights do.
//
// The exact sum is a multiple of 1/D, where D is the weights' common denominator. So if the fixed-point sum is never
// below it, and never as much as 1/D above it, no whole number lies between the two, and their floors are equal.
import type { CodeLimits } from '@studioswing/core';
import {
  add,
  divide,
  type FilterPass,
  floorDivide,
  gainOf,
  half,
  type MixStep,
  overCommonDenominator,
  ratio,
  type Resampling,
} from '@studioswing/core/internal';
import { type Biases, type Limbs, narrowLimbBits } from '../kernels/mixing.js';
import { signBias } from '../kernels/rounding.js';

/** `floor((constant + weights . inputs) / denominator)`, for whole inputs within `ranges`. */
export interface ExactSum {
  readonly constant: bigint;
  readonly weights: readonly bigint[];
  readonly denominator: bigint;
  readonly ranges: readonly CodeLimits[];
}

/** The least and the greatest sum that a filter can make from inputs in a range. */
export function filteredRange({ min, max }: CodeLimits, { fields }: FilterPass): CodeLimits {
  const extreme = (up: number, down: number): number[] =>
    fields.flat().map(({ taps }) => taps.reduce((sum, tap) => sum + tap * (tap > 0 ? up : down), 0));
  return { min: Math.min(...extreme(min, max)), max: Math.max(...extreme(max, min)) };
}

export function sumRange({ horizontal, vertical }: Resampling, depth: number): CodeLimits {
  return [...vertical, ...horizontal].reduce(filteredRange, { min: 0, max: 2 ** depth - 1 });
}

/** A mix step as a function of its filters' sums. Rounding half up is flooring after adding a half. */
export function exactSum({ terms, offset }: MixStep, inputDepth: number): ExactSum {
  const { numerators, denominator } = overCommonDenominator([
    add(offset, half),
    ...terms.map(({ weight, resampling }) => divide(weight, ratio(gainOf(resampling)))),
  ]);
  const ranges = terms.map(({ resampling }) => sumRange(resampling, inputDepth));
  return { constant: numerators[0], weights: numerators.slice(1), denominator, ranges };
}

function totalSize({ ranges }: ExactSum): number {
  return ranges.reduce((total, { max }) => total + max, 0);
}

/** Inputs that add up to no more than this leave room in 32 bits for a limb's products, constant and carry. */
export const mostNarrowTotal = 65000;

/** Whether a sum's inputs are too large for signed lanes, or for limbs of 16 bits. */
export function needsBias(sum: ExactSum): boolean {
  return sum.ranges.some(({ max }) => max >= signBias) || totalSize(sum) > mostNarrowTotal;
}

/** The same sum, for inputs and a result that are held too low. */
export function biased(sum: ExactSum, { input, output }: Biases): ExactSum {
  const added = sum.weights.reduce((total, weight) => total + weight * BigInt(input), 0n);
  return {
    ...sum,
    constant: sum.constant + added - BigInt(output) * sum.denominator,
    ranges: sum.ranges.map(({ min, max }) => ({ min: min - input, max: max - input })),
  };
}

/** The bits before the point in a number of this size. Below one half it is negative. */
function wholeBits(size: number): number {
  return Math.floor(Math.log2(size)) + 1;
}

/** The bits of the largest weight, and of the largest that the sum or any part of it can be. */
function sizes({ constant, weights, denominator, ranges }: ExactSum): { weightBits: number; sumBits: number } {
  const sizeOf = (numerator: bigint): number => Math.abs(Number(numerator) / Number(denominator));
  const largestSum = weights.reduce(
    (sum, weight, index) => sum + sizeOf(weight) * Math.max(ranges[index].max, -ranges[index].min),
    sizeOf(constant) + 1,
  );
  // The slack is for a top digit that rounds up.
  return { weightBits: wholeBits(1.001 * Math.max(...weights.map(sizeOf))), sumBits: wholeBits(largestSum) };
}

export type LimbShape = Omit<Limbs, 'digits'>;

/** Three biased inputs leave room for limbs of one bit less. */
export function narrowShape(sum: ExactSum): LimbShape {
  const { weightBits, sumBits } = sizes(sum);
  const limbBits = narrowLimbBits - Number(sum.ranges[0].min < 0);
  return { limbBits, shift: Math.min(15 - weightBits, 31 - sumBits) };
}

/** Limbs as long as keeps every product and partial sum below 2^53. */
export function doubleShape(sum: ExactSum): LimbShape {
  return { limbBits: 52 - wholeBits(totalSize(sum)), shift: 50 - sizes(sum).sumBits };
}

/** A sum's weights rounded to `fractionBits`, with the least constant that keeps it from falling below the exact sum. */
export interface RoundedSum {
  readonly fractionBits: bigint;
  readonly constant: bigint;
  readonly weights: readonly bigint[];
  /** The most by which it is above the exact sum, in units of its last bit, times the denominator. */
  readonly excess: bigint;
}

export function rounded(sum: ExactSum, { limbBits, shift }: LimbShape, limbCount: number): RoundedSum {
  const { denominator, ranges } = sum;
  const fractionBits = BigInt(shift + limbBits * (limbCount - 1));
  const weights = sum.weights.map((weight) =>
    floorDivide((weight << (fractionBits + 1n)) + denominator, 2n * denominator),
  );
  let [least, most] = [0n, 0n];
  weights.forEach((weight, index) => {
    const error = weight * denominator - (sum.weights[index] << fractionBits);
    const [atMin, atMax] = [ranges[index].min, ranges[index].max].map((input) => error * BigInt(input));
    least += error < 0n ? atMax : atMin;
    most += error < 0n ? atMin : atMax;
  });
  const exactConstant = sum.constant << fractionBits;
  const constant = -floorDivide(least - exactConstant, denominator);
  return { fractionBits, constant, weights, excess: constant * denominator - exactConstant + most };
}

/** The error bound at the head of this file. */
export function isWithinBound({ excess, fractionBits }: RoundedSum): boolean {
  return excess < 1n << fractionBits;
}

/** Cuts a sum into limbs. Digits are signed, so that each is as small as it can be. */
export function cut({ constant, weights }: RoundedSum, shape: LimbShape, limbCount: number): Limbs {
  let rest = [constant, ...weights];
  const digits = Array.from({ length: limbCount }, (_, limb) => {
    const digit = limb === limbCount - 1 ? rest : rest.map((value) => BigInt.asIntN(shape.limbBits, value));
    rest = rest.map((value, index) => (value - digit[index]) >> BigInt(shape.limbBits));
    return digit.map(Number);
  });
  return { ...shape, digits };
}

/** The fewest limbs that the error bound allows. */
export function boundedLimbs(sum: ExactSum, shape: LimbShape): Limbs {
  for (let limbCount = 1; ; limbCount++) {
    const candidate = rounded(sum, shape, limbCount);
    if (isWithinBound(candidate)) return cut(candidate, shape, limbCount);
  }
}
