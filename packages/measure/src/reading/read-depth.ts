import { codeLevels, pixelFormats, type Range } from '@studioswing/core';
import { inset, type Ramp, ramps } from '../card/layout.js';
import type { CardView } from './card-view.js';
import { type Channel, holds, samplesWithin } from './picture.js';
import { placeBox } from './placement.js';
import { type Profile, profileOf } from './read-siting.js';
import { fitLine, indices, mean, share, sum } from './statistics.js';
import type { Box } from '@studioswing/core/internal';

/** Fewer steps than this could be chance. */
const fewestSteps = 3;

/** Whether the values in a box lie a step apart, with none between. This sees through dither, but not an encoder. */
function hasGaps(luma: Channel, box: Box, step: number): boolean {
  const [left, right] = samplesWithin(luma, 0, box.x, box.width);
  const [top, bottom] = samplesWithin(luma, 1, box.y, box.height);
  const values = indices(Math.min(bottom - top + 1, 8)).flatMap((row) =>
    indices(right - left + 1).map((column) => luma.at(left + column, top + row)),
  );
  const levels = [...new Set(values)].sort((a, b) => a - b);
  const gaps = levels.slice(1).map((level, index) => (level - levels[index]) / step);
  return gaps.length >= fewestSteps && share(gaps, (gap) => gap > 0.7 && gap < 1.4) >= 0.9;
}

/** Whether a ramp has become a staircase with this step. This sees through an encoder, but not dither. */
function hasStairs({ positions, values }: Profile, step: number): boolean {
  const { slope, intercept } = fitLine(positions, values);
  const ripple = values.map((value, index) => value - intercept - slope * positions[index]);
  const power = mean(ripple.map((value) => value ** 2));
  const steps = (Math.abs(slope) * positions.length) / step;
  if (steps < fewestSteps) return false;
  // What a staircase adds to a line is a sawtooth, whose fundamental has the amplitude step / pi.
  return [0.94, 0.96, 0.98, 1, 1.02, 1.04, 1.06].some((stretch) => {
    const angles = positions.map((position) => (2 * Math.PI * stretch * slope * position) / step);
    const [real, imaginary] = [Math.cos, Math.sin].map((wave) =>
      sum(ripple.map((each, at) => each * wave(angles[at]))),
    );
    const amplitude = (2 * Math.hypot(real, imaginary)) / ripple.length;
    return amplitude > (0.75 * step) / Math.PI && amplitude ** 2 / 2 > 0.45 * power;
  });
}

/** The fewest bits that are looked for. */
const coarsest = 4;

/** The depths that a ramp shows: the fine one from 8 bits up, and the coarse one below that. */
function depthsShownBy(ramp: Ramp, claimed: number): number[] {
  return indices(claimed).filter((bits) => (ramp === ramps[0] ? bits >= 8 : bits >= coarsest && bits < 8));
}

/** The bits that the ramps use, up to the `claimed` number, or undefined if a ramp that is needed is hidden. */
export function readUsedBits({ picture, placement }: CardView, claimed: number): number | undefined {
  const { range, pixelFormat } = picture.format;
  const [luma] = picture.channels;
  for (const ramp of [...ramps].reverse()) {
    const depths = depthsShownBy(ramp, claimed);
    if (depths.length === 0) continue;
    const box = placeBox(placement, inset(ramp, 2.5, 1.25));
    if (!holds(picture, box)) return undefined;
    const profile = profileOf(luma, box, 0);
    const rise = fitLine(profile.positions, profile.values).slope * placement.scale[0] * ramp.width;
    const gain = rise / (ramp.to - ramp.from);
    if (!(gain > 0.4 && gain < 2)) return undefined;
    const { span } = codeLevels(range as Range, pixelFormats[pixelFormat].depth).luma;
    const used = depths.find((bits) => {
      const step = 2 ** (pixelFormats[pixelFormat].depth - bits) / span;
      // A ramp drawn with too few pixels has gaps of its own.
      if (step < (2.5 * rise) / profile.values.length) return false;
      // The bits may have been lost in the other range.
      return hasGaps(luma, box, step) || [1, 219 / 255, 255 / 219].some((scale) => hasStairs(profile, step * scale));
    });
    if (used !== undefined) return used;
  }
  return claimed;
}
