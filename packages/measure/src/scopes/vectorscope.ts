import { codeLevels } from '@studioswing/core';
import {
  applyMap,
  type Box,
  type Canvas,
  type CodeSpace,
  drawLine,
  drawOutline,
  encodeMap,
  type Ink,
  type Point,
  ratio,
  toNumber,
} from '@studioswing/core/internal';
import { type Axis, componentsOf, createAxis, createChannel, placeOn } from './axis.js';
import { createSampler } from '../sampling/sampler.js';
import { blend, dotSize, heading, inks, label } from './style.js';
import { binEdges, heightIn, phosphor, type Plotter, widthIn } from './trace.js';

/** Round the hexagon, with R', G' and B' each off or on. */
const bars = { R: [1, 0, 0], Yl: [1, 1, 0], G: [0, 1, 0], Cy: [0, 1, 1], B: [0, 0, 1], Mg: [1, 0, 1] } as const;

const samplesAcross = 256;
const white: Ink = [255, 255, 255];

/** In full range 100% bars reach the last codes, and their targets need room beyond them. */
const marginCodes = 16;

/** The Cb and Cr of a bar at `percent` of full amplitude. */
function barChroma(space: CodeSpace, bar: readonly number[], percent: number): Point {
  const rgb = bar.map((on) => ratio(on * percent, 100));
  const [, cb, cr] = applyMap(encodeMap(space), rgb).map(toNumber);
  return [cb, cr];
}

function barInk(bar: readonly number[]): Ink {
  return blend([255 * bar[0], 255 * bar[1], 255 * bar[2]], white, 0.4);
}

function drawGraticule(canvas: Canvas, plot: Box, space: CodeSpace, axis: Axis): void {
  const dot = dotSize(canvas);
  const { zero, span } = codeLevels(space.range, space.depth).chroma;
  const at = ([cb, cr]: Point): Point => [widthIn(plot, placeOn(axis, cb)), heightIn(plot, placeOn(axis, cr))];
  drawLine(canvas, at([zero - span / 2, zero]), at([zero + span / 2, zero]), inks.rule);
  drawLine(canvas, at([zero, zero - span / 2]), at([zero, zero + span / 2]), inks.rule);
  const corners = Object.values(bars).map((bar) => at(barChroma(space, bar, 100)));
  drawOutline(canvas, corners, inks.rule);

  const target = ([x, y]: Point, reach: number, ink: Ink): void => {
    const [left, right, top, bottom] = [x - reach, x + reach, y - reach, y + reach];
    // prettier-ignore
    drawOutline(canvas, [[left, top], [right, top], [right, bottom], [left, bottom]], ink);
  };
  for (const [name, bar] of Object.entries(bars)) {
    const ink = blend(inks.ground, barInk(bar), 0.6);
    const [x, y] = at(barChroma(space, bar, 75));
    target([x, y], 5 * dot, ink);
    target(at(barChroma(space, bar, 100)), 3 * dot, ink);
    label(canvas, name, [x, y + 13 * dot * (bar[0] ? 1 : -1)], 0.5, ink);
  }
}

/** The trace takes the colour of the nearest bar, or white near the middle. */
function tintsOf(space: CodeSpace, axis: Axis): Uint8Array {
  const { zero } = codeLevels(space.range, space.depth).chroma;
  const places = [...Object.values(bars).map((bar) => barChroma(space, bar, 25)), [zero, zero]].map((chroma) =>
    chroma.map((code) => placeOn(axis, code) * axis.bins),
  );
  return new Uint8Array(axis.bins ** 2).map((_, cell) => {
    const [column, row] = [cell % axis.bins, Math.floor(cell / axis.bins)];
    const distances = places.map(([cb, cr]) => (column - cb) ** 2 + (row - cr) ** 2);
    return distances.indexOf(Math.min(...distances));
  });
}

function tally(cb: Int32Array, cr: Int32Array, bins: number, counts: Int32Array): void {
  for (let sample = 0; sample < cb.length; sample++) counts[cr[sample] * bins + cb[sample]]++;
}

/** Cr against Cb, with targets for 75% and 100% bars in the picture's own matrix. */
export const plotVectorscope: Plotter = (graticule, source, samples) => {
  const { width, height } = graticule;
  const dot = dotSize(graticule);
  const side = Math.min(width - 8 * dot, height - 16 * dot);
  const plot = { x: (width - side) >> 1, y: (height + 10 * dot - side) >> 1, width: side, height: side };
  const axis = createAxis(source.space.depth, side, marginCodes);
  heading(graticule, 'Vectorscope', source.ycbcr);
  drawGraticule(graticule, plot, source.ycbcr, axis);

  const { bins } = axis;
  const [cb, cr] = [1, 2].map((index) => createChannel(source, source.ycbcr, index, axis));
  const components = componentsOf([cb, cr]);
  const sampler = createSampler(source.format, samplesAcross, samples / 2);
  const brightest = Math.max(1, Math.round((sampler.across * sampler.down) / 500));
  const colours = [...Object.values(bars).map(barInk), white].map((ink) => phosphor(ink, brightest));
  const tints = tintsOf(source.ycbcr, axis);
  const [columnEdges, rowEdges] = [plot.x, plot.y].map((start) => binEdges(start, side, bins));
  const counts = new Int32Array(bins * bins);

  return (frame, pixels) => {
    sampler.forEachRow(frame, components, (row) => tally(cb.binsOf(row), cr.binsOf(row), bins, counts));
    for (let cell = 0; cell < counts.length; cell++) {
      if (counts[cell] === 0) continue;
      const [column, row] = [cell % bins, bins - 1 - Math.floor(cell / bins)];
      const colour = colours[tints[cell]][Math.min(counts[cell], brightest)];
      // A flat colour is a single point, which would be lost unless it bloomed as it does on a tube.
      const bloom = counts[cell] >= brightest ? dot : 0;
      for (let y = rowEdges[row] - bloom; y < rowEdges[row + 1] + bloom; y++) {
        for (let x = columnEdges[column] - bloom; x < columnEdges[column + 1] + bloom; x++) {
          pixels[y * width + x] = colour;
        }
      }
    }
    counts.fill(0);
  };
};
