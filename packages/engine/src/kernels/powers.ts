// The display's power law, from products and sums alone, so that every target does the same arithmetic and agrees.
//
// A float's bits are nearly its logarithm, which gives a rough r for x ** (-1 / n). Then t = x * r ** n is near 1, and
// the error in any power of r is a power of t, which a short polynomial takes out.
import { f32, f64, i32 } from '../emit/operations.js';
import { toDoubles, toSingles } from '../emit/shuffles.js';
import type { Value } from '../emit/values.js';
import { packPair, times } from './packing.js';

type Floats = typeof f32 | typeof f64;

/** The most by which a float's bits fall short of its logarithm to base 2. */
const worstSag = 0.0861;

function roughInverseRoot(x: Value, n: number): Value {
  const [bitsOfOne, bitsOfOctave, slope] = [0x3f800000, 2 ** 23, Math.round(2 ** 16 / n)];
  const start = bitsOfOne + (bitsOfOne >> 16) * slope - ((worstSag * (n + 1)) / (2 * n)) * bitsOfOctave;
  return i32.addDot(i32.of(Math.round(start)), x, i32.of(packPair(0, -slope)));
}

function polynomial({ add, multiply, of }: Floats, x: Value, coefficients: readonly number[]): Value {
  return coefficients.map(of).reduceRight((sum, coefficient) => add(multiply(sum, x), coefficient));
}

/** The first terms of (1 + u) ** exponent. */
function binomialSeries(exponent: number, degree: number): number[] {
  const terms = [1];
  for (let power = 0; power < degree; power++) terms.push((terms[power] * (exponent - power)) / (power + 1));
  return terms;
}

/** `t ** (-1 / n)` over all that `roughInverseRoot` can leave in t, by interpolation at Chebyshev's points. */
function correction(t: Value, n: number, degree: number): Value {
  const most = 2 ** ((worstSag * (n + 1)) / 2);
  const point = (index: number): number => Math.cos((Math.PI * (index + 0.5)) / (degree + 1));
  const points = times(degree + 1, (index) => (most + 1 / most + (most - 1 / most) * point(index)) / 2);
  const lagrangeTerms = points.map((at) =>
    points
      .filter((other) => other !== at)
      .reduce(
        (terms, other) => [...terms, 0].map((term, power) => ((terms[power - 1] ?? 0) - other * term) / (at - other)),
        [at ** (-1 / n)],
      ),
  );
  return polynomial(
    f32,
    t,
    times(degree + 1, (power) => lagrangeTerms.reduce((sum, terms) => sum + terms[power], 0)),
  );
}

/** `x ** 2.4` to 13 digits, for two vectors of doubles. The root is found in singles, and corrected in doubles. */
export function raised(doubles: readonly Value[]): Value[] {
  function residue({ multiply }: Floats, x: Value, root: Value): { twoFifths: Value; t: Value } {
    const square = multiply(root, root);
    const twoFifths = multiply(multiply(x, root), square);
    return { twoFifths, t: multiply(twoFifths, square) };
  }
  const singles = toSingles(doubles);
  const rough = roughInverseRoot(singles, 5);
  const roots = toDoubles(f32.multiply(rough, correction(residue(f32, singles, rough).t, 5, 3)));
  return doubles.map((x, half) => {
    const { twoFifths, t } = residue(f64, x, roots[half]);
    const factor = polynomial(f64, f64.subtract(t, f64.of(1)), binomialSeries(-3 / 5, 2));
    return f64.multiply(f64.multiply(f64.multiply(x, x), twoFifths), factor);
  });
}

/** `x ** (1 / 2.4)` to within a fifth of a 16-bit code, in singles. It is the square root to the power of 5/6. */
export function lowered(x: Value): Value {
  const { multiply } = f32;
  const squareRoot = f32.squareRoot(x);
  const rough = roughInverseRoot(squareRoot, 6);
  const [square, fiveSixths] = [multiply(rough, rough), multiply(squareRoot, rough)];
  const t = multiply(multiply(fiveSixths, rough), multiply(square, square));
  return multiply(fiveSixths, correction(t, 6, 4));
}
