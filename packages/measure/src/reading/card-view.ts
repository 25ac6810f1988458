import type { Box } from '@studioswing/core/internal';
import { type CardIdentity, decodeIdentity } from '../card/identity.js';
import { boxAround, centreOf, identityCells, inset, markCentres, marks, type Point } from '../card/layout.js';
import { type Field, holds, levelIn, type Picture } from './picture.js';
import { type Placement, placeBox } from './placement.js';
import { median } from './statistics.js';

/** A card in one picture, with the luma that its furniture has come to have there. */
export interface CardView {
  readonly picture: Picture;
  readonly placement: Placement;
  readonly light: number;
  readonly dark: number;
  readonly background: number;
}

type Placed = Pick<CardView, 'picture' | 'placement'>;

/** The luma of a part of the card, or NaN if that lies outside the picture. */
export function lumaIn({ picture, placement }: Placed, box: Box, field?: Field): number {
  const pixels = placeBox(placement, box);
  return holds(picture, pixels) ? levelIn(picture.channels[0], pixels, field).mean : NaN;
}

/** `corners` are the centres of the marks that can be seen. */
export function viewCard(picture: Picture, placement: Placement, corners: readonly Point[] = markCentres): CardView {
  const placed = { picture, placement };
  const levels = (points: readonly Point[]): number[] =>
    points.map((point) => lumaIn(placed, boxAround(point, 1))).filter(Number.isFinite);
  const [outer, middle, inner] = marks.radii;
  const ring = (middle + inner) / 2;
  // A round mark fills its square along one axis only, and the dark ring is where it should be along that one.
  const dark = corners.map(([x, y]) =>
    Math.min(
      ...levels([
        [x + ring, y],
        [x, y + ring],
      ]),
    ),
  );
  const beside = corners.flatMap(([x, y]) => [-outer, outer].map((side): Point => [x + side, y + outer]));
  return { ...placed, light: median(levels(corners)), dark: median(dark), background: median(levels(beside)) };
}

/** Whether a cell is lit, or undefined if it is neither light nor dark. */
export function isLit(view: CardView, cell: Box, field?: Field): boolean | undefined {
  const luma = lumaIn(view, inset(cell, cell.width * 0.3, cell.height * 0.3), field);
  const lightness = (luma - view.dark) / (view.light - view.dark);
  return Math.abs(lightness - 0.5) > 0.12 ? lightness > 0.5 : undefined;
}

/** Whether the background shows above and below a cell's panel, and not in the cell: then nothing covers it. */
function isUncovered(view: CardView, cell: Box, middle: number): boolean {
  const isBackground = (y: number, tolerance: number): boolean =>
    Math.abs(lumaIn(view, boxAround([centreOf(cell)[0], y], 1)) - view.background) <
    tolerance * (view.light - view.dark);
  return (
    [-1, 1].every((side) => isBackground(middle + side * marks.radii[0], 0.08)) &&
    !isBackground(centreOf(cell)[1], 0.06)
  );
}

/** Reads each bit from both copies where they agree, and else from the one that is not covered. */
export function readIdentity(view: CardView): CardIdentity | undefined {
  const bits: boolean[] = [];
  for (const [index, upperCell] of identityCells.upper.entries()) {
    const lowerCell = identityCells.lower[index];
    const [upper, lower] = [isLit(view, upperCell), isLit(view, lowerCell)];
    if (upper !== undefined && lower === upper) {
      bits.push(upper);
      continue;
    }
    const votes = [
      ...(upper !== undefined && isUncovered(view, upperCell, marks.top) ? [upper] : []),
      ...(lower !== undefined && isUncovered(view, lowerCell, marks.bottom) ? [lower] : []),
    ];
    if (votes.length !== 1) return undefined;
    bits.push(votes[0]);
  }
  return decodeIdentity(bits);
}
