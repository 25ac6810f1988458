// How far R', G' and B' lie from Y', in 16-bit lanes. It is good to 1/32 of an 8-bit code, and is not exact.
import type { Gamut } from '@studioswing/core/internal';
import { i16 } from '../emit/operations.js';
import type { Value } from '../emit/values.js';

/** Levels are held with this many bits, which leaves room for colours far outside the cube. */
export const levelBits = 14;

type Weight = 'redPerCr' | 'greenPerCb' | 'greenPerCr' | 'bluePerCb';

export const reachArguments = { redPerCr: 'i16', greenPerCb: 'i16', greenPerCr: 'i16', bluePerCb: 'i16' } as const;

/** Fractions of 2^15, which also take chroma from 16 bits to `levelBits`. */
export function reachWeights(gamut: Pick<Gamut, Weight>): Record<Weight, number> {
  const weights = Object.keys(reachArguments).map((name) => [
    name,
    Math.round(gamut[name as Weight] * 2 ** (levelBits - 1)),
  ]);
  return Object.fromEntries(weights) as Record<Weight, number>;
}

/** The greatest and the least of R' - Y', G' - Y' and B' - Y', from Cb and Cr that are signed and fill 16 bits. */
export function chromaReach(cb: Value, cr: Value, weights: Record<Weight, Value>): { most: Value; least: Value } {
  const red = i16.multiplyFraction(cr, weights.redPerCr);
  const green = i16.add(i16.multiplyFraction(cb, weights.greenPerCb), i16.multiplyFraction(cr, weights.greenPerCr));
  const blue = i16.multiplyFraction(cb, weights.bluePerCb);
  return { most: i16.max(i16.max(red, blue), green), least: i16.min(i16.min(red, blue), green) };
}
