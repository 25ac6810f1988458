// What keeps the search from explaining everything: which faults may share a chain, and when a fitted one is real.

import { codes, type Triple, ycbcrOf } from '../../reading/signal-colour.js';
import { type Fault, isRange } from './faults.js';

/** In 8-bit codes: what a stock converter's rounding and an encoder's noise do to the mean of a flat area. */
export const ordinaryNoise = 2;

/** The smallest tint that is a fault, in 8-bit codes. Stock converters leave neutrals up to 2 from grey in Cb and Cr. */
export const leastTint = 3.25;

/** Whether a fitted adjustment is the fault that its name says, and big enough to be one. */
export function isTrueToItsName(fault: Fault, noise: number): boolean {
  const tint = Math.max(leastTint, 1.5 * noise) / codes.chroma.span;
  switch (fault.kind) {
    case 'gamma': {
      const size = Math.abs(Math.log(fault.values[0]));
      return size > 0.05 && size < 1.2;
    }
    case 'chroma-offset':
      return Math.hypot(...fault.values) >= tint;
    case 'gains': {
      // Gains that mostly change the brightness are not a tint.
      const [luma, cb, cr] = ycbcrOf(fault.values as Triple, 'bt709');
      const cast = Math.hypot(cb, cr);
      return cast >= 1.5 * tint && Math.abs(luma - 1) < 2.5 * cast && Math.min(...fault.values) > 0.3;
    }
    case 'levels': {
      const [gain, offset] = fault.values;
      return (
        Math.max(Math.abs(offset), Math.abs(gain + offset - 1)) * codes.luma.span > 3.5 * Math.max(noise, ordinaryNoise)
      );
    }
    case 'chroma-turn':
      return Math.hypot(fault.values[0] - 1, fault.values[1]) > 0.035 * Math.max(noise, ordinaryNoise);
    default:
      return true;
  }
}

/**
 * One of each adjustment is as good as two, and light is converted to its tags once. A range fault of luma alone and
 * one of everything would pass off a change of saturation between them, and so would a range fault and a change of levels.
 */
export function canShareChain(a: Fault, b: Fault): boolean {
  if ([a, b].some(isRange) && [a, b].some(({ kind }) => kind === 'levels')) return false;
  if (a.kind === 'conversion' || 'values' in a) return a.kind !== b.kind;
  return !(isRange(a) && isRange(b) && (a.on === 'luma') !== (b.on === 'luma'));
}
