import { StudioswingError } from '@studioswing/core';
import { ntscSetup } from './standards.js';

/** The numeric options, for every host that offers them. */
export const optionLimits = {
  noise: { min: 0, max: 200, default: 0, help: 'Noise in the video band, in millivolts rms' },
  ghost: { min: -0.5, max: 0.5, default: 0, help: "An echo's strength, as a share of the signal" },
  ghostDelay: { min: 0, max: 30, default: 1.5, help: "The echo's delay, in microseconds" },
  phaseError: { min: -180, max: 180, default: 0, help: "Degrees by which the picture's subcarrier is off the burst's" },
  setup: { min: 0, max: 10, default: ntscSetup, help: "NTSC's black, in IRE above blanking; 0 in Japan" },
} as const;

type Name = keyof typeof optionLimits;

/** The numeric options, checked, with their defaults filled in. */
export function checkedNumbers(options: Readonly<Partial<Record<Name, number>>>): Record<Name, number> {
  const entries = Object.entries(optionLimits).map(([name, { min, max, default: usual }]) => {
    const value = options[name as Name] ?? usual;
    if (value >= min && value <= max) return [name, value];
    const option = name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    throw new StudioswingError(
      'invalid-option',
      `--${option} cannot be ${value}.`,
      `Give a number from ${min} to ${max}.`,
    );
  });
  return Object.fromEntries(entries) as Record<Name, number>;
}
