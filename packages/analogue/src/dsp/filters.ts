// Filter design. Frequencies are in cycles a sample.
import { clamp, mean, sequence, sum, turn } from './arithmetic.js';

/** A finite impulse response: `out[i]` is the sum of `taps[k] * in[i - lead + k]`. */
export interface Taps {
  readonly taps: readonly number[];
  readonly lead: number;
}

export function withUnitGain(taps: readonly number[]): number[] {
  const gain = sum(taps);
  return taps.map((tap) => tap / gain);
}

export function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
}

function besselI0(x: number): number {
  let total = 1;
  for (let k = 1, term = 1; term > 1e-10; k++) total += term *= (x / (2 * k)) ** 2;
  return total;
}

/** A low-pass impulse response at `x` samples from its centre. Kaiser's `beta` trades sharpness for ripple. */
export function windowedSinc(x: number, cutoff: number, reach: number, beta: number): number {
  if (Math.abs(x) >= reach) return 0;
  return (2 * cutoff * sinc(2 * cutoff * x) * besselI0(beta * Math.sqrt(1 - (x / reach) ** 2))) / besselI0(beta);
}

/** Halves the amplitude at `cutoff`, with `lead` taps each side of the centre. */
export function lowPass(cutoff: number, lead: number, beta: number): Taps {
  return { lead, taps: withUnitGain(sequence(2 * lead + 1, (k) => windowedSinc(k - lead, cutoff, lead + 0.5, beta))) };
}

/** Removes the band about `centre` that the low-pass filter would keep about zero, and leaves flat areas alone. */
export function bandStop({ taps, lead }: Taps, centre: number): Taps {
  const stop = taps.map((tap, k) => (k === lead ? 1 : 0) - 2 * tap * Math.cos(turn * centre * (k - lead)));
  return { lead, taps: withUnitGain(stop) };
}

/** A raised-cosine average. It rejects a subcarrier far better than a plain one does. */
export function smoothing(length: number): number[] {
  return withUnitGain(sequence(length, (k) => Math.sin((Math.PI * (k + 1)) / (length + 1)) ** 2));
}

/** The taps that follow an analogue network's gain and phase, from `past` samples before to `future` samples after. */
export function fromResponse(
  response: (frequency: number) => { gain: number; phase: number },
  past: number,
  future: number,
): Taps {
  const steps = 1024;
  const points = sequence(steps, (step) => {
    const frequency = (step + 0.5) / steps / 2;
    // Fading out before half the sample rate keeps the response short.
    const fade = Math.cos((Math.PI / 2) * clamp((frequency - 0.41) / 0.09, 0, 1)) ** 2;
    const { gain, phase } = response(frequency);
    return { frequency, gain: gain * fade, phase };
  });
  const impulse = (delay: number): number =>
    mean(points.map(({ frequency, gain, phase }) => gain * Math.cos(turn * frequency * delay + phase)));
  return { lead: past, taps: sequence(past + future + 1, (k) => impulse(past - k)) };
}
