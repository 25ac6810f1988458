// The limits on what is read. Each is above real use, and is checked before memory or time is spent.

import { type ErrorCode, StudioswingError } from './error.js';
import type { Size } from './format/geometry.js';
import type { Fraction } from './format/video-format.js';

/** The longest side of a picture, in pixels. */
export const maxDimension = 16384;

/** Frames a second: from a time-lapse's one an hour to a high-speed camera's. */
export const [minRate, maxRate] = [1 / 3600, 1_000_000];

/** A Y4M header or frame line. Real ones have under a hundred bytes. */
export const maxY4mLineBytes = 4096;

/** All that a PNG holds beside its pixels: profiles, text and the like. */
export const maxPngMetadataBytes = 2 ** 26;

/** A file that is read whole, such as a table or a teletext page. */
export const maxWholeFileBytes = 2 ** 28;

/** `name` is that of the file that claims this size, if one does. */
export function checkSize({ width, height }: Size, name?: string): void {
  if ([width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= maxDimension)) return;
  throw new StudioswingError(
    'invalid-input',
    `${name === undefined ? '' : `${name}: `}${width}x${height} is not a picture size that can be handled.`,
    `Width and height are whole numbers from 1 to ${maxDimension}.`,
  );
}

/** `name` is that of the option or the file that gives this rate. */
export function checkRate({ num, den }: Fraction, name: string, code: ErrorCode = 'invalid-option'): void {
  if ([num, den].every((term) => Number.isInteger(term) && term > 0) && num / den >= minRate && num / den <= maxRate) {
    return;
  }
  const problem = `${name}: ${num}/${den} frames a second is not a rate that can be handled.`;
  throw new StudioswingError(code, problem, `A rate is a ratio of whole numbers, from 1/${1 / minRate} to ${maxRate}.`);
}
