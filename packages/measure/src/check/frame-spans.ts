import type { TimeRange } from '../findings/evidence.js';
import { rounded } from '../reading/statistics.js';

/** A frame's place in a recording. Times are in seconds. */
export interface Moment {
  readonly index: number;
  readonly start: number;
  readonly end: number;
}

/** So that memory stays flat. Beyond this many, the two ranges that lie closest together are joined. */
const mostRanges = 100;

/** The frames for which something holds, as time ranges. */
export class FrameSpans {
  frames = 0;
  readonly timeRanges: TimeRange[] = [];

  add({ index, start, end }: Moment): void {
    const ranges = this.timeRanges;
    this.frames++;
    ranges.push({ firstFrame: index, lastFrame: index, start: rounded(start, 3), end: rounded(end, 3) });
    if (ranges.at(-2)?.lastFrame === index - 1) this.#join(ranges.length - 2);
    if (ranges.length <= mostRanges) return;
    const gaps = ranges.slice(1).map(({ firstFrame }, before) => firstFrame - ranges[before].lastFrame);
    this.#join(gaps.indexOf(Math.min(...gaps)));
  }

  #join(first: number): void {
    const { lastFrame, end } = this.timeRanges[first + 1];
    this.timeRanges.splice(first, 2, { ...this.timeRanges[first], lastFrame, end });
  }
}
