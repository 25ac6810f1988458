import { lightToSignal, signalToLight, StudioswingError } from '@studioswing/core';
import { writeCube } from '@studioswing/core/internal';
import { type CorrectionOptions, planCorrection, rowsOf } from './correction.js';

/** A correction, and how finely its LUT follows it. */
export interface LutOptions extends CorrectionOptions {
  /** Points along each side of the cube, from 2 to 129. The default is 33. */
  readonly points?: number;
}

const maxPoints = 129;

function applyRows(rows: readonly number[][], [red, green, blue]: readonly number[]): number[] {
  return rows.map((row) => row[0] * red + row[1] * green + row[2] * blue + row[3]);
}

/**
 * The text of a `.cube` file that makes a correction. Its entries go beyond 0..1 where the correction does: a reader
 * clips after it has interpolated, and clipping before that would bend every cell that the edge passes through.
 */
export function correctionLut({ points = 33, ...options }: LutOptions): string {
  const { purposes, redecode, light } = planCorrection(options);
  if (purposes.length === 0) {
    throw new StudioswingError(
      'invalid-option',
      'This LUT would change nothing.',
      'Make --encoded-as differ from --decoded-as, --encoded-range from --decoded-range, or --from from --to.',
    );
  }
  if (!Number.isInteger(points) || points < 2 || points > maxPoints) {
    throw new StudioswingError(
      'invalid-option',
      `--points cannot be ${points}.`,
      `Give a whole number from 2 to ${maxPoints}.`,
    );
  }
  const [redecodeRows, gamutRows] = [rowsOf(redecode), rowsOf({ weights: light?.gamut ?? [] })];
  function map(rgb: readonly number[]): number[] {
    const signal = applyRows(redecodeRows, rgb);
    if (!light) return signal;
    const linear = applyRows(
      gamutRows,
      signal.map((level) => signalToLight(light.fromCurve, level)),
    );
    return linear.map((level) => lightToSignal(light.toCurve, level));
  }
  return writeCube({ title: `Studioswing: ${purposes.join(', ')}`, size: points, map });
}

/** Such as `undo-bt601-read-as-bt709.cube`. */
export function lutFileName(options: CorrectionOptions): string {
  return `${planCorrection(options).purposes.join(' and ').replaceAll(' ', '-')}.cube`;
}

/** The faults that streamers meet, for the LUTs that come ready-made. */
export const commonCorrections: readonly CorrectionOptions[] = [
  { encodedAs: 'bt601', decodedAs: 'bt709' },
  { encodedAs: 'bt709', decodedAs: 'bt601' },
  { encodedRange: 'limited', decodedRange: 'full' },
  { encodedRange: 'full', decodedRange: 'limited' },
  { from: 'bt601-525', to: 'bt709' },
  { from: 'bt709', to: 'srgb' },
];
