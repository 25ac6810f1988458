import type { Point } from '../card/layout.js';
import type { Channel } from './picture.js';

/** A bull's-eye, in pixels. */
export interface Mark {
  readonly centre: Point;
  readonly diameter: Point;
}

/** The bands that a line through a mark crosses, in sixths of its diameter. */
const bands = [1, 1, 2, 1, 1];

interface Crossing {
  readonly middle: number;
  readonly length: number;
}

/** Calls `found` wherever a line of samples crosses light and dark bands in a mark's proportions. */
function scan(
  at: (index: number) => number,
  first: number,
  last: number,
  threshold: number,
  found: (crossing: Crossing) => void,
): void {
  const edges: number[] = [];
  // Beyond its ends the line is dark, so that a mark may touch the edge of the picture.
  let before = 0;
  for (let index = first; index <= last + 1; index++) {
    const value = index > last ? 0 : at(index);
    if (value > threshold !== before > threshold) {
      edges.push(index - 0.5 + (threshold - before) / (value - before));
      if (edges.length > bands.length + 1) edges.shift();
      if (edges.length > bands.length && value <= threshold) {
        const length = edges[bands.length] - edges[0];
        const unit = length / 6;
        const fits = bands.every((band, each) => Math.abs(edges[each + 1] - edges[each] - band * unit) < 0.5 * unit);
        if (fits) found({ middle: edges.reduce((total, edge) => total + edge) / edges.length, length });
      }
    }
    before = value;
  }
}

/** The crossing of a mark along one axis, if the line through `point` has one there. */
function crossingAt(luma: Channel, point: Point, axis: 0 | 1, reach: number, threshold: number): Crossing | undefined {
  const [column, row] = point.map(Math.floor);
  const at = axis === 0 ? (x: number) => luma.at(x, row) : (y: number) => luma.at(column, y);
  const first = Math.max(0, Math.floor(point[axis] - reach));
  const last = Math.min((axis === 0 ? luma.width : luma.height) - 1, Math.ceil(point[axis] + reach));
  let result: Crossing | undefined;
  scan(at, first, last, threshold, (crossing) => {
    if (Math.abs(crossing.middle - point[axis]) < crossing.length / 5) result = crossing;
  });
  return result;
}

/** Whether the light and the dark ring go all the way round. Text and bar codes have the bands, but not the rings. */
function hasRings(luma: Channel, { centre, diameter }: Mark, threshold: number): boolean {
  const spokes = 12;
  let wrong = 0;
  for (let spoke = 0; spoke < spokes; spoke++) {
    const angle = (2 * Math.PI * spoke) / spokes;
    const isLight = (radius: number): boolean =>
      luma.at(
        Math.floor(centre[0] + radius * diameter[0] * Math.cos(angle)),
        Math.floor(centre[1] + radius * diameter[1] * Math.sin(angle)),
      ) > threshold;
    wrong += Number(isLight(3 / 12)) + Number(!isLight(5 / 12));
  }
  return wrong <= spokes / 3;
}

/** The mark at about `point`, measured afresh. `size` is about its width. */
export function markNear(luma: Channel, point: Point, size: number, threshold: number): Mark | undefined {
  const down = crossingAt(luma, point, 1, 2.5 * size, threshold);
  const across = down && crossingAt(luma, [point[0], down.middle], 0, size, threshold);
  const again = across && crossingAt(luma, [across.middle, down.middle], 1, down.length, threshold);
  const mark = again && ({ centre: [across.middle, again.middle], diameter: [across.length, again.length] } as const);
  return mark && hasRings(luma, mark, threshold) ? mark : undefined;
}

/** A picture full of bull's-eyes is not searched for ever. */
const mostMarks = 64;

/** Every bull's-eye whose light and dark lie either side of `threshold`, the largest first. */
export function findMarks(luma: Channel, threshold: number): Mark[] {
  const marks: Mark[] = [];
  const isKnown = (x: number, y: number): boolean =>
    marks.some(
      ({ centre, diameter }) => Math.abs(x - centre[0]) < diameter[0] / 2 && Math.abs(y - centre[1]) < diameter[1] / 2,
    );
  // The middle disc of the smallest mark that can be read is three rows high.
  for (let row = 0; row < luma.height && marks.length < mostMarks; row += 2) {
    const at = (column: number): number => luma.at(column, row);
    scan(at, 0, luma.width - 1, threshold, ({ middle, length }) => {
      const mark = isKnown(middle, row) ? undefined : markNear(luma, [middle, row + 0.5], length, threshold);
      if (mark) marks.push(mark);
    });
  }
  return marks.sort((a, b) => b.diameter[0] - a.diameter[0]).slice(0, mostMarks);
}
