import type { Fraction } from '@studioswing/core';
import { seconds, type SinkOptions } from './destination.js';

/** How a file keeps time: by any timestamps, by timestamps on the frame rate's grid, or only by counting frames. */
export type Timing = 'free' | 'grid' | 'counted';

export interface Timeline {
  readonly timeBase: Fraction;
  /** The timestamp to store for the next frame. It is later than the one before, and never below zero. */
  place(pts: number): number;
}

/** A frame that moves by less than this share of its length has only been rounded. */
const tolerance = 0.25;

/** No frame is ever dropped or repeated to fit. Where frames have to move instead, that is said once. */
export function createTimeline(name: string, timing: Timing, options: SinkOptions): Timeline {
  const period = { num: options.rate.den, den: options.rate.num };
  const timeBase = timing === 'free' ? options.timeBase : period;
  const tick = seconds(1, timeBase);
  const frameTicks = Math.max(1, Math.round(seconds(1, period) / tick));
  let last: { given: number; stored: number } | undefined;
  let shift = 0;
  let firstMove: number | undefined;
  let warned = false;

  function place(pts: number): number {
    const given = seconds(pts, options.timeBase);
    // Where time runs backwards, as at a join between recordings, it carries on from the frame before.
    if (last && given < last.given - seconds(1, period)) shift = (last.stored + frameTicks) * tick - given;
    const next = (last?.stored ?? -1) + 1;
    const stored = timing === 'counted' ? next : Math.max(next, Math.round((given + shift) / tick));
    const move = stored * tick - given;
    firstMove ??= move;
    if (!warned && Math.abs(move - firstMove) > tolerance * seconds(1, period)) {
      warned = true;
      const rate = Number((1 / seconds(1, period)).toFixed(3));
      options.onWarning?.(
        timing === 'free'
          ? `The input's timestamps run backwards at ${given.toFixed(3)} s, so later frames are moved. Check the sound's sync.`
          : `The input's frame rate varies, but ${name} is written at ${rate} frames a second. Every frame is kept; their timing is not.`,
      );
    }
    last = { given, stored };
    return stored;
  }
  return { timeBase, place };
}
