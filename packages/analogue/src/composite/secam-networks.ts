// SECAM's two pre-emphases, and the networks that undo them.
import { bandStop, fromResponse, lowPass, type Taps } from '../dsp/filters.js';
import { perSample } from './line-rows.js';
import { secam } from './standards.js';

/** `(1 + j above F) / (1 + j below F)`, where F is the detuning from the bell's centre. */
function resonance(above: number, below: number, past: number, future: number): Taps {
  const centre = perSample(secam.bell.centre);
  const response = (frequency: number): { gain: number; phase: number } => {
    const detuning = frequency / centre - centre / frequency;
    return {
      gain: Math.hypot(1, above * detuning) / Math.hypot(1, below * detuning),
      phase: Math.atan(above * detuning) - Math.atan(below * detuning),
    };
  };
  return fromResponse(response, past, future);
}

/** The encoder's network, which is weakest at its centre. */
export function antiBell(): Taps {
  return resonance(secam.bell.numeratorQ, secam.bell.denominatorQ, 28, 28);
}

/** The decoder's, which rings for some microseconds. */
export function bell(): Taps {
  return resonance(secam.bell.denominatorQ, secam.bell.numeratorQ, 100, 12);
}

/** Removes from luma the whole band that the subcarrier can reach. */
export function lumaTrap(): Taps {
  return bandStop(lowPass(perSample(1e6), 22, 5), perSample((secam.lowest + secam.highest) / 2));
}

/** `(1 + jf/zero) / (1 + jf/pole)` by the bilinear transform, run in place from rest. */
function shelf(zero: number, pole: number): (heap: Float32Array, from: number, to: number) => void {
  const [z, p] = [zero, pole].map((corner) => 1 / Math.tan(Math.PI * perSample(corner)));
  const [b0, b1, a1] = [1 + z, 1 - z, 1 - p].map((coefficient) => coefficient / (1 + p));
  return (heap, from, to) => {
    for (let at = from, state = 0; at < to; at++) {
      const input = heap[at];
      const output = b0 * input + state;
      state = b1 * input - a1 * output;
      heap[at] = output;
    }
  };
}

const { corner, boost } = secam.emphasis;
export const preEmphasise = shelf(corner, boost * corner);
export const deEmphasise = shelf(boost * corner, corner);
