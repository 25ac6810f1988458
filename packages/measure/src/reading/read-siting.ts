import type { Box } from '@studioswing/core/internal';
import { inset, type Patch, type Point, sitingMargin, sitingTargets } from '../card/layout.js';
import type { CardView } from './card-view.js';
import { type Channel, holds, levelIn, samplesWithin } from './picture.js';
import { placeBox } from './placement.js';
import { clip } from './signal-colour.js';
import { indices, median, sum } from './statistics.js';

/** A channel's mean across a band, at each of its samples along an axis. */
interface Profile {
  readonly positions: readonly number[];
  readonly values: readonly number[];
}

export function profileOf(channel: Channel, box: Box, axis: 0 | 1): Profile {
  const [first, last] =
    axis === 0 ? samplesWithin(channel, 0, box.x, box.width) : samplesWithin(channel, 1, box.y, box.height);
  const positions = indices(last - first + 1).map(
    (index) => channel.origin[axis] + (first + index) * channel.step[axis],
  );
  const slice = (at: number): Box => (axis === 0 ? { ...box, x: at, width: 0 } : { ...box, y: at, height: 0 });
  return { positions, values: positions.map((position) => levelIn(channel, slice(position)).mean) };
}

/** A target that stands out from its background by less than this has been covered, or has lost its colour. */
const faintest = 0.08;

/**
 * The middle of the one bump in a profile. Filters and scalers keep it where it was, whatever they do to its edges.
 * The foot and the top are cut off, since noise and ringing live there.
 */
function middleOfBump({ positions, values }: Profile): number {
  const sorted = [...values].sort((a, b) => a - b);
  const [foot, top] = [0.25, 0.85].map((rank) => sorted[Math.floor(rank * sorted.length)]);
  const weights = values.map((value) => clip(((value - foot) / (top - foot) - 0.06) / 0.88));
  const whole = top - foot > faintest && weights[0] < 0.5 && weights[weights.length - 1] < 0.5;
  return whole ? sum(weights.map((weight, index) => weight * positions[index])) / sum(weights) : NaN;
}

function shiftAt({ picture, placement }: CardView, target: Patch, axis: 0 | 1): number {
  const [along, across] = [-sitingMargin, target.width / 4];
  const band = placeBox(placement, axis === 0 ? inset(target, along, across) : inset(target, across, along));
  if (!holds(picture, band)) return NaN;
  const [luma, cb, cr] = picture.channels.map((channel) => profileOf(channel, band, axis));
  // The colour's distance from the background's, which any swap or matrix leaves as one bump.
  const [cbFoot, crFoot] = [cb, cr].map(({ values }) => (values[0] + values[values.length - 1]) / 2);
  const values = cb.values.map((value, index) => Math.hypot(value - cbFoot, cr.values[index] - crFoot));
  const middle = middleOfBump(luma);
  const [start, length] = axis === 0 ? [band.x, band.width] : [band.y, band.height];
  const inPlace = Math.abs(middle - start - length / 2) < length / 12;
  return inPlace ? middleOfBump({ positions: cb.positions, values }) - middle : NaN;
}

/** How far chroma lies to the right of luma and below it, in pixels, unless every target is hidden. */
export function readChromaShift(view: CardView): Point | undefined {
  const shifts = sitingTargets
    .map((target): Point => [shiftAt(view, target, 0), shiftAt(view, target, 1)])
    .filter((shift) => shift.every(Number.isFinite));
  return shifts.length > 0 ? [median(shifts.map(([x]) => x)), median(shifts.map(([, y]) => y))] : undefined;
}
