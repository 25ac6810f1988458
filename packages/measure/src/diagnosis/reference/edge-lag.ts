import type { Point } from '../../card/layout.js';
import type { Channel, Picture } from '../../reading/picture.js';
import { indices, least, mean } from '../../reading/statistics.js';

/** The furthest that chroma is looked for, in pixels. */
const reach = 12;
const linesRead = 64;

/** Adds, for each lag, how well the edges of chroma on some lines meet the edges of luma that many pixels before. */
function scoreLags({ channels: [luma, cb, cr] }: Picture, axis: 0 | 1, scores: Float64Array): void {
  const sizeOf = (channel: Channel, along: number): number => (along === 0 ? channel.width : channel.height);
  for (const line of indices(linesRead).map((each) => Math.floor(((each + 0.5) * sizeOf(cb, 1 - axis)) / linesRead))) {
    const along = (channel: Channel, across: number): number[] =>
      indices(sizeOf(channel, axis)).map((index) =>
        axis === 0 ? channel.at(index, across) : channel.at(across, index),
      );
    const [ys, blues, reds] = [along(luma, line * cb.step[1 - axis]), along(cb, line), along(cr, line)];
    const lumaAt = (position: number): number => {
      const index = Math.floor(position - 0.5);
      return ys[index] + (position - 0.5 - index) * (ys[index + 1] - ys[index]);
    };
    // An edge is the change over at least two pixels, so that 4:4:4 is measured as 4:2:0 is.
    const gap = Math.ceil(2 / cb.step[axis]);
    for (let index = 0; index + gap < blues.length; index++) {
      const edge = (blues[index + gap] - blues[index]) ** 2 + (reds[index + gap] - reds[index]) ** 2;
      const [from, to] = [index, index + gap].map((sample) => cb.origin[axis] + sample * cb.step[axis]);
      if (edge < 1e-4 || from < reach + 1 || to > ys.length - reach - 1) continue;
      for (let lag = -reach; lag <= reach; lag++)
        scores[lag + reach] += edge * Math.abs(lumaAt(to - lag) - lumaAt(from - lag));
    }
  }
}

function peakOf(scores: Float64Array): number | undefined {
  const top = least(indices(scores.length), (index) => -scores[index]);
  if (top === 0 || top === scores.length - 1 || !(scores[top] > 1.3 * mean([...scores]))) return undefined;
  const [before, at, after] = scores.subarray(top - 1, top + 2);
  return top - reach + (after - before) / (2 * (2 * at - before - after));
}

/** Measures how far the edges of colour lie from the edges of luma, which in any real scene mostly coincide. */
export class EdgeLag {
  private readonly scores = [0, 1].map(() => new Float64Array(2 * reach + 1));

  add(picture: Picture): void {
    for (const axis of [0, 1] as const) scoreLags(picture, axis, this.scores[axis]);
  }

  /** In pixels, to the right and down. Undefined if the pictures have too few coloured edges. */
  get lag(): Point | undefined {
    const [across, down] = this.scores.map(peakOf);
    return across === undefined || down === undefined ? undefined : [across, down];
  }
}
