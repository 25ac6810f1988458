import type { Size } from '@studioswing/core';
import type { Box } from '@studioswing/core/internal';
import { inset } from '../../card/layout.js';
import { indices, least, median } from '../../reading/statistics.js';
import { correlation, type Resampler, resamplerOf, type Thumbnail, wholePicture } from './thumbnail.js';

/** A frame of the original, and the frame of the recording that shows it. */
export type Pair = readonly [original: Thumbnail, shot: Thumbnail];

const cells: Size = { width: 72, height: 40 };

/** Whatever borders the picture is kept out of the comparison. */
const margin = 0.05;

/** Lags are tried in these steps, as a part of the picture, and this many either way. */
const step = 1 / 320;
const reach = 6;

/** Planes that are less alike than this say nothing of where they lie. */
const leastLikeness = 0.8;

/** How far a plane of the recording lies from one of the original's along an axis, as a part of `area`. Or NaN. */
function lagOf(targets: readonly Float32Array[], recorded: Resampler, area: Box, axis: 'x' | 'y'): number {
  const inner = inset(area, margin * area.width, margin * area.height);
  const length = axis === 'x' ? area.width : area.height;
  const moved = indices(2 * reach + 1).map((index) =>
    recorded({ ...inner, [axis]: inner[axis] + (index - reach) * step * length }, cells),
  );
  // Cb and Cr may have changed places.
  const target = least(targets, (each) => -correlation(each, moved[reach]));
  const scores = moved.map((grid) => correlation(target, grid));
  const top = least(indices(scores.length), (index) => -scores[index]);
  const [before, at, after] = [scores[top - 1], scores[top], scores[top + 1]];
  return at > leastLikeness ? step * (top - reach + (after - before) / (2 * (2 * at - before - after))) : NaN;
}

/** A measurement, and how far the frames disagree on it. */
export interface Lag {
  readonly size: number;
  readonly doubt: number;
}

/** How far chroma has moved from its luma, across and down, as a part of the picture. Undefined if it cannot be told. */
export function chromaLag(pairs: readonly Pair[], area: Box): readonly [Lag, Lag] | undefined {
  const planes = pairs.map(([original, shot]) => ({
    targets: [0, 1, 2].map((component) => resamplerOf(original, component)(inset(wholePicture, margin), cells)),
    recorded: [0, 1, 2].map((component) => resamplerOf(shot, component)),
  }));
  const [across, down] = (['x', 'y'] as const).map((axis) => {
    const lags = planes
      .flatMap(({ targets: [luma, ...chroma], recorded }) => {
        const ofLuma = lagOf([luma], recorded[0], area, axis);
        return recorded.slice(1).map((plane) => lagOf(chroma, plane, area, axis) - ofLuma);
      })
      .filter(Number.isFinite);
    const size = median(lags);
    // A thumbnail cannot place anything to better than a tenth of one of its cells.
    const doubt = Math.max(
      median(lags.map((lag) => Math.abs(lag - size))),
      0.1 / pairs[0][0][axis === 'x' ? 'width' : 'height'],
    );
    return lags.length >= pairs.length ? { size, doubt } : undefined;
  });
  return across && down && [across, down];
}
