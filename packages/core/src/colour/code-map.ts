import { apply, diagonal, invert, type Matrix3, product } from '../maths/matrix.js';
import { add, negate, type Ratio, ratio } from '../maths/ratio.js';
import { codeLevels } from './levels.js';
import { encodingMatrix } from './matrices.js';
import type { Matrix, Range } from './tags.js';

/** All that it takes to read three codes as R'G'B'. */
export interface CodeSpace {
  readonly matrix: Matrix;
  readonly range: Range;
  readonly depth: number;
}

/** The exact map `weights * input + offsets`. */
export interface AffineMap {
  readonly weights: Matrix3;
  readonly offsets: readonly Ratio[];
}

export function applyMap({ weights, offsets }: AffineMap, input: readonly Ratio[]): Ratio[] {
  return apply(weights, input).map((value, index) => add(value, offsets[index]));
}

/** The map that applies `second` after `first`. */
export function composeMaps(second: AffineMap, first: AffineMap): AffineMap {
  return { weights: product(second.weights, first.weights), offsets: applyMap(second, first.offsets) };
}

/** From R'G'B' in 0..1 to unrounded codes. */
export function encodeMap({ matrix, range, depth }: CodeSpace): AffineMap {
  const { luma, chroma } = codeLevels(range, depth);
  const scales = matrix === 'rgb' ? [luma, luma, luma] : [luma, chroma, chroma];
  return {
    weights: product(diagonal(scales.map(({ span }) => ratio(span))), encodingMatrix(matrix)),
    offsets: scales.map(({ zero }) => ratio(zero)),
  };
}

/** From codes to R'G'B', with black at 0 and white at 1. */
export function decodeMap(space: CodeSpace): AffineMap {
  const encode = encodeMap(space);
  const weights = invert(encode.weights);
  return { weights, offsets: apply(weights, encode.offsets).map(negate) };
}

/** There are few spaces, and a build that tabulates every plan asks for each pair of them many times. */
const codeMaps = new Map<string, AffineMap>();

/** From the codes of one space to the unrounded codes of the same R'G'B' in another. */
export function codeMap(from: CodeSpace, to: CodeSpace): AffineMap {
  const key = [from, to].map(({ matrix, range, depth }) => `${matrix} ${range} ${depth}`).join(' to ');
  const map = codeMaps.get(key) ?? composeMaps(encodeMap(to), decodeMap(from));
  codeMaps.set(key, map);
  return map;
}
