import type { CodeLimits } from '../colour/levels.js';
import { add, multiply, type Ratio, ratio, roundHalfUp, subtract, toNumber } from '../maths/ratio.js';

/** Whole numbers over 2^m that stand for one row of a matrix, and what they cost in output codes before rounding. */
export interface OptimisedRow {
  readonly coefficients: readonly number[];
  /** The nearest integers, which is where the search starts. */
  readonly nearest: readonly number[];
  readonly rmsError: number;
  readonly peakError: number;
}

/**
 * The mean of the squared error over every input: BT.601 Annex 2's equation 14, over the number of inputs. The inputs
 * are independent, so it is the sum of their variances and the square of the mean.
 */
function meanSquare(errors: readonly Ratio[], inputs: readonly CodeLimits[]): Ratio {
  const mean = add(...inputs.map(({ min, max }, j) => multiply(errors[j], ratio(min + max, 2))));
  const variances = inputs.map(({ min, max }, j) =>
    multiply(multiply(errors[j], errors[j]), ratio((max - min + 1) ** 2 - 1, 12)),
  );
  return add(multiply(mean, mean), ...variances);
}

/** The error is linear, so it is greatest at a corner of the inputs' range. */
function peak(errors: readonly number[], inputs: readonly CodeLimits[]): number {
  const extreme = (pick: typeof Math.max): number =>
    inputs.reduce((sum, { min, max }, j) => sum + pick(errors[j] * min, errors[j] * max), 0);
  return Math.max(extreme(Math.max), -extreme(Math.min));
}

/** No change comes first, so that a tie keeps the nearest integers. */
const steps = [0, -1, 1];
const neighbours = steps.flatMap((a) => steps.flatMap((b) => steps.map((c) => [a, b, c])));

/** BT.601 Annex 2 §2: of the 27 sets within one of the nearest integers, the one with the least squared error. */
export function optimiseRow(weights: readonly Ratio[], bits: number, inputs: readonly CodeLimits[]): OptimisedRow {
  const nearest = weights.map((weight) => Number(roundHalfUp(multiply(weight, ratio(2 ** bits)))));
  const best = neighbours
    .map((change) => {
      const coefficients = nearest.map((k, j) => k + change[j]);
      const errors = coefficients.map((k, j) => subtract(ratio(k, 2 ** bits), weights[j]));
      return { coefficients, errors, square: meanSquare(errors, inputs) };
    })
    .reduce((least, each) => (subtract(each.square, least.square).num < 0n ? each : least));
  return {
    coefficients: best.coefficients,
    nearest,
    rmsError: Math.sqrt(toNumber(best.square)),
    peakError: peak(best.errors.map(toNumber), inputs),
  };
}
