import type { Box } from '@studioswing/core/internal';
import { indices, least, median } from '../../reading/statistics.js';
import { fine } from './align.js';
import { correlation, resamplerOf, type Thumbnail, wholePicture } from './thumbnail.js';

export interface Matches {
  /** For each frame of the recording, which of the original's it shows. */
  readonly numbers: readonly number[];
  /** How alike each pair is. */
  readonly likenesses: readonly number[];
  /** Whether neighbouring frames differ enough to be told apart. */
  readonly moves: boolean;
}

/**
 * Pairs frames by Viterbi's method: the path through the original that differs least from the recording, where any step
 * but to the next frame has a price. So a scene in which little moves is taken to run on evenly.
 */
export function matchFrames(originals: readonly Thumbnail[], shots: readonly Thumbnail[], area: Box): Matches {
  const grids = originals.map((original) => resamplerOf(original)(wholePicture, fine));
  const costs = shots.map((shot) => {
    const seen = resamplerOf(shot)(area, fine);
    return grids.map((grid) => 1 - correlation(grid, seen));
  });
  const noise = median(costs.map((row) => Math.min(...row))) + 1e-6;
  const price = 1.25 * noise;

  // Of paths that are otherwise equal, the one that starts at the same time is taken.
  let totals = costs[0].map((cost, number) => cost + 1e-3 * price * Math.abs(originals[number].time - shots[0].time));
  const sources = costs.slice(1).map((row) => {
    let cheapest = 0;
    const from = row.map((_, number) => {
      if (totals[number] < totals[cheapest]) cheapest = number;
      return number > 0 && totals[number - 1] <= totals[cheapest] + price ? number - 1 : cheapest;
    });
    totals = row.map((cost, number) => cost + totals[from[number]] + (from[number] === number - 1 ? 0 : price));
    return from;
  });
  const numbers = [least(indices(originals.length), (number) => totals[number])];
  for (const from of sources.reverse()) numbers.unshift(from[numbers[0]]);

  const margins = numbers.flatMap((number, shot) =>
    [number - 1, number + 1].flatMap((other) =>
      other in costs[shot] ? [costs[shot][other] - costs[shot][number]] : [],
    ),
  );
  return {
    numbers,
    likenesses: numbers.map((number, shot) => 1 - costs[shot][number]),
    moves: median(margins) > noise / 5,
  };
}
