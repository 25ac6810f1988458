import type { AnalogueStandard } from '../composite/standards.js';

/** One measured quantity. */
export interface Measurement {
  /** Stays the same from release to release, such as `syncLevel`. */
  readonly name: string;
  /** For people to read. */
  readonly label: string;
  readonly value: number;
  readonly unit: string;
  /** What a perfect signal would give. */
  readonly nominal?: number;
  /** The tolerance, where one is checked, and whether the value is inside it. */
  readonly min?: number;
  readonly max?: number;
  readonly pass?: boolean;
}

/** Part of the signal, to plot. */
export interface Trace {
  readonly title: string;
  /** Microseconds from 0H to the first sample, and from each sample to the next. */
  readonly start: number;
  readonly interval: number;
  /** Millivolts above blanking. */
  readonly millivolts: readonly number[];
}

/** What `measureComposite` found. */
export interface CompositeReport {
  readonly standard: AnalogueStandard;
  /** How many frames the values are the mean of. */
  readonly frames: number;
  readonly measurements: readonly Measurement[];
  /** What the signal gave no means to measure, as sentences. */
  readonly notMeasured: readonly string[];
  readonly traces: readonly Trace[];
}

type Expectation = Pick<Measurement, 'nominal' | 'min' | 'max'>;

const decimals: Partial<Record<string, number>> = { µs: 3, mV: 1, ns: 1, Hz: 2 };

function rounded(value: number, unit: string): number {
  return Number(value.toFixed(decimals[unit] ?? 2)) + 0;
}

/** A measurement, rounded and judged; or none, if the value could not be found. */
export function measured(
  name: string,
  label: string,
  exact: number,
  unit: string,
  expected: Expectation = {},
): Measurement[] {
  if (!Number.isFinite(exact)) return [];
  const value = rounded(exact, unit);
  const { nominal, min, max } = expected;
  const isChecked = min !== undefined || max !== undefined;
  return [
    {
      name,
      label,
      value,
      unit,
      ...expected,
      ...(nominal !== undefined && { nominal: rounded(nominal, unit) }),
      ...(isChecked && { pass: value >= (min ?? value) && value <= (max ?? value) }),
    },
  ];
}
