import { sum } from '../../reading/statistics.js';

const dot = (a: readonly number[], b: readonly number[]): number => sum(a.map((value, index) => value * b[index]));

/** Gauss-Jordan elimination, on rows that end with the right-hand side. The matrix is positive definite. */
function solve(rows: number[][]): number[] {
  rows.forEach((pivot, column) => {
    for (const row of rows) {
      if (row === pivot) continue;
      const factor = row[column] / pivot[column];
      pivot.forEach((value, index) => (row[index] -= factor * value));
    }
  });
  return rows.map((row, index) => row[rows.length] / row[index]);
}

/** The values, near `start`, whose errors have the least sum of squares. By Gauss and Newton, for a few values near 1. */
export function leastSquares(start: readonly number[], errorsAt: (values: readonly number[]) => number[]): number[] {
  const [nudge, longestStep, damping, rounds] = [1e-4, 0.4, 1, 5];
  let values = [...start];
  for (let round = 0; round < rounds; round++) {
    const errors = errorsAt(values);
    const slopes = values.map((value, which) =>
      errorsAt(values.map((each, index) => (index === which ? value + nudge : each))).map(
        (error, index) => (error - errors[index]) / nudge,
      ),
    );
    const steps = solve(
      slopes.map((a) => [...slopes.map((b) => dot(a, b) + (a === b ? damping : 0)), -dot(a, errors)]),
    );
    const longest = Math.max(...steps.map(Math.abs));
    if (!Number.isFinite(longest)) break;
    values = values.map((value, index) => value + steps[index] * Math.min(1, longestStep / longest));
    if (longest < 0.004) break;
  }
  return values;
}
