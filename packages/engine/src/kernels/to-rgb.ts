// From 8-bit Y'CbCr to pixels of four bytes, in one pass.
//
// Luma's weight is 85/73, or 73/73 in full range. So 73 times a colour is a whole multiple of luma plus a sum of chroma,
// and flooring that sum first changes nothing. Only the chroma terms need long weights: the rest fits in 16-bit lanes.
import { codeLevels } from '@studioswing/core';
import { type FilterPass, gcd } from '@studioswing/core/internal';
import { namedArguments } from '../emit/arguments.js';
import type { Kernel } from '../emit/kernel.js';
import { bits, i16, i32, u8 } from '../emit/operations.js';
import { blend, interleave, interleaveLocally, multiplyHigh } from '../emit/shuffles.js';
import type { Value } from '../emit/values.js';
import { passName, phaseSums } from './filtering.js';
import { pairBytes } from './fused.js';
import { narrow } from './lanes.js';
import { signBias } from './rounding.js';

const [limitedSpan, fullSpan] = (['limited', 'full'] as const).map((range) => BigInt(codeLevels(range, 8).luma.span));
export const lumaDenominator = Number(limitedSpan / gcd(limitedSpan, fullSpan));

/** Chroma comes in centred on zero, and scaled so that one code is this much once it has been filtered. */
export const chromaUnit = 128;

export const greenLimbBits = 15;

/** All but luma's hold a number for each half of a pair. */
const { read: args, pack } = namedArguments({
  lumaWeight: 'i16',
  lumaOffset: 'i16',
  outerHigh: 'i32',
  outerLow: 'i32',
  greenHigh: 'i32',
  greenMiddle: 'i32',
  greenLow: 'i32',
});
export const toRgbArguments = pack;

/**
 * Red's and blue's terms, each in its own half of a pair: `floor(x * (1 + (high - low / 2^16) / 2^16) - 1/2)`, but for
 * the last bit of the low product. The comparison finds whether the two products' fractions carry.
 */
function outerTerms(pair: Value): Value {
  const fraction = bits.xor(i16.multiply(pair, args.outerHigh), i16.of(signBias));
  const noCarry = i16.greater(multiplyHigh(pair, args.outerLow), fraction);
  return i16.add(i16.add(multiplyHigh(pair, args.outerHigh), pair), noCarry);
}

/** `outerTerms` for one number, for the proof. */
export function outerTerm(x: number, high: number, low: number): number {
  return ((x * high) >> 16) + x - Number((x * low) >> 16 > ((x * high) & 0xffff) - signBias);
}

/** Less a half, in the middle limb. One more keeps the sum from falling below an exact tie. */
export const greenConstant = 1 - 2 ** (15 + greenLimbBits);

/** Green's term, in the high half of a pair. */
function greenTerm(pair: Value): Value {
  const low = i32.shiftRight(i32.dot(pair, args.greenLow), greenLimbBits);
  const middle = i32.addDot(i32.add(low, i32.of(greenConstant)), pair, args.greenMiddle);
  return i32.addDot(i32.shiftRight(middle, greenLimbBits), pair, args.greenHigh);
}

/** This is exact below 32,263, and that is far above white. */
function divided(sum: Value): Value {
  const extraBits = 5;
  return i16.shiftRight(multiplyHigh(sum, i16.of(Math.ceil(2 ** (16 + extraBits) / lumaDenominator))), extraBits);
}

/** Full-range, opaque pixels. The colour before green goes with the low half of a pair. */
export function toRgbKernel(up: FilterPass, alphaFirst: boolean): Kernel {
  return {
    name: `to_${alphaFirst ? 'argb' : 'rgba'}_${passName(up)}`,
    inputs: [1, pairBytes / 2],
    outputs: [4],
    laneBytes: 2,
    prefetch: [1, 0, 1],
    body([luma, pairs], [pixels]) {
      const chroma = phaseSums(narrow, up, pairs, pairBytes);
      const termsOf = (pair: Value): Value[] => [outerTerms(pair), greenTerm(pair)];
      const even = termsOf(chroma[0]);
      const odd = chroma[1] === chroma[0] ? even : termsOf(chroma[1]);
      const highHalves = (at: number): Value => blend(i32.shiftRightUnsigned(even[at], 16), odd[at]);
      const terms = [blend(even[0], i32.shiftLeft(odd[0], 16)), highHalves(1), highHalves(0)];

      const lumaTerm = i16.add(i16.multiply(luma.loadWidened(), args.lumaWeight), args.lumaOffset);
      const colours = terms.map((term) => divided(i16.addSaturating(lumaTerm, term)));
      const opaque = i16.of(0xff);
      const [a, b, c, d] = alphaFirst ? [opaque, ...colours] : [...colours, opaque];
      return pixels.store(interleave(2, interleaveLocally(1, u8.narrowLocally(a, c), u8.narrowLocally(b, d))));
    },
  };
}
