import { compositeRate, type Raster } from '../composite/standards.js';
import type { Dsp, Row } from '../dsp/dsp.js';
import { createResampler, type Resampler } from '../dsp/resampler.js';
import type { LineTracker, Tracking } from './line-tracker.js';

/** What the lines are wanted for. A picture has its levels restored. A measurement keeps them, and more of the band. */
export type Purpose = 'picture' | 'measurement';

/** Samples kept of the next line, for filters that reach past the end of this one. */
const overlap = 32;

/** A frame whose lines have been resampled to 13.5 MHz, each from its own 0H: the output of a time-base corrector. */
export class LockedFrame {
  readonly dsp: Dsp;
  readonly raster: Raster;
  /** By line number: the time since the line before, in line periods, which is 1 but for jitter. */
  readonly spacings: Float64Array;
  /** By line number: 1 where sync was found. */
  readonly found: Uint8Array;
  /** Lines a second, by the capture's clock. */
  lineRate = 0;
  /** Volts rms, with the levels restored. */
  noise = 0;

  readonly #sampleRate: number;
  readonly #purpose: Purpose;
  readonly #resampler: Resampler;
  readonly #start: Row;
  readonly #stride: number;

  constructor(dsp: Dsp, raster: Raster, sampleRate: number, purpose: Purpose) {
    const { totalLines, totalSamples } = raster.system;
    [this.dsp, this.raster, this.#sampleRate, this.#purpose] = [dsp, raster, sampleRate, purpose];
    this.spacings = new Float64Array(totalLines + 1).fill(1);
    this.found = new Uint8Array(totalLines + 1);
    this.#resampler = createResampler(dsp, sampleRate / compositeRate, purpose === 'picture' ? 8 : 16);
    this.#stride = 16 * Math.ceil((totalSamples + overlap) / 16);
    this.#start = dsp.row(totalLines * this.#stride);
  }

  /** A line in volts, from its 0H. */
  row(line: number): Row {
    return this.#start + (line - 1) * this.#stride;
  }

  /** Takes the line that is due, and moves the tracker on. Unless `track`, the line is taken to be where it is due. */
  take(tracker: LineTracker, track = true): Tracking {
    const due = tracker.position;
    const result = track ? tracker.track() : 'found';
    const { line, position, period, blanking } = tracker;
    const row = this.row(line);
    const gain = this.raster.syncDepth / tracker.syncDepth;
    this.#resampler.run(row, position, period / this.raster.system.totalSamples, this.#stride);
    if (this.#purpose === 'picture') this.dsp.mix(row, row, gain, row, 0, -gain * blanking, this.#stride);
    this.spacings[line] = 1 + (position - due) / period;
    this.found[line] = Number(result === 'found');
    this.lineRate = this.#sampleRate / period;
    this.noise = gain * Math.sqrt(tracker.noisePower);
    tracker.advance();
    return result;
  }
}
