// What the targets for analogue signals share.
import { ok } from 'node:assert';
import type { CompositeEncoder, CompositeReport } from '@studioswing/analogue';
import type { Frame } from '@studioswing/core';
import type { Choices } from './choices.js';
import { captureDamage, stretchOf } from './damage.js';

/** The first channel. */
export function twoFramesOf(encoder: CompositeEncoder, picture: Frame): Int16Array {
  const [first, second] = [0, 1].map(() => encoder.encode(picture)[0].slice());
  const both = new Int16Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

export const signalDamage: ((samples: Int16Array, choose: Choices) => Int16Array)[] = [
  ...captureDamage,
  // Levels that jump, or drift.
  (samples, choose) => {
    const stretch = stretchOf(samples, choose);
    const [gain, offset, drift] = [1 + 2 * choose.deviation(), 2e4 * choose.deviation(), 2 * choose.deviation()];
    for (let n = 0; n < stretch.length; n++) stretch[n] = stretch[n] * (gain + (drift * n) / stretch.length) + offset;
    return samples;
  },
  // A tape that runs fast or slow for a while.
  (samples, choose) => {
    const [stretch, speed] = [stretchOf(samples, choose), 1 + choose.deviation() / 8];
    const source = stretch.slice();
    for (let n = 0; n < stretch.length; n++) stretch[n] = source[Math.floor(n * speed) % source.length];
    return samples;
  },
  // False sync pulses, or true ones filled in.
  (samples, choose) => {
    const [stretch, period, width] = [stretchOf(samples, choose), 400 + choose.below(1700), choose.size(900)];
    const level = choose.of([-9830, 0, -32768, 32767]);
    for (let at = 0; at < stretch.length; at += period) stretch.fill(level, at, at + width);
    return samples;
  },
];

export function checkCompositeReport({ measurements, traces }: CompositeReport): void {
  ok(measurements.every(({ value }) => Number.isFinite(value)));
  ok(traces.every(({ millivolts }) => millivolts.every(Number.isFinite)));
}
