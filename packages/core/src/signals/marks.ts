// A signal's shapes once the output is known: in pixels and codes. These few lines of arithmetic are all that a host
// must copy to give the same bytes.

import type { Clock, Condition } from './signal.js';

/** Pixels. The right and bottom edges are not included, and any edge may lie outside the picture. */
export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** One code for each of Y', Cb and Cr, or R', G' and B'. */
export type Codes = readonly number[];

/** In 2^32ths of a turn. With `u` and `v` in pixels from the origin: `start + linear u + across u² + down v²`. */
export interface SweepPhase {
  readonly originX: number;
  readonly originY: number;
  readonly start: number;
  readonly linear: number;
  readonly across: number;
  readonly down: number;
}

export type Fill =
  | { readonly kind: 'box'; readonly codes: Codes }
  | { readonly kind: 'ellipse'; readonly codes: Codes }
  | { readonly kind: 'ramp'; readonly from: Codes; readonly to: Codes }
  | { readonly kind: 'sweep'; readonly from: Codes; readonly to: Codes; readonly phase: SweepPhase }
  /** A whole row of each component, at the component's own width. */
  | { readonly kind: 'samples'; readonly codes: readonly Codes[] };

export type Mark = Fill &
  Rectangle & {
    /** Keeps to the even (0) or the odd (1) rows. */
    readonly parity?: 0 | 1;
    /** Empty for a mark that is always there. */
    readonly when: readonly Condition<Clock>[];
  };

/** `step` of `steps` from one code to another, rounded half up. */
export function blend(from: number, to: number, step: number, steps: number): number {
  return Math.floor((2 * (from * (steps - step) + to * step) + steps) / (2 * steps));
}

/** A sweep is `blend(from, to, sineTable()[phase >>> sineShift], sinePeak)`. */
export const sineShift = 20;
export const sineSteps = 2 ** (32 - sineShift);
export const sinePeak = 65_536;

let sines: readonly number[] | undefined;

/** One turn of a sine, from 0 to `sinePeak`. No entry is near a tie, so any maths library gives this table. */
export function sineTable(): readonly number[] {
  return (sines ??= Array.from({ length: sineSteps }, (_, step) =>
    Math.round((sinePeak / 2) * (1 + Math.sin((2 * Math.PI * step) / sineSteps))),
  ));
}

export function sineAt({ originX, originY, start, linear, across, down }: SweepPhase, x: number, y: number): number {
  const [u, v] = [x - originX, y - originY];
  return sineTable()[(start + Math.imul(linear, u) + Math.imul(across, u * u) + Math.imul(down, v * v)) >>> sineShift];
}

/** Whether a pixel's middle is in the ellipse that fills a rectangle. Each side is one product, taken in doubles. */
export function inEllipse({ left, top, right, bottom }: Rectangle, x: number, y: number): boolean {
  const [width, height] = [right - left, bottom - top];
  const [u, v] = [2 * x + 1 - left - right, 2 * y + 1 - top - bottom];
  return u * height * (u * height) <= width * width * (height * height - v * v);
}
