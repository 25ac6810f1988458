import { StudioswingError } from '@studioswing/core';
import { mean, sequence } from '../dsp/arithmetic.js';
import { toneFitter } from '../dsp/tone.js';
import type { LockedFrame } from '../sync/locked-frame.js';
import { perSample } from './line-rows.js';
import { type CompositeStandard, raster525, rasters, samplesPerMicrosecond, secam } from './standards.js';

/** Volts squared: a carrier of 15 mV. */
const faintestCarrier = 0.015 ** 2;

/** The standard of a frame, or nothing if it has 625 lines and no colour. PAL's burst stops; SECAM's carrier goes on. */
export function identifyStandard(frame: LockedFrame): CompositeStandard | undefined {
  if (frame.raster === raster525) return 'ntsc';
  const lines = sequence(250, (index) => 40 + index).filter((line) => frame.found[line]);
  const [noise, early, late] = [2, 6.1, 8.6].map((time) => {
    const fit = toneFitter(
      time * samplesPerMicrosecond,
      (time + 1.3) * samplesPerMicrosecond,
      perSample(secam.bell.centre),
    );
    return mean(lines.map((line) => fit(frame.dsp.heap, frame.row(line)).amplitude ** 2));
  });
  if (!(early - noise > Math.max(faintestCarrier, noise / 2))) return undefined;
  return late - noise > 0.5 * (early - noise) ? 'secam' : 'pal';
}

/** Refuses a frame that has another number of lines than the standard that it was said to be. */
export function checkRaster({ raster }: LockedFrame, standard: CompositeStandard | undefined, name: string): void {
  if (standard === undefined || rasters[standard] === raster) return;
  throw new StudioswingError(
    'invalid-input',
    `${name} has ${raster.system.name} lines, but ${standard.toUpperCase()} has ${rasters[standard].system.name}.`,
    'Leave out --standard, and it is found from the signal.',
  );
}
