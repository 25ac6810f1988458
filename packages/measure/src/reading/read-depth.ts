import { codeLevels, pixelFormats, type Range } from '@studioswing/core';
import type { Box } from '@studioswing/core/internal';
import { inset, type Ramp, ramps } from '../card/layout.js';
import type { CardView } from './card-view.js';
import { type Channel, holds, samplesWithin } from './picture.js';
import { placeBox } from './placement.js';
import { profileOf } from './read-siting.js';
import { fitLine, indices, mean, sum } from './statistics.js';

/** Fewer steps than this could be chance. */
const fewestSteps = 3;

/** The distances between the values that occur in a box. Gaps show through dither, but not through an encoder. */
function gapsIn(luma: Channel, box: Box): number[] {
  const [left, right] = samplesWithin(luma, 0, box.x, box.width);
  const [top, bottom] = samplesWithin(luma, 1, box.y, box.height);
  const values = indices(Math.min(bottom - top + 1, 8)).flatMap((row) =>
    indices(right - left + 1).map((column) => luma.at(left + column, top + row)),
  );
  const levels = [...new Set(values)].sort((a, b) => a - b);
  return levels.slice(1).map((level, index) => level - levels[index]);
}

/** A ramp as it was recorded. */
interface Slope {
  readonly gaps: readonly number[];
  /** How much it rises from one pixel to the next. */
  readonly rise: number;
  /** Each column's mean, less the straight line's. */
  readonly ripple: readonly number[];
  readonly power: number;
}

/** Undefined if the ramp is not in sight. */
function readSlope({ picture, placement }: CardView, ramp: Ramp): Slope | undefined {
  const box = placeBox(placement, inset(ramp, 2.5, 1.25));
  if (!holds(picture, box)) return undefined;
  const { positions, values } = profileOf(picture.channels[0], box, 0);
  const { slope, intercept } = fitLine(positions, values);
  const gain = (slope * placement.scale[0] * ramp.width) / (ramp.to - ramp.from);
  const ripple = values.map((value, index) => value - intercept - slope * positions[index]);
  const power = mean(ripple.map((value) => value ** 2));
  return gain > 0.4 && gain < 2
    ? { gaps: gapsIn(picture.channels[0], box), rise: Math.abs(slope), ripple, power }
    : undefined;
}

function hasGaps({ gaps }: Slope, step: number, fewest: number): boolean {
  return gaps.length >= fewest && gaps.every((gap) => gap > 0.7 * step && gap < 1.4 * step);
}

/** Whether a ramp has become a staircase with this step. Stairs show through an encoder, but not through dither. */
function hasStairs({ rise, ripple, power }: Slope, step: number): boolean {
  if ((rise * ripple.length) / step < fewestSteps) return false;
  // What a staircase adds to a line is a sawtooth, whose fundamental has the amplitude step / pi.
  return [0.94, 0.96, 0.98, 1, 1.02, 1.04, 1.06].some((stretch) => {
    const angle = (2 * Math.PI * stretch * rise) / step;
    const [real, imaginary] = [Math.cos, Math.sin].map((wave) =>
      sum(ripple.map((each, at) => each * wave(angle * at))),
    );
    const amplitude = (2 * Math.hypot(real, imaginary)) / ripple.length;
    return amplitude > (0.75 * step) / Math.PI && amplitude ** 2 / 2 > 0.45 * power;
  });
}

/** The fewest bits that are looked for. */
const coarsest = 4;

/** The bits that the ramps use, up to the `claimed` number, or undefined if they cannot be seen. */
export function readUsedBits(view: CardView, claimed: number): number | undefined {
  const { range, pixelFormat } = view.picture.format;
  const { depth } = pixelFormats[pixelFormat];
  const [fine, coarse] = ramps.map((ramp) => readSlope(view, ramp));
  if (!coarse) return undefined;
  const used = indices(claimed)
    .slice(coarsest)
    .find((bits) => {
      const step = 2 ** (depth - bits) / codeLevels(range as Range, depth).luma.span;
      const slope = bits < 8 ? coarse : fine;
      // A ramp drawn with too few pixels has gaps of its own.
      if (!slope || step < 2.5 * slope.rise) return false;
      // An encoder can flatten the coarse ramp's blocks into stairs of any height. The fine ramp's are then lower.
      const witness = slope === coarse ? fine : undefined;
      if (hasGaps(slope, step, fewestSteps)) return !witness || hasGaps(witness, step, 0);
      if (bits === 7 || (witness && witness.power < (0.18 * step) ** 2)) return false;
      // The bits may have been lost in the other range.
      return [1, 219 / 255, 255 / 219].some((scale) => hasStairs(slope, step * scale));
    });
  return used ?? (fine || claimed === 8 ? claimed : undefined);
}
