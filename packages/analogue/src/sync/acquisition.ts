import { lineDuration, type Raster, raster525, raster625 } from '../composite/standards.js';
import { findPulseTrain, type PulseTrain } from './pulses.js';

/** Where one line starts in some samples, and the levels of its sync. */
export interface Lock {
  readonly raster: Raster;
  readonly line: number;
  readonly position: number;
  /** Samples a line. */
  readonly period: number;
  readonly tip: number;
  readonly blanking: number;
}

/** This long a stretch holds one whole field sync, wherever it starts. */
export const acquisitionSeconds = 0.022;

/** How far the line rate may be from the standard's. A tape machine is well inside this. */
const rateTolerance = 0.02;

export function fitsSampleRate({ period }: PulseTrain, raster: Raster, sampleRate: number): boolean {
  return Math.abs((period / sampleRate / lineDuration(raster)) * 1e6 - 1) < rateTolerance;
}

/** The first whole group of broad pulses. Their number tells the two systems apart. */
export function findFieldSync({ pulses, period }: PulseTrain): { raster: Raster; start: number } | undefined {
  const kinds = pulses.map(({ start, width }, index) => {
    const gap = (pulses.at(index + 1)?.start ?? Infinity) - start;
    return Math.abs(gap / period - 0.5) > 0.02 ? '-' : width > 0.35 * period ? 'B' : 'e';
  });
  const group = /(?<=e)B{5,6}(?=e)/.exec(kinds.join(''));
  if (!group) return undefined;
  return {
    raster: group[0].length === raster525.pulsesPerGroup ? raster525 : raster625,
    start: pulses[group.index].start,
  };
}

/** Finds the first good line in `samples`, and its number. */
export function acquire(samples: ArrayLike<number>, sampleRate: number): Lock | undefined {
  const train = findPulseTrain(samples, sampleRate);
  const fieldSync = train && findFieldSync(train);
  if (!fieldSync || !fitsSampleRate(train, fieldSync.raster, sampleRate)) return undefined;

  const { raster } = fieldSync;
  const { period, tip, blanking } = train;
  const { totalLines } = raster.system;
  for (const { start } of train.linePulses) {
    const distance = (2 * (start - fieldSync.start)) / period;
    // Samples were lost between this pulse and the field sync.
    if (Math.abs(distance - Math.round(distance)) > 0.1) continue;
    // A line starts on an even half line. If this one seems not to, the field sync is that of the second field.
    const inFirstField = raster.firstBroadPulse + Math.round(distance);
    const halfLine = inFirstField % 2 === 0 ? inFirstField : inFirstField + totalLines;
    return { raster, line: ((halfLine / 2 + totalLines) % totalLines) + 1, position: start, period, tip, blanking };
  }
  return undefined;
}
