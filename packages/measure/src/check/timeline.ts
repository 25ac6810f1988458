import type { Moment } from './frame-spans.js';

/** The extremes of a run of frames. */
export interface TimelinePoint {
  /** In seconds. */
  readonly start: number;
  readonly end: number;
  /** The least and the greatest code of Y', or of R', G' and B'. */
  readonly min: number;
  readonly max: number;
  /** The greatest part of one picture that is beyond the limits, from 0 to 1. */
  readonly outside: number;
}

const mostPoints = 512;

function merged(a: TimelinePoint, b: TimelinePoint = a): TimelinePoint {
  const [min, max, outside] = [Math.min(a.min, b.min), Math.max(a.max, b.max), Math.max(a.outside, b.outside)];
  return { start: a.start, end: b.end, min, max, outside };
}

/** Levels against time, in a bounded number of points: when they run out, each takes twice as many frames. */
export class Timeline {
  points: TimelinePoint[] = [];
  #framesPerPoint = 1;
  #frames = 0;

  add(levels: Omit<TimelinePoint, 'start' | 'end'>, { start, end }: Moment): void {
    if (this.#frames === mostPoints * this.#framesPerPoint) {
      const old = this.points;
      this.points = Array.from({ length: mostPoints / 2 }, (_, index) => merged(old[2 * index], old[2 * index + 1]));
      this.#framesPerPoint *= 2;
    }
    const index = Math.floor(this.#frames++ / this.#framesPerPoint);
    const point = { start, end, ...levels };
    this.points[index] = merged(this.points.at(index) ?? point, point);
  }
}
