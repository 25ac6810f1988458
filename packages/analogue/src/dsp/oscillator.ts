import type { Dsp, Row } from './dsp.js';
import { turn } from './arithmetic.js';

/** A carrier along one row, at any phase. Frequencies are in cycles a sample. */
export class Oscillator {
  readonly #dsp: Dsp;
  readonly #length: number;
  readonly #carrier: readonly [sine: Row, cosine: Row];
  readonly #zero: Row;

  constructor(dsp: Dsp, length: number, frequency: number) {
    this.#dsp = dsp;
    this.#length = length;
    this.#carrier = [dsp.row(length), dsp.row(length)];
    this.#zero = dsp.row(length);
    this.tune(frequency);
  }

  tune(frequency: number): void {
    const [sine, cosine] = this.#carrier;
    for (let n = 0; n < this.#length; n++) {
      this.#dsp.heap[sine + n] = Math.sin(turn * frequency * n);
      this.#dsp.heap[cosine + n] = Math.cos(turn * frequency * n);
    }
  }

  /** Adds `envelope * gain * sin(carrier + phase)` to the first `count` samples of `out`. */
  modulate(out: Row, envelope: Row, gain: number, phase: number, count = this.#length): void {
    this.#dsp.modulate(out, envelope, this.#carrier, gain, phase, out, count);
  }

  /** The product which, once low-pass filtered, is the envelope that `modulate` was given. */
  demodulate(out: Row, signal: Row, gain: number, phase: number): void {
    this.#dsp.modulate(out, signal, this.#carrier, 2 / gain, phase, this.#zero, this.#length);
  }
}
