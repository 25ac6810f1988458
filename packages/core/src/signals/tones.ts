import { clocksAt, holds } from './conditions.js';
import type { Drawing } from './drawing.js';

/** Samples a second. */
export const soundRate = 48_000;

/** EBU R 68's alignment level, 18 dB below full scale, as a 16-bit peak. */
export const tonePeak = Math.round(2 ** 15 * 10 ** (-18 / 20));

/** The sound that goes with one frame. Each tone keeps its phase from the start of the signal. */
export function soundOfFrame({ tones, rate }: Drawing, frame: number): Int16Array {
  const [first, end] = [frame, frame + 1].map((each) => Math.ceil((each * soundRate * rate.den) / rate.num));
  const clocks = clocksAt(frame, rate);
  const sounding = tones.filter(({ when }) => holds(when, clocks));
  return new Int16Array(end - first).map((_, index) => {
    const angle = (hertz: number): number => (2 * Math.PI * (((first + index) * hertz) % soundRate)) / soundRate;
    return Math.round(sounding.reduce((sum, { hertz }) => sum + tonePeak * Math.sin(angle(hertz)), 0));
  });
}
