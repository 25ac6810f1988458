import { add, divide, multiply, one, type Ratio, subtract, zero } from './ratio.js';

/** Three rows of three exact numbers. */
export type Matrix3 = readonly (readonly Ratio[])[];

const axes = [0, 1, 2];

function build(entry: (row: number, column: number) => Ratio): Matrix3 {
  return axes.map((row) => axes.map((column) => entry(row, column)));
}

export function diagonal(entries: readonly Ratio[]): Matrix3 {
  return build((row, column) => (row === column ? entries[row] : zero));
}

export const identity = diagonal([one, one, one]);

export function transpose(matrix: Matrix3): Matrix3 {
  return build((row, column) => matrix[column][row]);
}

export function dot(a: readonly Ratio[], b: readonly Ratio[]): Ratio {
  return add(...a.map((entry, index) => multiply(entry, b[index])));
}

export function apply(matrix: Matrix3, vector: readonly Ratio[]): Ratio[] {
  return matrix.map((row) => dot(row, vector));
}

/** The matrix that applies `second` after `first`. */
export function product(second: Matrix3, first: Matrix3): Matrix3 {
  return transpose(transpose(first).map((column) => apply(second, column)));
}

export function invert(matrix: Matrix3): Matrix3 {
  const at = (row: number, column: number): Ratio => matrix[row % 3][column % 3];
  const cofactors = build((r, c) =>
    subtract(multiply(at(r + 1, c + 1), at(r + 2, c + 2)), multiply(at(r + 1, c + 2), at(r + 2, c + 1))),
  );
  const determinant = dot(matrix[0], cofactors[0]);
  return build((row, column) => divide(cofactors[column][row], determinant));
}
