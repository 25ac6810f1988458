import { codeLevels, decodingMatrix, encodingMatrix, type Matrix, type Matrix3 } from '@studioswing/core';
import { toNumber } from '@studioswing/core/internal';

/** R', G', B' or Y', Cb, Cr, as signals: black is 0 and white is 1. */
export type Triple = readonly [number, number, number];

/** Measurements are reported in 8-bit limited-range codes, whatever the recording's depth and range. */
export const codes = codeLevels('limited', 8);

export function mapTriple(triple: Triple, change: (value: number, index: number) => number): Triple {
  return [change(triple[0], 0), change(triple[1], 1), change(triple[2], 2)];
}

/** An exact matrix as a function on floating-point colours. */
export function multiplier(matrix: Matrix3): (colour: Triple) => Triple {
  const [a, b, c, d, e, f, g, h, i] = matrix.flat().map(toNumber);
  return (v) => [a * v[0] + b * v[1] + c * v[2], d * v[0] + e * v[1] + f * v[2], g * v[0] + h * v[1] + i * v[2]];
}

function cached(exact: (matrix: Matrix) => Matrix3): (colour: Triple, matrix: Matrix) => Triple {
  const known = new Map<Matrix, (colour: Triple) => Triple>();
  return (colour, matrix) => {
    const multiply = known.get(matrix) ?? multiplier(exact(matrix));
    if (!known.has(matrix)) known.set(matrix, multiply);
    return multiply(colour);
  };
}

export const ycbcrOf = cached(encodingMatrix);
export const rgbOf = cached(decodingMatrix);

export function clip(value: number): number {
  return Math.min(Math.max(value, 0), 1);
}
