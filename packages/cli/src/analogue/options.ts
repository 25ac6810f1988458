import { optionLimits, sampleFormatNames, separationNames } from '@studioswing/analogue/internal/names';
import { StudioswingError, videoSystem } from '@studioswing/core';
import { choice, custom, flag, number, text, usageError, withDefault } from '../frame/index.js';
import type { Option } from '../frame/options.js';

export function limitedOption(name: keyof typeof optionLimits, placeholder: string): Option<number> {
  const { help, default: usual, ...bounds } = optionLimits[name];
  return withDefault(number(placeholder, help, bounds), usual);
}

export const sampleRateOption = {
  sampleRate: text('HZ', 'Samples a second, such as 17734475, 40M or 4fsc (default: 13.5M)'),
};

export const captureOptions = {
  ...sampleRateOption,
  sampleFormat: choice('F', "A raw capture's samples: s16 (default), u16, s8 or u8", sampleFormatNames),
  invert: flag('The capture has sync as its highest level'),
};

export const receiverOptions = {
  separation: choice('KIND', 'How luma is parted from chroma: comb (default) or notch', separationNames),
  noDelayLine: flag("Turn PAL's delay line off, so that a phase error shows as Hanover bars"),
  setup: limitedOption('setup', 'IRE'),
};

export const narrowQOption = { narrowQ: flag("Limit NTSC's Q to 0.5 MHz, as in 1953") };

const systemStandards: Partial<Record<string, readonly string[]>> = {
  625: ['pal', 'secam'],
  525: ['ntsc'],
  '720p50': ['component'],
};

export function systemOf(standard = 'pal'): string | undefined {
  return Object.keys(systemStandards).find((system) => systemStandards[system]?.includes(standard));
}

export const systemOption = {
  system: custom(
    'S',
    'The raster, in place of --standard: 625 (PAL), 525 (NTSC), or 720p50 for component',
    (typed) => videoSystem(typed).name,
  ),
};

/** The standard that `--standard` names, or else the usual one of the `--system`. */
export function chosenStandard({ standard, system }: { standard?: string; system?: string }): string | undefined {
  if (system === undefined) return standard;
  const standards = systemStandards[system];
  if (!standards) throw usageError(`--system ${system} has no analogue signal here.`, 'Choose from 625, 525, 720p50.');
  if (standard === undefined || standards.includes(standard)) return standard ?? standards[0];
  throw usageError(`--system ${system} does not go with --standard ${standard}.`, 'Leave one of them out.');
}

/** The same for a capture, in which `--system 625` leaves PAL and SECAM to be told apart. */
export function capturedStandard(options: { standard?: string; system?: string }): string | undefined {
  const standard = chosenStandard(options);
  return options.system === '625' ? options.standard : standard;
}

/** Refuses a capture that turned out not to be of the `--system`. */
export function checkSystem({ system }: { system?: string }, standard: string, name: string): void {
  if (system === undefined || systemStandards[system]?.includes(standard)) return;
  const problem = `${name} is ${standard.toUpperCase()}, which does not have ${system} lines.`;
  throw new StudioswingError('invalid-input', problem, 'Leave out --system, and it is found from the signal.');
}
