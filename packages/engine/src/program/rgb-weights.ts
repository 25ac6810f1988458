// The arguments of the kernel in kernels/to-rgb.ts. They are proven by trying each input that could go wrong.
import { floorDivide } from '@studioswing/core/internal';
import { packPair, times } from '../kernels/packing.js';
import {
  chromaUnit,
  greenConstant,
  greenLimbBits,
  lumaDenominator,
  outerTerm,
  toRgbArguments,
} from '../kernels/to-rgb.js';
import { cut, type ExactSum, rounded } from './fixed-point.js';
import { nearTies } from './near-ties.js';

/** The sum that chroma's filters make of the neutral code, and what one unit of their sums is in the kernel. */
function scaleOf({ ranges }: ExactSum): { neutral: number; step: number } {
  const gain = ranges[0].max / 255;
  return { neutral: 128 * gain, step: chromaUnit / gain };
}

function valueAt({ constant, weights, denominator }: ExactSum, inputs: readonly bigint[]): bigint {
  return floorDivide(
    inputs.reduce((sum, input, index) => sum + input * weights[index], constant),
    denominator,
  );
}

const fitsLane = (weight: number): boolean => weight === (weight << 16) >> 16;

/** The high and the low weight of red's or blue's term. Where the nearest low one fails, a neighbour often serves. */
function outerWeights(term: ExactSum): number[] | undefined {
  const { neutral, step } = scaleOf(term);
  const weight = (Number(term.weights[0]) / Number(term.denominator) / step - 1) * 2 ** 16;
  const high = Math.round(weight);
  const right = times(term.ranges[0].max + 1, (sum) => Number(valueAt(term, [BigInt(sum)])));
  const low = [0, 1, -1, 2, -2, 3, -3, 4, -4]
    .map((nudge) => Math.round((high - weight) * 2 ** 16) + nudge)
    .find((each) => right.every((value, sum) => outerTerm((sum - neutral) * step, high, each) === value));
  return low !== undefined && [high, low].every(fitsLane) ? [high, low] : undefined;
}

/** The weights of green's term, as pairs from the lowest limb up. */
function greenWeights(term: ExactSum): number[] | undefined {
  const { neutral, step } = scaleOf(term);
  const shape = { limbBits: greenLimbBits, shift: 16 - Math.log2(step) };
  const candidate = rounded(term, shape, 3);
  const constant = BigInt(greenConstant) << BigInt(greenLimbBits);
  const inKernel = (sums: readonly bigint[]): bigint =>
    sums.reduce((total, sum, at) => total + (sum - BigInt(neutral)) * BigInt(step) * candidate.weights[at], constant) >>
    BigInt(16 + 2 * greenLimbBits);
  // The weights are out by half of the constant's last bit at most, and the constant by that bit.
  const reach = 1.5 * 2 ** -(16 + greenLimbBits);
  const limbs = cut(candidate, shape, 3).digits.map((digits) => digits.slice(1));
  const isExact = nearTies(term, reach)?.every((sums) => inKernel(sums) === valueAt(term, sums));
  return isExact && limbs.flat().every(fitsLane) ? limbs.map(([low, high]) => packPair(low, high)) : undefined;
}

/** Splits `lumaDenominator` times a colour into whole numbers for luma, and a chroma term that is -1/2 for grey. */
function split(sum: ExactSum): { weight: number; offset: number; term: ExactSum } | undefined {
  const { denominator } = sum;
  const [constant, luma, ...weights] = [sum.constant, ...sum.weights].map((each) => each * BigInt(lumaDenominator));
  const scaled = { constant, weights, denominator, ranges: sum.ranges.slice(1) };
  const forGrey = weights.reduce((total, weight) => total + weight * BigInt(scaleOf(scaled).neutral), constant);
  const offset = floorDivide(forGrey, denominator) + 1n;
  if (luma % denominator !== 0n || 2n * (offset * denominator - forGrey) !== denominator) return undefined;
  const term = { ...scaled, constant: constant - offset * denominator };
  return { weight: Number(luma / denominator), offset: Number(offset), term };
}

/** From the sums of the three colours, in the order of their slots. Each has luma first, and then its chroma. */
export function rgbWeights(sums: readonly ExactSum[]): Int32Array | undefined {
  const [before, green, after] = sums.map(split);
  if (!before || !green || !after) return undefined;
  const [first, second, limbs] = [outerWeights(before.term), outerWeights(after.term), greenWeights(green.term)];
  if (!first || !second || !limbs) return undefined;
  const [outerHigh, outerLow] = first.map((weight, at) => packPair(weight, second[at]));
  const [greenLow, greenMiddle, greenHigh] = limbs;
  const [lumaWeight, lumaOffset] = [green.weight, green.offset];
  return toRgbArguments({ lumaWeight, lumaOffset, outerHigh, outerLow, greenHigh, greenMiddle, greenLow });
}
