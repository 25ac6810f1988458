import { apply, diagonal, invert, type Matrix3, product, transpose } from '../maths/matrix.js';
import { add, decimal, divide, one, type Ratio, subtract } from '../maths/ratio.js';
import type { Primaries } from './tags.js';

/** CIE 1931 x and y, as printed. */
type Chromaticity = readonly [x: string, y: string];

/** Red, green and blue. */
type Triangle = readonly [Chromaticity, Chromaticity, Chromaticity];

const d65: Chromaticity = ['0.3127', '0.3290'];

// prettier-ignore
const bt601Lines525: Triangle = [['0.630', '0.340'], ['0.310', '0.595'], ['0.155', '0.070']];

/** The primaries whose white is D65. The others would need a choice of chromatic adaptation. */
// prettier-ignore
export const chromaticities: Readonly<Partial<Record<Primaries, Triangle>>> = {
  /** BT.601 §2.6.1, for these two. */
  'bt601-625': [['0.640', '0.330'], ['0.290', '0.600'], ['0.150', '0.060']],
  'bt601-525': bt601Lines525,
  /** BT.709 item 1.3. sRGB has the same. */
  bt709: [['0.640', '0.330'], ['0.300', '0.600'], ['0.150', '0.060']],
  /** BT.2020 Table 3. */
  bt2020: [['0.708', '0.292'], ['0.170', '0.797'], ['0.131', '0.046']],
  /** H.273 Table 2, for these two. */
  smpte240m: bt601Lines525,
  'display-p3': [['0.680', '0.320'], ['0.265', '0.690'], ['0.150', '0.060']],
};

/** X, Y and Z of a chromaticity, at Y = 1. */
function tristimulus(chromaticity: Chromaticity): Ratio[] {
  const [x, y] = chromaticity.map(decimal);
  return [divide(x, y), one, divide(subtract(one, add(x, y)), y)];
}

/** Each primary is scaled so that equal amounts of the three make D65. */
function rgbToXyz(triangle: Triangle): Matrix3 {
  const columns = transpose(triangle.map(tristimulus));
  return product(columns, diagonal(apply(invert(columns), tristimulus(d65))));
}

/** From linear RGB in one set of primaries to the same light in another, or undefined if either white is not D65. */
export function gamutMatrix(from: Primaries, to: Primaries): Matrix3 | undefined {
  const [source, target] = [chromaticities[from], chromaticities[to]];
  return source && target && product(invert(rgbToXyz(target)), rgbToXyz(source));
}
