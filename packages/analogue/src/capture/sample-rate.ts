import { StudioswingError } from '@studioswing/core';
import { componentSystem } from '../component/tri-level.js';
import { type AnalogueStandard, compositeRate, gridRate, subcarrierFrequency } from '../composite/standards.js';

/** Above any capture card or software radio. */
const highestRate = 500e6;

const prefixes: Partial<Record<string, number>> = { '': 1, k: 1e3, m: 1e6, g: 1e9 };

export function megahertz(hertz: number): string {
  return `${Number((hertz / 1e6).toFixed(4))} MHz`;
}

function parse(text: string, standard: AnalogueStandard | undefined): number {
  const [, digits, unit = ''] = /^([\d.e+]+)\s*(?:(fsc|[kmg])?(?:hz|sps)?)$/.exec(text.trim().toLowerCase()) ?? [];
  if (unit !== 'fsc') return Number(digits) * (prefixes[unit] ?? NaN);
  if (standard !== undefined && standard !== 'component') return Number(digits) * subcarrierFrequency(standard);
  throw new StudioswingError(
    'invalid-option',
    `--sample-rate: ${text} depends on which subcarrier the signal has.`,
    'Name it with --standard pal, ntsc or secam, or give the rate in hertz.',
  );
}

function lowestRate(standard: AnalogueStandard | undefined): number {
  return standard === 'component' ? gridRate(componentSystem) : compositeRate;
}

const isUsable = (hertz: number, standard?: AnalogueStandard): boolean =>
  hertz >= lowestRate(standard) && hertz <= highestRate;
const usableRates = (standard?: AnalogueStandard): string =>
  `from ${megahertz(lowestRate(standard))} to ${megahertz(highestRate)}`;

/** Hertz, from a number or from text such as `17734475`, `40M`, `13.5 MHz` and `4fsc`. The default is the lowest. */
export function resolveSampleRate(rate: number | string | undefined, standard?: AnalogueStandard): number {
  const hertz = typeof rate === 'string' ? parse(rate, standard) : (rate ?? lowestRate(standard));
  if (isUsable(hertz, standard)) return hertz;
  throw new StudioswingError(
    'invalid-option',
    `--sample-rate cannot be "${rate}".`,
    `Give a rate ${usableRates(standard)}, such as ${lowestRate(standard)} or 80M.`,
  );
}

/** The rate in a file's header, if it can be that of video. */
export function checkStoredRate(hertz: number, name: string, standard?: AnalogueStandard): number {
  if (isUsable(hertz, standard)) return hertz;
  throw new StudioswingError(
    'invalid-input',
    `${name} says that it has ${hertz} samples a second, and video needs ${usableRates(standard)}.`,
    'If it is video and its header is wrong, give the true rate with --sample-rate.',
  );
}
