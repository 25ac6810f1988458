// The error bound asks for enough bits to round any multiple of 1/D. But a sum of two inputs takes a few million
// values at most, and hardly any of them lie near a whole number. Finding those few, and seeing that they round
// rightly, is the same as trying every input. It often saves a limb.
import { floorDivide } from '@studioswing/core/internal';
import type { ExactSum, RoundedSum } from './fixed-point.js';

/** Far more than doubles can be out by, here. */
const slack = 2 ** -34;
const mostNearTies = 1000;
/** A sort key has a fraction's top bits, and below them the input that gave it. */
const [fractionUnits, inputUnits] = [2 ** 38, 2 ** 15];

const fraction = (value: number): number => value - Math.floor(value);

function firstAtLeast(sorted: Float64Array, key: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Every pair of inputs whose exact sum is within `distance` of a whole number; undefined if there are very many. */
export function nearTies(
  { constant, weights, denominator, ranges }: ExactSum,
  distance: number,
): bigint[][] | undefined {
  const [offset, first, second] = [constant, ...weights].map(
    (each) => Number(each % denominator) / Number(denominator),
  );
  const keys = new Float64Array(ranges[1].max + 1)
    .map((_, y) => Math.floor(fraction(second * y) * fractionUnits) * inputUnits + y)
    .sort();
  const keyOf = (value: number): number => value * fractionUnits * inputUnits;

  const found: bigint[][] = [];
  for (let x = 0; x <= ranges[0].max; x++) {
    const wanted = fraction(-offset - first * x);
    // Fractions wrap around, so a window near 0 or 1 goes on at the other end.
    for (let centre = wanted - 1; centre < 1 + distance + slack; centre++) {
      const [start, end] = [keyOf(centre - distance - slack), keyOf(centre + distance + slack)];
      for (let at = end < 0 ? keys.length : firstAtLeast(keys, start); at < keys.length && keys[at] <= end; at++) {
        if (found.push([BigInt(x), BigInt(keys[at] % inputUnits)]) > mostNearTies) return undefined;
      }
    }
  }
  return found;
}

/** The same weights with a constant that rounds every pair of inputs as the exact sum does, if there is one. */
export function provenByNearTies(exact: ExactSum, candidate: RoundedSum): RoundedSum | undefined {
  const { fractionBits, excess } = candidate;
  // With a constant in this span, the sum is within `reach` of the exact one on either side.
  const reach = excess / exact.denominator + 1n;
  let [least, most] = [candidate.constant - reach, candidate.constant];
  const ties = nearTies(exact, Number(reach) / 2 ** Number(fractionBits));
  if (!ties) return undefined;

  for (const [x, y] of ties) {
    const right = floorDivide(exact.constant + exact.weights[0] * x + exact.weights[1] * y, exact.denominator);
    const lowest = (right << fractionBits) - candidate.weights[0] * x - candidate.weights[1] * y;
    const highest = lowest + (1n << fractionBits) - 1n;
    if (lowest > least) least = lowest;
    if (highest < most) most = highest;
  }
  return least <= most ? { ...candidate, constant: most } : undefined;
}
