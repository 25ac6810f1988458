import { turn, wrap } from '../dsp/arithmetic.js';
import { type Tone, toneFitter } from '../dsp/tone.js';
import { correction, newShare } from '../sync/follow.js';
import type { LockedFrame } from '../sync/locked-frame.js';
import { linePulses } from './line-plan.js';
import { quadratures, radians, rasters, samplesPerMicrosecond, subcarrierFrequency } from './standards.js';

/** A burst weaker than this share of its proper size is no burst. */
const weakest = 0.15;

/** The flat middle of the burst, in samples from 0H. */
export function burstWindow(standard: 'pal' | 'ntsc'): [from: number, to: number] {
  const { burstStart, burstCycles, burstRise } = quadratures[standard];
  const end = burstStart + (1e6 * burstCycles) / subcarrierFrequency(standard);
  return [(burstStart + 1.3 * burstRise) * samplesPerMicrosecond, (end - 1.3 * burstRise) * samplesPerMicrosecond];
}

/** Recovers the subcarrier from the bursts, as a receiver's crystal oscillator and PAL switch do. */
export class BurstLock {
  /** By line number: the phase of U's carrier at 0H, the sign of V, and the burst's size as a share of its proper one. */
  readonly phases: Float64Array;
  readonly vSigns: Int8Array;
  /** Zero where there has been no burst for a while, which turns the colour off. */
  readonly gains: Float64Array;
  /** As found. It differs from the standard's where the subcarrier is not locked to the line rate. */
  cyclesPerLine: number;

  readonly #standard: 'pal' | 'ntsc';
  readonly #hasBurst: readonly boolean[];
  readonly #fit: (heap: Float32Array, row: number) => Tone;
  readonly #phaseNoise: number;
  #phase = 0;
  #gain = 0;
  #bursts = 0;
  #linesWithout = 0;
  /** The last line's burst phase, carried on to this line. */
  #lastBurst?: number;
  /** The evidence that V is positive on this line. */
  #ident = 0;

  constructor(standard: 'pal' | 'ntsc') {
    const raster = rasters[standard];
    const { totalLines, totalSamples } = raster.system;
    [this.phases, this.gains] = [new Float64Array(totalLines + 1), new Float64Array(totalLines + 1)];
    this.vSigns = new Int8Array(totalLines + 1);
    this.cyclesPerLine = quadratures[standard].cyclesPerLine;
    this.#standard = standard;
    this.#hasBurst = Array.from(this.vSigns, (_, line) => line > 0 && linePulses(raster, line)[0] === 'line');
    const [from, to] = burstWindow(standard);
    this.#fit = toneFitter(from, to, this.cyclesPerLine / totalSamples);
    this.#phaseNoise = Math.sqrt(2 / (to - from));
  }

  follow(frame: LockedFrame): void {
    const { burstAmplitude, switchesV, cyclesPerLine } = quadratures[this.#standard];
    for (let line = 1; line < this.phases.length; line++) {
      const advance = turn * this.cyclesPerLine * frame.spacings[line];
      this.#phase = wrap(this.#phase + advance);
      this.#ident = switchesV ? -this.#ident : 1;

      const burst = this.#hasBurst[line] && frame.found[line] ? this.#fit(frame.dsp.heap, frame.row(line)) : undefined;
      const noise = frame.noise * this.#phaseNoise;
      if (burst && burst.amplitude > Math.max(weakest * burstAmplitude, 3 * noise)) {
        this.#take(burst, advance, noise);
      } else {
        this.#lastBurst = undefined;
        if (++this.#linesWithout > 50) [this.#gain, this.#bursts, this.cyclesPerLine] = [0, 0, cyclesPerLine];
      }
      this.phases[line] = this.#phase;
      this.vSigns[line] = this.#ident < 0 ? -1 : 1;
      // Noise can pass for one burst, but not for several.
      this.gains[line] = this.#bursts > 4 ? this.#gain : 0;
    }
  }

  #take({ amplitude, phase }: Tone, advance: number, noise: number): void {
    const { burstAmplitude, burstAngle, switchesV } = quadratures[this.#standard];
    // The burst swings back by a quarter of a turn onto a line with +V, and forward onto the next.
    const swing = this.#lastBurst === undefined ? undefined : phase - this.#lastBurst - advance;
    if (switchesV && swing !== undefined) this.#ident = 0.7 * this.#ident - Math.sin(swing);
    const error = wrap(phase - (this.#ident < 0 ? -1 : 1) * radians(burstAngle) - this.#phase);

    this.#phase += correction(error, noise / amplitude, newShare(Math.max(0, this.#bursts - 1), 0.2));
    if (swing !== undefined && this.#bursts > 2 && Math.abs(error) < turn / 8) {
      this.cyclesPerLine += (0.005 * error) / turn;
    }
    const gain = amplitude / burstAmplitude;
    // A dropout in one burst must not tint the lines after it.
    if (this.#bursts < 8 || Math.abs(gain - this.#gain) < 0.3 * this.#gain || this.#linesWithout > 0) {
      this.#gain += newShare(this.#bursts++, 0.03) * (gain - this.#gain);
    } else {
      this.#gain *= gain > this.#gain ? 1.005 : 0.995;
    }
    [this.#lastBurst, this.#linesWithout] = [phase, 0];
  }
}
