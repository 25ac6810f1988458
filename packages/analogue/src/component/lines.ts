import { oneVolt } from '../capture/sample-formats.js';
import { quantile } from '../dsp/arithmetic.js';
import { Waveform } from '../dsp/waveform.js';
import { componentSystem, triLevel } from './tri-level.js';

/** One line of a capture. */
export interface ComponentLine {
  /** Clock periods from the start of the capture to about its 0H. */
  readonly time: number;
  readonly isBroad: boolean;
}

/** Samples as millivolts against clock periods, of which each has `rate` samples. */
export function componentWaveform(samples: Int16Array, rate: number, invert: boolean): Waveform {
  const scale = ((invert ? -1 : 1) * 1000) / oneVolt;
  const millivolts = new Float32Array(samples.length);
  for (let n = 0; n < samples.length; n++) millivolts[n] = scale * samples[n];
  return new Waveform(millivolts, rate);
}

/** The lines in a luma signal, from the negative halves of their sync. None, if they do not come at 720p50's rate. */
export function findComponentLines(luma: Waveform, duration: number): ComponentLine[] {
  const { totalSamples } = componentSystem;
  const some = luma.between(0, Math.min(duration, 50 * totalSamples));
  const [low, high] = [quantile(some, 0.005), quantile(some, 0.995)];
  const threshold = low + 0.15 * (high - low);
  const half = triLevel.syncWidth.nominal;

  const times: number[] = [];
  const broadStarts: number[] = [];
  for (let at = 0; at < duration;) {
    const edge = luma.crossing(threshold, at, duration);
    if (Number.isNaN(edge)) break;
    const isRising = luma.level(edge + 4, edge + 12) > threshold;
    if (
      isRising &&
      luma.level(edge - half / 2, edge - 4) < threshold &&
      luma.level(edge + 8, edge + half / 2) > low + 0.45 * (high - low)
    ) {
      times.push(edge);
    } else if (
      !isRising &&
      [0.1, 0.3, 0.5].every(
        (share) => luma.level(edge + share * totalSamples, edge + share * totalSamples + 8) < threshold,
      )
    ) {
      broadStarts.push(edge);
    }
    at = edge + half / 2;
  }

  const gaps = times.slice(1).map((time, index) => time - times[index]);
  if (gaps.filter((gap) => Math.abs(gap / totalSamples - 1) < 0.02).length < 0.9 * componentSystem.totalLines) {
    return [];
  }
  // A capture that starts at 0H has lost the negative half of its first sync.
  if (times[0] > 0.99 * totalSamples) times.unshift(times[0] - quantile(gaps, 0.5));
  return times.map((time) => ({
    time,
    isBroad: broadStarts.some((start) => start > time && start < time + totalSamples / 2),
  }));
}
