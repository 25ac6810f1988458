// The display's power law, from products and sums alone, so that every target does the same arithmetic and agrees.
//
// A float's bits are nearly its logarithm, which gives a rough r for x ** (-1 / n). Then t = x * r ** n is near 1, and
// the error in any power of r is a power of t, which a short polynomial takes out.
import { bits, f32, f64, i32 } from '../emit/operations.js';
import { toDoubles, toSingles } from '../emit/shuffles.js';
import type { Value } from '../emit/values.js';
import { packPair, times } from './packing.js';

export type Floats = typeof f32 | typeof f64;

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

/** The parabola that fits `t ** exponent` at t = 1. */
function parabolaAtOne(exponent: number): number[] {
  const curve = (exponent * (exponent - 1)) / 2;
  return [1 - exponent + curve, exponent - 2 * curve, curve];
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

/** Far below one code. They keep zero and slow subnormal numbers out of the roots. */
const [leastSignal, leastLight] = [2 ** -30, 2 ** -72];

/**
 * `x ** 2.4` to 13 digits, mirrored below zero, for two vectors of doubles. The root is found in singles, and corrected
 * in doubles.
 */
export function raised(doubles: readonly Value[]): Value[] {
  function residue({ multiply }: Floats, x: Value, root: Value): { twoFifths: Value; t: Value } {
    const square = multiply(root, root);
    const twoFifths = multiply(multiply(x, root), square);
    return { twoFifths, t: multiply(twoFifths, square) };
  }
  const sizes = doubles.map((x) => bits.andNot(x, f64.of(-0)));
  const singles = f32.max(toSingles(sizes), f32.of(leastSignal));
  const rough = roughInverseRoot(singles, 5);
  const roots = toDoubles(f32.multiply(rough, correction(residue(f32, singles, rough).t, 5, 3)));
  return doubles.map((x, half) => {
    const { twoFifths, t } = residue(f64, sizes[half], roots[half]);
    const factor = polynomial(f64, t, parabolaAtOne(-3 / 5));
    return f64.multiply(f64.multiply(f64.multiply(x, sizes[half]), twoFifths), factor);
  });
}

/** `x ** (1 / 2.4)` to within a fifth of a 16-bit code, in singles. It is the square root to the power of 5/6. */
export function lowered(x: Value): Value {
  const { multiply } = f32;
  const squareRoot = f32.squareRoot(f32.max(x, f32.of(leastLight)));
  const rough = roughInverseRoot(squareRoot, 6);
  const [square, fiveSixths] = [multiply(rough, rough), multiply(squareRoot, rough)];
  const t = multiply(multiply(fiveSixths, rough), multiply(square, square));
  return multiply(fiveSixths, correction(t, 6, 4));
}
