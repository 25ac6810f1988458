import type { Size } from '@studioswing/core';
import type { Box } from '@studioswing/core/internal';
import { boxAround } from '../../card/layout.js';
import { indices, least } from '../../reading/statistics.js';
import { correlation, resamplerOf, type Thumbnail, wholePicture } from './thumbnail.js';

/** Where the whole of an original lies in a recording, in parts of the recording's width and height. */
export interface Alignment {
  readonly area: Box;
  /** The correlation of their luma. */
  readonly likeness: number;
}

const coarse: Size = { width: 16, height: 12 };
export const fine: Size = { width: 48, height: 36 };

/** Below this the two are different pictures. */
export const leastLikeness = 0.85;

/** Guesses at the usual things: scaling to fill, to fit with bars, or to cover with a crop; and a crop with no scaling. */
function usualAreas(original: Size, recording: Size): Box[] {
  const [width, height] = [original.width / recording.width, original.height / recording.height];
  const middle = (scale: number): Box => boxAround([0.5, 0.5], width * scale, height * scale);
  return [
    wholePicture,
    ...[1 / width, 1 / height, 1].map(middle),
    ...[1.1, 1.25].map((zoom) => boxAround([0.5, 0.5], zoom)),
    ...[0, 1 - width].flatMap((x) => [0, 1 - height].map((y) => ({ x, y, width, height }))),
  ];
}

/** Guesses at one box in a larger scene. */
function insetAreas(original: Size, recording: Size): Box[] {
  const shape = (original.height / original.width) * (recording.width / recording.height);
  return [0.25, 0.3, 0.36, 0.43, 0.5, 0.6, 0.7, 0.82].flatMap((width) => {
    const height = width * shape;
    const places = (size: number): number[] =>
      indices(Math.max(1, Math.ceil((1 - size) / (size / 12)) + 1)).map((step) => (step * size) / 12);
    return places(width).flatMap((x) => places(height).map((y) => ({ x, y, width, height })));
  });
}

/** Moves the area's edges, singly and together, by ever smaller steps for as long as that helps. */
function refine(start: Box, likenessAt: (area: Box) => number, firstStep: number, lastStep: number): Alignment {
  // prettier-ignore
  const moves = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1], [1, 0, -1, 0], [0, 1, 0, -1], [1, 1, -2, -2]];
  let best: Alignment = { area: start, likeness: likenessAt(start) };
  for (let step = firstStep, round = 0; step >= lastStep && round < 60; round++) {
    const before = best;
    for (const [x, y, width, height] of moves.flatMap((move) =>
      [step, -step].map((by) => move.map((part) => part * by)),
    )) {
      const { area: old } = best;
      const area = {
        x: old.x + x * old.width,
        y: old.y + y * old.height,
        width: old.width * (1 + width),
        height: old.height * (1 + height),
      };
      const likeness = likenessAt(area);
      if (likeness > best.likeness) best = { area, likeness };
    }
    if (best === before) step /= 2;
  }
  return best;
}

/** Finds one frame of a recording among the original's frames, and where in the picture it lies. */
export function align(
  originals: readonly Thumbnail[],
  shot: Thumbnail,
  sizes: readonly [original: Size, recording: Size],
): Alignment {
  const recorded = resamplerOf(shot);
  const grids = originals.map((original) => {
    const resample = resamplerOf(original);
    return new Map([coarse, fine].map((cells) => [cells, resample(wholePicture, cells)]));
  });
  /** Against the original's frame that is most like the shot, taken to lie at `area`. */
  const likenessNear = (area: Box, cells: Size): ((area: Box) => number) => {
    const seen = recorded(area, cells);
    const target = least(
      grids.map((grid) => grid.get(cells) ?? []),
      (grid) => -correlation(grid, seen),
    );
    return (other) => correlation(target, recorded(other, cells));
  };
  const bestOf = (areas: readonly Box[]): Alignment => {
    const starts = areas
      .map((area) => ({ area, likeness: likenessNear(area, coarse)(area) }))
      .sort((a, b) => b.likeness - a.likeness)
      .slice(0, 4);
    const polish = ({ area }: Alignment): Alignment => refine(area, likenessNear(area, fine), 0.008, 0.0005);
    // A guess that is right as it stands is not let drift to where the coarse grid would have it.
    const found = starts.flatMap((start) =>
      [start, refine(start.area, likenessNear(start.area, coarse), 0.04, 0.005)].map(polish),
    );
    return polish(least(found, ({ likeness }) => -likeness));
  };
  const usual = bestOf(usualAreas(...sizes));
  return usual.likeness > 0.97 ? usual : least([usual, bestOf(insetAreas(...sizes))], ({ likeness }) => -likeness);
}
