import { StudioswingError } from '@studioswing/core';
import { type AnalogueStandard, subcarrierFrequency } from '../composite/standards.js';

/** Above any capture card or software radio. */
const highestRate = 500e6;

const prefixes: Partial<Record<string, number>> = { '': 1, k: 1e3, m: 1e6 };

export function megahertz(hertz: number): string {
  return `${Number((hertz / 1e6).toFixed(4))} MHz`;
}

function parse(text: string, standard: AnalogueStandard | undefined): number {
  const [, digits, unit = ''] = /^([\d.e+]+)\s*(?:(fsc|[km])?(?:hz|sps)?)$/.exec(text.trim().toLowerCase()) ?? [];
  if (unit !== 'fsc') return Number(digits) * (prefixes[unit] ?? NaN);
  if (standard !== undefined && standard !== 'component') return Number(digits) * subcarrierFrequency(standard);
  throw new StudioswingError(
    'invalid-option',
    `--sample-rate: ${text} depends on which subcarrier the signal has.`,
    'Name it with --standard pal, ntsc or secam, or give the rate in hertz.',
  );
}

/** Hertz, from a number or from text such as `17734475`, `40M`, `13.5 MHz` and `4fsc`. */
export function resolveSampleRate(rate: number | string, lowest: number, standard?: AnalogueStandard): number {
  const hertz = typeof rate === 'number' ? rate : parse(rate, standard);
  if (hertz >= lowest && hertz <= highestRate) return hertz;
  throw new StudioswingError(
    'invalid-option',
    `--sample-rate cannot be "${rate}".`,
    `Give a rate from ${megahertz(lowest)} to ${megahertz(highestRate)}, such as ${lowest}, 80M or 4fsc.`,
  );
}
