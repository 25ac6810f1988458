import { sequence } from './arithmetic.js';
import { windowedSinc, withUnitGain } from './filters.js';

const [reach, phases] = [12, 16];
let interpolators: number[][] | undefined;

/** Samples read as the smooth signal that they stand for. Times are in any unit, of which `rate` samples make one. */
export class Waveform {
  readonly #samples: ArrayLike<number>;
  readonly #rate: number;
  readonly #origin: number;

  /** `origin` is the place of time zero among the samples. */
  constructor(samples: ArrayLike<number>, rate: number, origin = 0) {
    [this.#samples, this.#rate, this.#origin] = [samples, rate, origin];
  }

  /** The same signal, with its times counted from `time`. */
  from(time: number): Waveform {
    return new Waveform(this.#samples, this.#rate, this.#place(time));
  }

  /** The samples between two times. */
  between(from: number, to: number): number[] {
    const first = Math.ceil(this.#place(from));
    const samples = [];
    for (let n = first, last = this.#place(to); n <= last; n++) samples.push(this.#samples[n] ?? 0);
    return samples;
  }

  /** A mean that fades out towards both times, so that a subcarrier does not disturb it. */
  level(from: number, to: number): number {
    const samples = this.between(from, to);
    let [total, weights] = [0, 0];
    samples.forEach((sample, n) => {
      const weight = Math.sin((Math.PI * (n + 1)) / (samples.length + 1)) ** 2;
      total += weight * sample;
      weights += weight;
    });
    return total / weights;
  }

  /** The time at which the signal first passes `level`, going from `from` towards `to`. NaN if it does not. */
  crossing(level: number, from: number, to: number): number {
    const direction = Math.sign(to - from);
    // A search may start from a time that an earlier one did not find.
    if (!direction) return NaN;
    let point = phases * Math.round(this.#place(from));
    const end = phases * this.#place(to);
    const startsAbove = this.#at(point) > level;
    // Whole samples need no interpolation, so the search is coarse and then fine.
    for (const stride of [direction * phases, direction]) {
      while (this.#at(point + stride) > level === startsAbove) {
        point += stride;
        if (direction * (point - end) > 0) return NaN;
      }
    }
    const [before, after] = [this.#at(point), this.#at(point + direction)];
    return ((point + (direction * (level - before)) / (after - before)) / phases - this.#origin) / this.#rate;
  }

  /** How long the edge whose middle is at `time` takes from 10% to 90% of the way from `before` to `after`. */
  riseTime(time: number, before: number, after: number, limit: number): number {
    const at = (share: number, towards: number): number => {
      const level = before + share * (after - before);
      // Start on the far side of the middle, since a sharp edge passes both levels within one sample.
      return this.crossing(level, time - Math.sign(towards) / this.#rate, time + towards);
    };
    return at(0.9, limit) - at(0.1, -limit);
  }

  /** The highest point between two times. */
  peak(from: number, to: number): { time: number; level: number } {
    const first = Math.ceil(phases * this.#place(from));
    const levels = sequence(Math.floor(phases * this.#place(to)) - first, (point) => this.#at(first + point));
    const level = Math.max(...levels);
    return { level, time: ((first + levels.indexOf(level)) / phases - this.#origin) / this.#rate };
  }

  #place(time: number): number {
    return this.#origin + time * this.#rate;
  }

  /** `point` counts sixteenths of a sample. */
  #at(point: number): number {
    const whole = Math.floor(point / phases);
    if (point === whole * phases) return this.#samples[whole] ?? 0;
    interpolators ??= sequence(phases, (phase) =>
      withUnitGain(sequence(2 * reach, (k) => windowedSinc(k - reach + 1 - phase / phases, 0.5, reach, 5))),
    );
    const taps = interpolators[point - whole * phases];
    return taps.reduce((total, tap, k) => total + tap * (this.#samples[whole - reach + 1 + k] ?? 0), 0);
  }
}
