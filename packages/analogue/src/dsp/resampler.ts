import type { Dsp, Resample } from './dsp.js';
import { sequence } from './arithmetic.js';
import { windowedSinc, withUnitGain } from './filters.js';

export interface Resampler {
  /** How many input samples it reads on each side of a position. */
  readonly reach: number;
  readonly run: Resample;
}

/** Positions are rounded to 1/256 of a sample, which is a quarter of a degree of subcarrier at worst. */
const phases = 256;

/**
 * A polyphase resampler for steps near `ratio` input samples. `lobes` is its reach in samples of the slower side:
 * 8 is flat to 78% of the band, and 12 to 86%.
 */
export function createResampler(dsp: Dsp, ratio: number, lobes: number, beta = 5.5): Resampler {
  const stretch = Math.max(1, ratio);
  const reach = 2 * Math.ceil((lobes * stretch) / 2 - 0.01);
  const impulse = (x: number): number => windowedSinc(x, 0.5 / stretch, lobes * stretch, beta);
  const run = dsp.polyphase(
    sequence(phases, (phase) => withUnitGain(sequence(2 * reach, (k) => impulse(k - reach + 1 - phase / phases)))),
  );
  return { reach, run: (out, position, step, count) => run(out, position - reach + 1 + 0.5 / phases, step, count) };
}
