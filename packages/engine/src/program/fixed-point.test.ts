import { pixelFormats, planConversion, videoFormat, type VideoFormatInit } from '@studioswing/core';
import { floorDivide, type MixStep } from '@studioswing/core/internal';
import { describe, expect, it } from 'vitest';
import type { Limbs } from '../kernels/mixing.js';
import {
  biased,
  boundedLimbs,
  type ExactSum,
  exactSum,
  narrowShape,
  needsBias,
  rounded,
  type RoundedSum,
  doubleShape,
} from './fixed-point.js';
import { provenByNearTies } from './near-ties.js';

function sumsOf(from: Partial<VideoFormatInit>, options: object) {
  const format = videoFormat({ width: 2, height: 2, pixelFormat: 'yuv420p', colour: 'bt601', ...from });
  const { steps } = planConversion(format, { preserve: 'signal', ...options });
  return (steps as MixStep[])
    .filter(({ terms }) => terms.length > 0)
    .map((step) => exactSum(step, pixelFormats[format.pixelFormat].depth));
}

/** Checks the limbs as they are handed to a kernel, by putting them together again. */
function expectSound(sum: ExactSum, { digits, limbBits, shift }: Limbs, laneLimit: number) {
  const unit = 1n << BigInt(shift + limbBits * (digits.length - 1));
  const [constant, ...weights] = digits[0].map((_, column) =>
    digits.reduce((total, limb, place) => total + (BigInt(limb[column]) << BigInt(limbBits * place)), 0n),
  );
  // The error is linear in the inputs, so its extremes are at the corners.
  for (let corner = 0; corner < 2 ** weights.length; corner++) {
    const inputs = sum.ranges.map(({ min, max }, index) => ((corner >> index) & 1 ? max : min));
    const total = (first: bigint, rest: readonly bigint[]) =>
      rest.reduce((all, weight, index) => all + weight * BigInt(inputs[index]), first);
    const error = total(constant, weights) * sum.denominator - total(sum.constant, sum.weights) * unit;
    let carry = 0;
    const largest = digits.map(([first, ...rest]) => {
      const limb = rest.reduce((all, digit, index) => all + digit * inputs[index], first + carry);
      carry = Math.floor(limb / 2 ** limbBits);
      return Math.abs(limb);
    });
    if (error < 0n || error >= unit || Math.max(...largest) >= laneLimit) expect.fail(`unsound at ${inputs.join()}`);
  }
}

it('holds the error bound, with no overflow, for every pair of matrix, range and depth', () => {
  const ends = ['rgb', 'bt601', 'bt709', 'bt2020'].flatMap((colour) =>
    ['limited', 'full'].flatMap((range) =>
      ['', '10le', '12le', '16le'].map((depth) => ({
        range,
        colour: colour === 'rgb' ? 'srgb' : colour,
        pixelFormat: `${colour === 'rgb' ? 'gbrp' : 'yuv420p'}${depth}`,
      })),
    ),
  );
  const sums = ends.flatMap((from) =>
    ends.flatMap(({ range, colour, pixelFormat }) =>
      ['box', 'bilinear', 'bt601'].flatMap((chromaFilter) =>
        sumsOf(from, { range, to: colour, pixFmt: pixelFormat, chromaFilter }),
      ),
    ),
  );
  for (const sum of sums) {
    expectSound(sum, boundedLimbs(sum, doubleShape(sum)), 2 ** 53);
    if (sum.ranges.some(({ min, max }) => min < 0 || max > 0xffff)) continue;
    for (const output of [0, 0x8000]) {
      const held = biased(sum, { input: needsBias(sum) ? 0x8000 : 0, output });
      expectSound(held, boundedLimbs(held, narrowShape(held)), 2 ** 31);
    }
  }
  expect(sums.length).toBeGreaterThan(8000);
});

it('holds it for the largest sums that there are', () => {
  const sums = sumsOf(
    { pixelFormat: 'rgb48le', scan: 'tff' },
    { to: 'bt2020', pixFmt: 'yuv410p', chromaFilter: 'bt601' },
  );
  expect(sums[1].ranges[0].max).toBeGreaterThan(2 ** 48);
  for (const sum of sums) expectSound(sum, boundedLimbs(sum, doubleShape(sum)), 2 ** 53);
});

/** Tries every pair of inputs. Along a row each sum grows by a constant, so whole parts and remainders are carried. */
function countWrong(exact: ExactSum, candidate: RoundedSum) {
  function walker({ constant, weights }: Pick<ExactSum, 'constant' | 'weights'>, denominator: bigint, x: number) {
    const split = (value: bigint) =>
      [floorDivide(value, denominator), value - floorDivide(value, denominator) * denominator].map(Number);
    const [[whole, rest], [wholeStep, restStep]] = [split(constant + weights[0] * BigInt(x)), split(weights[1])];
    return { whole, rest, wholeStep, restStep, unit: Number(denominator) };
  }
  let wrong = 0;
  for (let x = 0; x <= exact.ranges[0].max; x++) {
    const both = [walker(exact, exact.denominator, x), walker(candidate, 1n << candidate.fractionBits, x)];
    for (let y = 0; y <= exact.ranges[1].max; y++) {
      if (both[0].whole !== both[1].whole) wrong++;
      for (const sum of both) {
        const carries = (sum.rest += sum.restStep) >= sum.unit;
        if (carries) sum.rest -= sum.unit;
        sum.whole += sum.wholeStep + Number(carries);
      }
    }
  }
  return wrong;
}

const withoutLuma = (sum: ExactSum): ExactSum => ({
  ...sum,
  weights: sum.weights.slice(-2),
  ranges: sum.ranges.slice(-2),
});

describe('the search of near ties', () => {
  const sums = [
    ...sumsOf({}, { to: 'bt709' }),
    ...sumsOf({ colour: 'bt709', pixelFormat: 'yuv422p10le' }, { to: 'bt601' }),
    ...sumsOf({ colour: 'bt709' }, { pixFmt: 'rgb24' }).filter(({ weights }) => weights.length === 2),
  ].map(withoutLuma);

  it('proves only what trying every input confirms, and refuses what it refutes', () => {
    const outcomes = sums.flatMap((sum) =>
      [0, 2, 4, 6].map((bitsLess) => {
        const shape = narrowShape(sum);
        const candidate = rounded(sum, { ...shape, shift: shape.shift - bitsLess }, 2);
        const proven = provenByNearTies(sum, candidate);
        expect(countWrong(sum, proven ?? candidate) === 0).toBe(proven !== undefined);
        return !proven ? 'refused' : countWrong(sum, candidate) > 0 ? 'mended' : 'proven';
      }),
    );
    expect(new Set(outcomes)).toEqual(new Set(['proven', 'mended', 'refused']));
  });
});
