import type { Size } from '../format/geometry.js';
import type { FilterPass } from '../plan/chroma-filters.js';
import type { Resampling } from '../plan/plan.js';

/** One component's values, row by row. Sums of whole codes stay far below 2^53, so doubles hold them exactly. */
export interface Samples extends Size {
  readonly values: ArrayLike<number>;
}

/** Where a pass's taps fall for one output sample. */
export interface TapWindow {
  /** Which of the pass's phases it is, counting through the top field's and then the bottom field's. */
  readonly phase: number;
  readonly taps: readonly number[];
  /** The input sample under a tap, in an input of this length. */
  readonly index: (tap: number, inputLength: number) => number;
}

export function tapWindow({ fields, step }: FilterPass, output: number): TapWindow {
  const field = output % fields.length;
  const phases = fields[field];
  const inField = Math.floor(output / fields.length);
  const { first, taps } = phases[inField % phases.length];
  const start = Math.floor(inField / phases.length) * step + first;

  function index(tap: number, inputLength: number): number {
    const lastInField = Math.floor((inputLength - 1 - field) / fields.length);
    const clamped = Math.max(0, Math.min(start + tap, lastInField));
    // In a picture two lines high the bottom field has no chroma row of its own, and shares the top field's.
    return Math.min(clamped * fields.length + field, inputLength - 1);
  }
  return { phase: field * phases.length + (inField % phases.length), taps, index };
}

/** The input samples that make one output sample, each with its weight. */
export function tapsAt(pass: FilterPass, output: number, inputLength: number): { index: number; weight: number }[] {
  const { taps, index } = tapWindow(pass, output);
  return taps.map((weight, tap) => ({ index: index(tap, inputLength), weight }));
}

function filterAcross(input: Samples, pass: FilterPass, picture: Size): Samples {
  const width = Math.ceil(picture.width / pass.factor);
  const taps = Array.from({ length: width }, (_, x) => tapsAt(pass, x, input.width));
  const values = new Float64Array(width * input.height);
  for (let y = 0; y < input.height; y++) {
    for (let x = 0; x < width; x++) {
      for (const { index, weight } of taps[x]) values[y * width + x] += weight * input.values[y * input.width + index];
    }
  }
  return { width, height: input.height, values };
}

function filterDown(input: Samples, pass: FilterPass, picture: Size): Samples {
  const { width } = input;
  const height = Math.ceil(picture.height / pass.factor);
  const values = new Float64Array(width * height);
  for (let y = 0; y < height; y++) {
    for (const { index, weight } of tapsAt(pass, y, input.height)) {
      for (let x = 0; x < width; x++) values[y * width + x] += weight * input.values[index * width + x];
    }
  }
  return { width, height, values };
}

/** The filters' sums at the new positions, not yet divided by their gain. */
export function resample(input: Samples, { horizontal, vertical }: Resampling, picture: Size): Samples {
  const across = horizontal.reduce((samples, pass) => filterAcross(samples, pass, picture), input);
  return vertical.reduce((samples, pass) => filterDown(samples, pass, picture), across);
}
