import type { Box } from '@studioswing/core/internal';
import * as layout from '../card/layout.js';
import { boxAround, centreOf, grid, inset, type Point, ticks } from '../card/layout.js';
import { type CardView, lumaIn } from './card-view.js';
import { placeBox } from './placement.js';
import { indices, share } from './statistics.js';

/** The part of the card, from 0 to 1, that is missing at each edge. */
export type Margins = Readonly<Record<'left' | 'right' | 'top' | 'bottom', number>>;

/** Everything but the background, with room for blur. */
const occupied: readonly Box[] = [
  ...ticks,
  ...layout.sitingTargets,
  ...layout.colourPatches,
  ...layout.greySteps,
  ...layout.ramps,
  ...layout.counterCells,
  ...layout.identityCells.upper,
  ...layout.identityCells.lower,
  ...layout.markCentres.map((centre) => boxAround(centre, 2 * layout.marks.radii[0])),
  layout.captionArea,
].map((box) => inset(box, -1));

function contains({ x, y, width, height }: Box, point: Point): boolean {
  return point[0] >= x && point[0] <= x + width && point[1] >= y && point[1] <= y + height;
}

/**
 * Whether the card is there along a line that runs beside an edge: its ticks, and its background between them.
 * Parts of the line beyond the picture are left out, since they are another edge's loss.
 */
function isPresent(view: CardView, axis: 0 | 1, position: number): boolean {
  const point = (along: number): Point => (axis === 0 ? [position, along] : [along, position]);
  const levels = (points: Point[]): number[] =>
    points.map((each) => lumaIn(view, boxAround(each, 0))).filter(Number.isFinite);
  const everywhere = indices((axis === 0 ? grid.height : grid.width) / 2).map((index) => point(2 * index + 0.5));
  const open = levels(everywhere.filter((each) => !occupied.some((box) => contains(box, each))));
  const crossed = ticks.filter((tick) => contains(inset(tick, 0.4), point(centreOf(tick)[1 - axis])));
  const onTicks = levels(crossed.map((tick) => point(centreOf(tick)[1 - axis])));
  const tolerance = 0.05 * (view.light - view.dark);
  // Less than half is enough, so that a logo or a box over one corner is not taken for a crop.
  const mostly = (found: number[], level: number, within: number): boolean =>
    share(found, (each) => Math.abs(each - level) < within * tolerance) > 0.42;
  return onTicks.length > 2
    ? mostly(onTicks, view.light, 8) && mostly(open, view.background, 2.5)
    : mostly(open, view.background, 1);
}

const finest = 0.25;

/** Grid units lost at one edge: beyond the picture, or cropped before the card was put into a larger scene. */
function lostAt(view: CardView, axis: 0 | 1, side: 1 | -1): number {
  const { origin, scale } = view.placement;
  const length = axis === 0 ? grid.width : grid.height;
  const edge = side === 1 ? 0 : length;
  const pictureEdges = [0, axis === 0 ? view.picture.width : view.picture.height];
  const beyond = Math.max(
    0,
    Math.min(...pictureEdges.map((pixel) => side * ((pixel - origin[axis]) / scale[axis] - edge))),
  );
  // The outermost pixel is shared with whatever lies round the card.
  const first = Math.max(beyond + 1 / Math.abs(scale[axis]), 0.5);
  const deepest = layout.markCentres[0][axis] - layout.marks.radii[0];
  let depth = first;
  while (depth < deepest && !isPresent(view, axis, edge + side * depth)) depth += finest;
  return depth === first ? beyond : depth - finest / 2;
}

export function readMargins(view: CardView): Margins {
  return {
    left: lostAt(view, 0, 1) / grid.width,
    right: lostAt(view, 0, -1) / grid.width,
    top: lostAt(view, 1, 1) / grid.height,
    bottom: lostAt(view, 1, -1) / grid.height,
  };
}

/** The whole card in the picture's pixels, with any part that lies beyond them. */
export function cardArea({ placement }: Pick<CardView, 'placement'>): Box {
  return placeBox(placement, { x: 0, y: 0, ...grid });
}
