import { displayExponent } from '../colour/curves.js';
import { StudioswingError } from '../error.js';
import { type DisplayCurve, referenceDisplay } from './display-curves.js';

/** What a meter read, in cd/m², for a grey with black at 0 and white at 1. */
export interface MeterReading {
  readonly signal: number;
  readonly luminance: number;
}

/** One grey as it was measured, beside the luminance that it should have. */
export interface MeasuredStep extends MeterReading {
  readonly target: number;
  /** The reading over the target, less one. There is none where the target is no light. */
  readonly error?: number;
  /** The power of the signal that gives this share of white. There is none at black or at white. */
  readonly gamma?: number;
  readonly targetGamma?: number;
}

/** How a display's grey scale differs from its target, and what would correct it. */
export interface Calibration {
  readonly target: DisplayCurve;
  /** In order of signal. Readings of the same grey are averaged. */
  readonly steps: readonly MeasuredStep[];
  /** The means of the steps' own. A black above zero puts the target's below 2.4. */
  readonly effectiveGamma: number;
  readonly targetGamma: number;
  /** The signal to send, from 0 to 1, for the light that the target gives for `signal`. */
  correct(signal: number): number;
}

/** The options of `calibrate`. */
export interface CalibrationOptions {
  /** The default is the reference curve, between the readings for black and white. */
  readonly target?: DisplayCurve;
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The mean of the readings of one grey, if there are any. */
export function luminanceAt(readings: readonly MeterReading[], grey: number): number | undefined {
  const found = readings.filter(({ signal }) => signal === grey);
  return found.length > 0 ? mean(found.map(({ luminance }) => luminance)) : undefined;
}

function averaged(readings: readonly MeterReading[]): MeterReading[] {
  const groups = new Map<number, number[]>();
  for (const { signal, luminance } of readings) {
    if (!Number.isFinite(signal + luminance) || luminance < 0) {
      throw unusable(`${luminance} cd/m² at a signal of ${signal} is not a possible reading.`);
    }
    const group = groups.get(signal) ?? [];
    group.push(luminance);
    groups.set(signal, group);
  }
  return [...groups].map(([signal, all]) => ({ signal, luminance: mean(all) })).sort((a, b) => a.signal - b.signal);
}

function unusable(problem: string): StudioswingError {
  return new StudioswingError('invalid-input', problem, 'Measure black, white, and greys between them.');
}

function gammaOf(signal: number, share: number): number | undefined {
  return signal > 0 && signal < 1 && share > 0 ? Math.log(share) / Math.log(signal) : undefined;
}

/** How far `luminance` lies from one reading towards the next, on a scale where a display is nearly straight. */
function shareBetween(below: MeterReading, above: MeterReading, luminance: number, leak: number): number {
  const root = (light: number): number => Math.max(light - leak, 0) ** (1 / displayExponent);
  return (root(luminance) - root(below.luminance)) / (root(above.luminance) - root(below.luminance));
}

/** Black may come from a lifted signal, or leak through an LCD. The leak is the part that straightens the first steps. */
function leakOf([black, first, second]: readonly MeterReading[]): number {
  const bend = (leak: number): number =>
    Math.abs(shareBetween(black, second, first.luminance, leak) - first.signal / second.signal);
  const candidates = Array.from({ length: 21 }, (_, step) => (black.luminance * step) / 20);
  return candidates.reduce((best, leak) => (bend(leak) < bend(best) ? leak : best));
}

/** The least signal that gives a luminance. Readings that fall, as a meter's noise makes them, are passed over. */
function inverse(readings: readonly MeterReading[]): (luminance: number) => number {
  const leak = leakOf(readings);
  return (luminance) => {
    const index = readings.findIndex((reading) => reading.luminance >= luminance);
    if (index <= 0) return index === 0 ? 0 : 1;
    const [below, above] = [readings[index - 1], readings[index]];
    return below.signal + shareBetween(below, above, luminance, leak) * (above.signal - below.signal);
  };
}

/** Compares a display's grey scale with BT.1886. Without a reading for black, the target's black is taken. */
export function calibrate(readings: readonly MeterReading[], options: CalibrationOptions = {}): Calibration {
  const measured = averaged(readings);
  const white = luminanceAt(measured, 1);
  if (!white) throw unusable('There is no reading of any light for white.');
  const black = luminanceAt(measured, 0);
  const { target = referenceDisplay({ white, black }) } = options;

  const steps = measured.map(({ signal, luminance }): MeasuredStep => {
    const wanted = target.luminance(signal);
    return {
      signal,
      luminance,
      target: wanted,
      error: wanted > 0 ? luminance / wanted - 1 : undefined,
      gamma: gammaOf(signal, luminance / white),
      targetGamma: gammaOf(signal, wanted / target.white),
    };
  });
  const meanOf = (key: 'gamma' | 'targetGamma'): number => mean(steps.flatMap((step) => step[key] ?? []));
  if (Number.isNaN(meanOf('gamma'))) throw unusable('There is no reading of any light between black and white.');

  const signalFor = inverse([
    { signal: 0, luminance: black ?? target.black },
    ...measured.filter(({ signal }) => signal > 0 && signal <= 1),
  ]);
  return {
    target,
    steps,
    effectiveGamma: meanOf('gamma'),
    targetGamma: meanOf('targetGamma'),
    correct: (signal) => signalFor(target.luminance(signal)),
  };
}
