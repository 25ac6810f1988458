// Where everything lies on version 1 of the card, and its colours. Recordings of the card are kept, so nothing that
// is measured may ever move or change here: a new design is a new version, with a layout of its own.

import type { Size } from '@studioswing/core';
import type { Box } from '@studioswing/core/internal';
import type { Triple as Rgb } from '../reading/signal-colour.js';

export type Point = readonly [x: number, y: number];

/** A flat area of a known colour. */
export interface Patch extends Box {
  readonly colour: Rgb;
}

/** A grey that changes evenly from the left edge to the right. */
export interface Ramp extends Box {
  readonly from: number;
  readonly to: number;
}

/** The card is drawn on this grid, which is stretched over the whole picture. */
export const grid: Size = { width: 160, height: 90 };

export const centre: Point = [grid.width / 2, grid.height / 2];

/** The greys of the card's furniture. All keep clear of black and white, so that no fault clips them together. */
export const shades = { background: 0.18, dark: 0.08, light: 0.82 } as const;

function grey(level: number): Rgb {
  return [level, level, level];
}

export function boxAround([x, y]: Point, width: number, height = width): Box {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

export function centreOf({ x, y, width, height }: Box): Point {
  return [x + width / 2, y + height / 2];
}

/** `columns` by `rows` cells that fill an area, in reading order. */
export function cellsOf({ x, y, width, height }: Box, columns: number, rows = 1): Box[] {
  return Array.from({ length: columns * rows }, (_, index) => ({
    x: x + ((index % columns) * width) / columns,
    y: y + (Math.floor(index / columns) * height) / rows,
    width: width / columns,
    height: height / rows,
  }));
}

/** The least box that holds some others. */
export function bounds(boxes: readonly Box[]): Box {
  const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
  const width = Math.max(...boxes.map((box) => box.x + box.width)) - x;
  return { x, y, width, height: Math.max(...boxes.map((box) => box.y + box.height)) - y };
}

/** A box with this much taken off each side. */
export function inset({ x, y, width, height }: Box, across: number, down = across): Box {
  return { x: x + across, y: y + down, width: width - 2 * across, height: height - 2 * down };
}

/**
 * The four marks that the card is found by: light, dark and light discs, so that any line through the middle of one
 * crosses bands of 1:1:2:1:1. They lie far enough in to survive a crop to 4:3.
 */
export const marks = { left: 26, right: 134, top: 17, bottom: 73, radii: [6, 4, 2] } as const;

export const markCentres: readonly Point[] = [marks.top, marks.bottom].flatMap((y) =>
  [marks.left, marks.right].map((x): Point => [x, y]),
);

const identityColumns = 32;
const identityArea = (y: number): Box => boxAround([centre[0], y], 89.6, 9);

/**
 * A cell for each bit of the card's identity, twice. In the lower copy the left and right halves have changed places,
 * so any half of the card holds every bit, and a mirrored card does not read as an upright one.
 */
export const identityCells = {
  upper: cellsOf(identityArea(marks.top), identityColumns, 3),
  lower: cellsOf(identityArea(marks.bottom), identityColumns, 3).map(
    (_, index, cells) => cells[index ^ (identityColumns / 2)],
  ),
} as const;

const wings = [8, 100].map((x) => ({ x, width: 52 }));

/** The background shows for this far between one patch and the next. */
export const gutter = 2;

/** R'G'B' stays within 0.15 to 0.78, where no mix-up of BT.601, BT.709 and BT.2020 clips it. */
// prettier-ignore
const colours: readonly Rgb[] = [
  [0.78, 0.15, 0.15], [0.78, 0.47, 0.15], [0.78, 0.78, 0.15], [0.15, 0.78, 0.15],
  [0.35, 0.62, 0.62], [0.38, 0.48, 0.7], [0.45, 0.35, 0.62], [0.7, 0.42, 0.58],
  [0.15, 0.78, 0.78], [0.15, 0.47, 0.78], [0.15, 0.15, 0.78], [0.78, 0.15, 0.78],
  [0.55, 0.25, 0.25], [0.76, 0.58, 0.48], [0.6, 0.58, 0.3], [0.3, 0.48, 0.25],
];

/** Each wing has hues from all round the circle, so either will do alone. */
export const colourPatches: readonly Patch[] = wings
  .flatMap((wing) => cellsOf(inset({ ...wing, y: 26, height: 22 }, -gutter / 2), 4, 2))
  .map((cell, index) => ({ ...inset(cell, gutter / 2), colour: colours[index] }));

/** The first step is below black, and the last above white. */
const greys = [-0.04, 0, 0.05, 0.1, 0.28, 0.4, 0.55, 0.7, 0.85, 0.95, 1, 1.04];

export const greySteps: readonly Patch[] = wings
  .flatMap((wing) => cellsOf({ ...wing, y: 50, height: 8 }, greys.length / 2))
  .map((cell, index) => ({ ...cell, colour: grey(greys[index]) }));

/** The fine ramp spans about nine 8-bit codes, and shows the loss of deep bits. The coarse one shows fewer than 8. */
export const ramps: readonly Ramp[] = [
  { ...wings[0], y: 60, height: 4, from: 0.38, to: 0.42 },
  { ...wings[1], y: 60, height: 4, from: 0.42, to: 0.66 },
];

/** Squares of colour with open background round them. Luma and chroma have the same middle unless chroma has moved. */
export const sitingTargets: readonly Patch[] = (
  [
    [12, marks.top, [0.8, 0.7, 0.15]],
    [148, marks.top, [0.15, 0.75, 0.8]],
    [12, marks.bottom, [0.85, 0.45, 0.85]],
    [148, marks.bottom, [0.2, 0.78, 0.2]],
  ] as const
).map(([x, y, colour]) => ({ ...boxAround([x, y], 6), colour }));

/** The background round a siting target is clear for this far. */
export const sitingMargin = 4;

/** How far the ticks reach in from the card's edges. */
const tickLength = 3;

const tickPlaces = (length: number): number[] => Array.from({ length: length / 10 }, (_, index) => 4 + 10 * index);

/** Light ticks along each edge, which are the first thing that a crop takes. */
export const ticks: readonly Box[] = [
  ...[0, grid.height - tickLength].flatMap((y) =>
    tickPlaces(grid.width).map((x) => ({ x, y, width: 2, height: tickLength })),
  ),
  ...[0, grid.width - tickLength].flatMap((x) =>
    tickPlaces(grid.height)
      .slice(1, -1)
      .map((y) => ({ x, y, width: tickLength, height: 2 })),
  ),
];

/** A cell for each bit of the frame number's code. */
export const counterCells: readonly Box[] = cellsOf(boxAround([centre[0], 82], 89.6, 4), 26);

/** From left to right. The light moves on by one lamp a field, or by two a frame if there are no fields. */
export const lamps: readonly Box[] = cellsOf(boxAround([centre[0], 26.5], 32, 4), 8).map((cell) =>
  inset(cell, 0.25, 0),
);

/** One colour in the top field and another in the bottom field, if the card is interlaced. */
export const fieldTarget: Box = boxAround([centre[0], 63.5], 32, 4);

export const fieldColours: readonly [top: Rgb, bottom: Rgb] = [
  [0.78, 0.22, 0.15],
  [0.15, 0.42, 0.78],
];

/** The circle, the flash and the frame's number in figures. */
export const dial: Box = boxAround(centre, 30);

/** The dial flashes, and a tone sounds, for the first frames of each second. The pitch tells four seconds apart. */
export const beep = { frames: 4, hertz: [500, 750, 1000, 1250] } as const;

/** Lettering is for people: it is never read back. */
export const captionArea: Box = boxAround([centre[0], 7.25], 144, 4.5);
