import type { Size } from '@studioswing/core';
import type { Box, Edges } from '@studioswing/core/internal';
import { grid } from './layout.js';

/** A signal's areas are whole numbers, so its grid is this much finer than the layout's. */
const fineness = 20;

export const signalGrid: Size = { width: grid.width * fineness, height: grid.height * fineness };

/** A box of the layout as an area of the signal. */
export function areaOf({ x, y, width, height }: Box): Edges {
  const fine = (value: number): number => Math.round(value * fineness);
  return [fine(x), fine(y), fine(x + width), fine(y + height)];
}
