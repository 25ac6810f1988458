import { mapTriple, type Triple } from '../../reading/signal-colour.js';

function dot(a: readonly Triple[], b: readonly Triple[]): number {
  return a.reduce((total, each, at) => total + each[0] * b[at][0] + each[1] * b[at][1] + each[2] * b[at][2], 0);
}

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

const nudge = 1e-4;
const longestStep = 0.4;
/** The errors are nearly linear in the values, so after a step this short the next would be lost in noise. */
const lastStep = 0.03;
const mostRounds = 5;

/** The values near `start`, all of about unit size, whose errors have the least sum of squares. By Gauss and Newton. */
export function leastSquares(start: readonly number[], errorsAt: (values: readonly number[]) => Triple[]): number[] {
  let values = [...start];
  for (let round = 0; round < mostRounds; round++) {
    const errors = errorsAt(values);
    const slopes = values.map((value, which) =>
      errorsAt(values.map((each, index) => (index === which ? value + nudge : each))).map((error, at) =>
        mapTriple(error, (part, component) => (part - errors[at][component]) / nudge),
      ),
    );
    // One more on the diagonal holds still any value that makes no difference.
    const steps = solve(slopes.map((a) => [...slopes.map((b) => dot(a, b) + Number(a === b)), -dot(a, errors)]));
    const longest = Math.max(...steps.map(Math.abs));
    if (!Number.isFinite(longest)) break;
    values = values.map((value, index) => value + steps[index] * Math.min(1, longestStep / longest));
    if (longest < lastStep) break;
  }
  return values;
}
