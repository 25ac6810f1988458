import { StudioswingError } from '../error.js';
import { identity, invert, type Matrix3 } from '../maths/matrix.js';
import { add, decimal, divide, multiply, one, type Ratio, ratio, subtract, zero } from '../maths/ratio.js';
import type { Matrix } from './tags.js';

/** Kr and Kb. Green's weight is what remains. */
export interface LumaWeights {
  readonly red: Ratio;
  readonly blue: Ratio;
}

/** BT.601 §2.5.1. */
const bt601Weights: LumaWeights = { red: decimal('0.299'), blue: decimal('0.114') };

export const lumaWeights: Readonly<Partial<Record<Matrix, LumaWeights>>> = {
  'bt601-625': bt601Weights,
  'bt601-525': bt601Weights,
  /** BT.709 item 3.2, and BT.1847 item 3.2. */
  bt709: { red: decimal('0.2126'), blue: decimal('0.0722') },
  /** BT.2020 Table 4, non-constant luminance. */
  bt2020: { red: decimal('0.2627'), blue: decimal('0.0593') },
  /** H.273 Table 4, for these two. */
  fcc: { red: decimal('0.30'), blue: decimal('0.11') },
  smpte240m: { red: decimal('0.212'), blue: decimal('0.087') },
};

/** From R'G'B' in 0..1 to Y' in 0..1 and Cb, Cr in -1/2..1/2 (BT.601 §2.5.1 and §2.5.2). */
export function encodingMatrix(matrix: Matrix): Matrix3 {
  if (matrix === 'rgb') return identity;
  const weights = lumaWeights[matrix];
  if (!weights) {
    throw new StudioswingError(
      'unsupported',
      `The ${matrix} matrix cannot be converted.`,
      "If that tag is wrong, name the real colours with --from. Otherwise convert to R'G'B' with FFmpeg's zscale.",
    );
  }
  const luma = [weights.red, subtract(one, add(weights.red, weights.blue)), weights.blue];
  const differenceFromLuma = (primary: number): Ratio[] => {
    const span = multiply(ratio(2), subtract(one, luma[primary]));
    return luma.map((weight, index) => divide(subtract(index === primary ? one : zero, weight), span));
  };
  return [luma, differenceFromLuma(2), differenceFromLuma(0)];
}

/** From Y', Cb, Cr back to R'G'B'. */
export function decodingMatrix(matrix: Matrix): Matrix3 {
  return invert(encodingMatrix(matrix));
}
