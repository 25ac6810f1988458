import type { Frame } from '@studioswing/core';
import type { Box, Canvas, Ink } from '@studioswing/core/internal';
import type { Source } from './axis.js';
import { blend, inks, packed } from './style.js';

/** Draws a scope's graticule once, and gives the function that adds one frame's trace to a copy of it. */
export type Plotter = (
  graticule: Canvas,
  source: Source,
  samples: number,
) => (frame: Frame, pixels: Uint32Array) => void;

/** A colour for each count up to `brightest`. The scale is logarithmic, and even one sample shows. */
export function phosphor(ink: Ink, brightest: number): Uint32Array {
  const top = Math.max(1, Math.round(brightest));
  return new Uint32Array(top + 1).map((_, count) =>
    packed(blend(inks.ground, ink, 0.15 + (0.85 * Math.log1p(count)) / Math.log1p(top))),
  );
}

/** Where each of `bins` bins starts along `length` pixels, and where the last one ends. */
export function binEdges(start: number, length: number, bins: number): Int32Array {
  return new Int32Array(bins + 1).map((_, bin) => start + Math.round((bin * length) / bins));
}

/** The pixel that stands `place` of the way up a box. */
export function heightIn({ y, height }: Box, place: number): number {
  return y + Math.floor((1 - place) * height);
}

/** The pixel that stands `place` of the way across a box. */
export function widthIn({ x, width }: Box, place: number): number {
  return x + Math.floor(place * width);
}
