import { encodeMap } from '../colour/code-map.js';
import { type CodeLimits, codeLevels } from '../colour/levels.js';
import type { Matrix, Range } from '../colour/tags.js';
import { add, divide, half, overCommonDenominator, ratio } from '../maths/ratio.js';
import { type Paint, paintWhite } from './signal.js';

/**
 * One component of a paint: `floor((weights . rgb + offset) / denominator)`, then clipped. The offset holds the half
 * that rounds, and every product is well below 2^53.
 */
export interface PaintRow {
  readonly weights: readonly number[];
  readonly offset: number;
  readonly denominator: number;
}

/** All that it takes to code a paint, in whole numbers. */
export interface PaintCoding {
  readonly rows: readonly PaintRow[];
  readonly limits: CodeLimits;
  /** What an 8-bit code is multiplied by. */
  readonly codeStep: number;
}

export function paintCoding(matrix: Matrix, range: Range, depth: number): PaintCoding {
  const { weights, offsets } = encodeMap({ matrix, range, depth });
  const rows = weights.map((row, component) => {
    const { numerators, denominator } = overCommonDenominator([
      add(offsets[component], half),
      ...row.map((weight) => divide(weight, ratio(paintWhite))),
    ]);
    const [offset, ...perPart] = numerators.map(Number);
    return { weights: perPart, offset, denominator: Number(denominator) };
  });
  return { rows, limits: codeLevels(range, depth).limits, codeStep: 2 ** (depth - 8) };
}

export function paintCodes(paint: Paint, { rows, limits, codeStep }: PaintCoding): number[] {
  if ('codes' in paint) return paint.codes.map((code) => code * codeStep);
  return rows.map(({ weights, offset, denominator }) => {
    const total = weights.reduce((sum, weight, primary) => sum + weight * paint.rgb[primary], offset);
    return Math.max(limits.min, Math.min(Math.floor(total / denominator), limits.max));
  });
}
