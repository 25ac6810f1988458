import { spawn } from 'node:child_process';
import type { Frame } from '@studioswing/core';
import {
  type CaptureSource,
  type CompositeDecodeOptions,
  type CompositeEncoderOptions,
  createCompositeEncoder,
  decodeComposite,
  type CompositeFrame,
  type CompositeReport,
} from '../index.js';

export const millivolt = 32.767;

export function joined(parts: readonly Int16Array[]): Int16Array {
  const all = new Int16Array(parts.reduce((total, { length }) => total + length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

/** Each channel of some frames of one picture. */
export function encodeChannels(picture: Frame, frames: number, options: CompositeEncoderOptions = {}): Int16Array[] {
  const encoder = createCompositeEncoder(picture.format, options);
  const encoded = Array.from({ length: frames }, () => encoder.encode(picture).map((channel) => channel.slice()));
  return encoded[0].map((_, channel) => joined(encoded.map((frame) => frame[channel])));
}

export function encode(picture: Frame, frames: number, options: CompositeEncoderOptions = {}): Int16Array {
  return encodeChannels(picture, frames, options)[0];
}

export async function decode(source: CaptureSource, options: CompositeDecodeOptions = {}): Promise<CompositeFrame[]> {
  const frames = [];
  for await (const frame of decodeComposite(source, options)) frames.push(frame);
  return frames;
}

export function* inPieces(data: ArrayBufferView, length: number): Generator<Uint8Array> {
  const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  for (let at = 0; at < bytes.length; at += length) yield bytes.subarray(at, at + length);
}

export function scaled(samples: Int16Array, gain: number, offset = 0): Int16Array {
  const result = new Int16Array(samples.length);
  for (let n = 0; n < result.length; n++) result[n] = gain * samples[n] + offset;
  return result;
}

/** The Box-Muller transform, over evenly spread radii and angles a golden turn apart. */
const gaussian = Float32Array.from(
  { length: 1 << 16 },
  (_, n) => millivolt * Math.sqrt(-2 * Math.log((n + 0.5) / 2 ** 16)) * Math.cos(2.399963 * n),
);

/** Adds white Gaussian noise, the same on every run. */
export function withNoise(samples: Int16Array, millivolts: number): Int16Array {
  const noisy = new Int16Array(samples.length);
  for (let n = 0, state = 12345; n < noisy.length; n++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    noisy[n] = Math.max(-32768, Math.min(32767, Math.round(samples[n] + millivolts * gaussian[state >>> 16])));
  }
  return noisy;
}

/** The start of hacktv's signal for the input that `args` end with. It writes without end, so it is stopped. */
export async function hacktv(
  mode: string,
  sampleRate: number,
  seconds: number,
  args = ['test:colourbars'],
  type = 'int16',
): Promise<Buffer> {
  const length = Math.round(sampleRate * seconds) * (type.endsWith('8') ? 1 : 2);
  const child = spawn(
    'hacktv',
    ['-m', mode, '-s', String(sampleRate), '--noaudio', '-t', type, '-o', 'file:-', ...args],
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  child.on('error', (error) => child.stdout.destroy(error));
  const chunks: Buffer[] = [];
  let total = 0;
  try {
    for await (const chunk of child.stdout) {
      chunks.push(chunk);
      if ((total += chunk.length) >= length) return Buffer.concat(chunks, length);
    }
  } finally {
    child.kill('SIGKILL');
  }
  throw new Error('hacktv stopped early');
}

export function valuesOf({ measurements }: CompositeReport): Record<string, number> {
  return Object.fromEntries(measurements.map(({ name, value }) => [name, value]));
}

/** The amplitude, in millivolts, and the phase, in degrees from a sine at sample 0, of one frequency in a stretch. */
export function toneIn(samples: ArrayLike<number>, cyclesPerSample: number, from = 0, to = samples.length) {
  let [sine, cosine, weights] = [0, 0, 0];
  for (let n = Math.round(from); n < to; n++) {
    const weight = Math.sin((Math.PI * (n - from)) / (to - from)) ** 2;
    sine += weight * samples[n] * Math.sin(2 * Math.PI * cyclesPerSample * n);
    cosine += weight * samples[n] * Math.cos(2 * Math.PI * cyclesPerSample * n);
    weights += weight;
  }
  return {
    amplitude: (2 * Math.hypot(sine, cosine)) / weights / millivolt,
    phase: (Math.atan2(cosine, sine) * 180) / Math.PI,
  };
}
