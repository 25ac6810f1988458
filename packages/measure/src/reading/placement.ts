import type { Box } from '@studioswing/core/internal';
import { markCentres, marks, type Point } from '../card/layout.js';
import type { Mark } from './marks.js';
import { fitLine } from './statistics.js';

/** Where a card lies in a picture: `pixel = origin + scale * unit`. A mirrored card has a negative scale. */
export interface Placement {
  readonly origin: Point;
  readonly scale: Point;
}

export function placePoint({ origin, scale }: Placement, [x, y]: Point): Point {
  return [origin[0] + scale[0] * x, origin[1] + scale[1] * y];
}

export function placeBox(placement: Placement, box: Box): Box {
  const [x, y] = placePoint(placement, [box.x, box.y]);
  const [width, height] = [box.width * placement.scale[0], box.height * placement.scale[1]];
  return { x: Math.min(x, x + width), y: Math.min(y, y + height), width: Math.abs(width), height: Math.abs(height) };
}

/** The placement that comes nearest to putting points of the card on points of the picture. */
export function placementThrough(units: readonly Point[], pixels: readonly Point[]): Placement {
  const [across, down] = [0, 1].map((axis) =>
    fitLine(
      units.map((point) => point[axis]),
      pixels.map((point) => point[axis]),
    ),
  );
  return { origin: [across.intercept, down.intercept], scale: [across.slope, down.slope] };
}

/** The card as it is, mirrored, upside down, and both. */
export function reflections(placement: Placement): Placement[] {
  const [topLeft, topRight, bottomLeft, bottomRight] = markCentres;
  const pixels = [topLeft, bottomRight].map((point) => placePoint(placement, point));
  return [
    [topLeft, bottomRight],
    [topRight, bottomLeft],
    [bottomLeft, topRight],
    [bottomRight, topLeft],
  ].map((units) => placementThrough(units, pixels));
}

/** A mark is round, and as big as fits a square of the grid: so it is that wide, or that high, and no more. */
export function suits({ scale }: Placement, { diameter }: Mark): boolean {
  const filled = Math.max(...[0, 1].map((axis) => diameter[axis] / Math.abs(2 * marks.radii[0] * scale[axis])));
  return filled > 0.8 && filled < 1.2;
}

/** The placement with two marks at opposite corners. */
export function diagonalPlacement(a: Mark, b: Mark): Placement {
  const [topLeft, bottomRight] = [Math.min, Math.max].map((end): Point => [
    end(a.centre[0], b.centre[0]),
    end(a.centre[1], b.centre[1]),
  ]);
  return placementThrough([markCentres[0], markCentres[3]], [topLeft, bottomRight]);
}

/**
 * Two marks along one side fix the scale along that side alone. These are the placements to try for the other
 * scale, in order of size, on one side of the marks and then on the other.
 */
export function sidePlacements(a: Mark, b: Mark): Placement[][] {
  const axis = [0, 1].find((each) => Math.abs(a.centre[each] - b.centre[each]) < a.diameter[each] / 6);
  if (axis === undefined) return [];
  const span = markCentres[3][axis] - markCentres[0][axis];
  const leastScale = (0.85 * a.diameter[axis]) / (2 * marks.radii[0]);
  return [1, -1].map((side) =>
    Array.from({ length: 160 }, (_, step) => {
      const shift = side * span * leastScale * 1.004 ** step;
      const centre: Point = axis === 0 ? [b.centre[0] + shift, b.centre[1]] : [b.centre[0], b.centre[1] + shift];
      return diagonalPlacement(a, { ...b, centre });
    }).filter((placement) => suits(placement, a)),
  );
}
