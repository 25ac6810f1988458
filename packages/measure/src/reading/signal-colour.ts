import { codeLevels, decodingMatrix, encodingMatrix, type Matrix, type Matrix3 } from '@studioswing/core';
import { toNumber } from '@studioswing/core/internal';

/** R', G', B' or Y', Cb, Cr, as signals: black is 0 and white is 1. */
export type Triple = readonly [number, number, number];

/** Measurements are reported in 8-bit limited-range codes, whatever the recording's depth and range. */
export const codes = codeLevels('limited', 8);

export function mapTriple([a, b, c]: Triple, change: (value: number, index: number) => number): Triple {
  return [change(a, 0), change(b, 1), change(c, 2)];
}

/** An exact matrix as a function on floating-point colours. */
export function multiplier(matrix: Matrix3): (colour: Triple) => Triple {
  const [a, b, c, d, e, f, g, h, i] = matrix.flat().map(toNumber);
  return ([x, y, z]) => [a * x + b * y + c * z, d * x + e * y + f * z, g * x + h * y + i * z];
}

function cached(exact: (matrix: Matrix) => Matrix3): (colour: Triple, matrix: Matrix) => Triple {
  const known: Partial<Record<Matrix, (colour: Triple) => Triple>> = {};
  return (colour, matrix) => (known[matrix] ??= multiplier(exact(matrix)))(colour);
}

export const ycbcrOf = cached(encodingMatrix);
export const rgbOf = cached(decodingMatrix);

export function clip(value: number): number {
  return Math.min(Math.max(value, 0), 1);
}
