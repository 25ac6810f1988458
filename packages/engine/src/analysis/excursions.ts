import type { CodeLimits } from '@studioswing/core';
import { type FilterPass, type Gamut, r103 } from '@studioswing/core/internal';
import { namedArguments } from '../emit/arguments.js';
import type { Kernel, Row } from '../emit/kernel.js';
import { bits, i16 } from '../emit/operations.js';
import { interleave } from '../emit/shuffles.js';
import { type Value, whenAny } from '../emit/values.js';
import { phaseSums } from '../kernels/filtering.js';
import { chromaReach, levelBits, reachArguments, reachWeights } from '../kernels/gamut.js';
import { narrow } from '../kernels/lanes.js';
import { times } from '../kernels/packing.js';
import { everySample } from '../legalize/recipe.js';
import { thenSmoothed } from './smoothing.js';
import { countInto } from './totals.js';

const { read: args, pack } = namedArguments({
  ...reachArguments,
  lumaMin: 'i16',
  lumaMax: 'i16',
  gamutMin: 'i16',
  gamutMax: 'i16',
});

// What 16-bit lanes can add to a level, in its own units, which are 1/64 of an 8-bit code. Deep codes are rounded, or
// lose their lowest bits, on the way into the filters. Chroma is rounded to leave room for the horizontal gain.
const depthError = (depth: number): number => (depth === 8 ? 0 : depth === 10 ? 16 : 32);
const chromaError = ({ gain }: FilterPass): number => gain / 4 + 4;

const noChroma = { min: 0, max: 0, tolerance: 0, redPerCr: 0, greenPerCb: 0, greenPerCr: 0, bluePerCb: 0 };

/** A pixel is out of gamut beyond the legaliser's tolerance, so that whatever it has legalised passes. */
export function excursionArguments(
  luma: CodeLimits,
  depth: number,
  gamut: Omit<Gamut, 'neutral'> = noChroma,
): Int32Array {
  const level = (code: number): number => Math.round(code * 2 ** (levelBits - depth)) - 2 ** (levelBits - 1);
  return pack({
    ...reachWeights(gamut),
    lumaMin: level(luma.min),
    lumaMax: level(luma.max),
    gamutMin: level(gamut.min - gamut.tolerance) - depthError(depth),
    gamutMax: level(gamut.max + gamut.tolerance) + depthError(depth),
  });
}

export const lumaAcross = thenSmoothed(everySample, r103.horizontalTaps);

const smoothLuma = (row: Row, vector: number): Value => phaseSums(narrow, lumaAcross, row, 2, vector)[0];
const isIllegal = (luma: Value): Value => bits.or(i16.greater(args.lumaMin, luma), i16.greater(luma, args.lumaMax));

/**
 * Applies the horizontal filter to rows from `smoothDownKernel`, and counts the pixels that are then beyond the limits.
 * Its inputs are a mask that is clear beyond the row's end, and luma. Its last output only gives the row's length.
 */
export const lumaExcursionKernel: Kernel = {
  name: 'analyse_luma',
  inputs: [2, 2],
  outputs: [0, 2],
  laneBytes: 2,
  body([inside, luma], [totals]) {
    const illegal = isIllegal(smoothLuma(luma, 0));
    return [whenAny(illegal, countInto(totals, 'illegal', [bits.and(illegal, inside.load())]))];
  },
};

/** The same with Cb and Cr after luma, which also counts the pixels that are out of gamut. */
export function colourExcursionKernel(across: FilterPass): Kernel {
  const factor = across.fields[0].length;
  return {
    name: `analyse_colour_by${factor}_gain${across.gain}`,
    inputs: [2 * factor, 2 * factor, 2, 2],
    outputs: [0, 2 * factor],
    laneBytes: 2,
    body([inside, lumaRow, ...chromaRows], [totals]) {
      const [cb, cr] = chromaRows.map((row) => interleave(2, phaseSums(narrow, across, row, 2)));
      const lumas = times(factor, (vector) => smoothLuma(lumaRow, vector));
      const error = i16.of(chromaError(across));
      const [min, max] = [i16.subtract(args.gamutMin, error), i16.add(args.gamutMax, error)];
      const outOfGamut = lumas.map((luma, vector) => {
        const { most, least } = chromaReach(cb[vector], cr[vector], args);
        return bits.or(i16.greater(min, i16.add(luma, least)), i16.greater(i16.add(luma, most), max));
      });
      const illegal = lumas.map(isIllegal);
      const masked = (masks: readonly Value[]): Value[] =>
        masks.map((mask, vector) => bits.and(mask, inside.load(vector)));
      const any = [...outOfGamut, ...illegal].reduce((a, b) => bits.or(a, b));
      const counts = [
        countInto(totals, 'illegal', masked(illegal)),
        countInto(totals, 'outOfGamut', masked(outOfGamut)),
      ];
      return [whenAny(any, counts.flat())];
    },
  };
}
