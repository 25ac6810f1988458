// Finds line sync in a stretch of signal whose levels, and even whose sample rate, are unknown.
import { mean, quantile } from '../dsp/arithmetic.js';

/** In samples. */
export interface SyncPulse {
  readonly start: number;
  readonly width: number;
}

export interface PulseTrain {
  readonly pulses: readonly SyncPulse[];
  /** The line sync pulses that have another one a line later. */
  readonly linePulses: readonly SyncPulse[];
  /** Samples a line. */
  readonly period: number;
  readonly tip: number;
  readonly blanking: number;
}

/** Line sync takes 7.3% of a line in both systems. Equalising pulses are half as long, and come twice as often. */
const lineSyncShare = { least: 0.055, most: 0.095 };
const fewestLines = 12;

/** Means of `4 * block` samples, one every `block`. Over a microsecond that removes subcarrier and most noise. */
function smooth(samples: ArrayLike<number>, block: number): Float32Array {
  const means = new Float32Array(Math.floor(samples.length / block));
  for (let index = 0, at = 0; index < means.length; index++) {
    let total = 0;
    for (const end = at + block; at < end; at++) total += samples[at];
    means[index] = total / block;
  }
  for (let index = 0; index + 3 < means.length; index++) {
    means[index] = (means[index] + means[index + 1] + means[index + 2] + means[index + 3]) / 4;
  }
  return means.subarray(0, Math.max(0, means.length - 3));
}

function slice(levels: Float32Array, threshold: number, block: number): SyncPulse[] {
  const pulses: SyncPulse[] = [];
  let start: number | undefined;
  for (let index = 1; index < levels.length; index++) {
    const before = levels[index - 1];
    const level = levels[index];
    if (before < threshold === level < threshold) continue;
    const at = (index + 1 + (before - threshold) / (before - level)) * block - 0.5;
    if (level < threshold) start = at;
    else if (start !== undefined && at - start > 4 * block) pulses.push({ start, width: at - start });
  }
  return pulses;
}

function trainAt(levels: Float32Array, threshold: number, block: number): PulseTrain | undefined {
  const pulses = slice(levels, threshold, block);
  const pairs = pulses
    .slice(1)
    .map(({ start }, index) => ({ pulse: pulses[index], gap: start - pulses[index].start }))
    .filter(({ pulse, gap }) => pulse.width > lineSyncShare.least * gap && pulse.width < lineSyncShare.most * gap);
  const usual = quantile(
    pairs.map(({ gap }) => gap),
    0.5,
  );
  const regular = pairs.filter(({ gap }) => Math.abs(gap - usual) < 0.01 * usual);
  // Chance makes a few regular pulses in any noise, but not for a fifth of its length.
  if (regular.length < fewestLines || regular.length * usual < 0.2 * levels.length * block) return undefined;

  const linePulses = regular.map(({ pulse }) => pulse);
  const period = mean(regular.map(({ gap }) => gap));
  const levelAt = (share: number): number =>
    quantile(
      linePulses.map(({ start }) => levels[Math.round((start + share * period) / block) - 2]),
      0.5,
    );
  return { pulses, linePulses, period, tip: levelAt(0.037), blanking: levelAt(0.125) };
}

/** `sampleRate` sets only how much the signal is smoothed, so it may be wrong by a factor of three. */
export function findPulseTrain(samples: ArrayLike<number>, sampleRate: number): PulseTrain | undefined {
  const block = Math.max(1, Math.round(sampleRate / 4.5e6));
  const levels = smooth(samples, block);
  const some = new Float32Array(Math.floor(levels.length / 13)).map((_, index) => levels[13 * index]);
  const [low, high] = [quantile(some, 0.03), quantile(some, 0.97)];
  // Sync is three tenths of a bright picture's range, and the whole of a black one's.
  if (!(high > low)) return undefined;
  for (const share of [0.15, 0.5, 0.3]) {
    const rough = trainAt(levels, low + share * (high - low), block);
    const train = rough && trainAt(levels, (rough.tip + rough.blanking) / 2, block);
    if (train && train.blanking > train.tip) return train;
  }
  return undefined;
}
