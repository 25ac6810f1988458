import { type Box, type Canvas, type CodeSpace, fillBox, type Ink } from '@studioswing/core/internal';
import { type Axis, componentsOf, createChannel, levelAxis, placeOn } from './axis.js';
import { createSampler } from '../sampling/sampler.js';
import { dotSize, heading, inks, label, levelMarks, rgbLanes } from './style.js';
import { binEdges, heightIn, phosphor, type Plotter } from './trace.js';

function drawGraticule(canvas: Canvas, plot: Box, space: CodeSpace, axis: Axis): void {
  const dot = dotSize(canvas);
  for (const { code, ink, percent } of levelMarks(space, plot.height)) {
    const y = heightIn(plot, placeOn(axis, code));
    fillBox(canvas, { ...plot, y, height: 1 }, ink);
    if (percent === undefined) continue;
    label(canvas, `${percent}%`, [plot.x - 3 * dot, y], 1);
    label(canvas, String(code), [plot.x + plot.width + 3 * dot, y], 0, inks.strongRule);
  }
}

function tally(bins: Int32Array, columnOf: Int32Array, columns: number, counts: Int32Array): void {
  for (let sample = 0; sample < bins.length; sample++) counts[bins[sample] * columns + columnOf[sample]]++;
}

interface Lane {
  readonly left: number;
  readonly columns: number;
  readonly counts: Int32Array;
  readonly colours: Uint32Array;
}

/** `edges` runs down the canvas, and bins run up it. */
function paint({ left, columns, counts, colours }: Lane, edges: Int32Array, pixels: Uint32Array, stride: number): void {
  const [bins, brightest] = [edges.length - 1, colours.length - 1];
  for (let row = 0; row < bins; row++) {
    const first = (bins - 1 - row) * columns;
    const [start, end] = [edges[row] * stride + left, edges[row + 1] * stride];
    for (let column = 0; column < columns; column++) {
      const count = counts[first + column];
      if (count === 0) continue;
      for (let at = start + column; at < end; at += stride) pixels[at] = colours[Math.min(count, brightest)];
    }
  }
  counts.fill(0);
}

/** Level against position across the picture, for each of some components side by side. */
function levelPlotter(name: string, as: 'ycbcr' | 'rgb', laneInks: readonly Ink[]): Plotter {
  return (graticule, source, samples) => {
    const { space } = source;
    const dot = dotSize(graticule);
    const [left, right, gap] = [30 * dot, (6 * String(2 ** space.depth).length + 6) * dot, 4 * dot];
    const plot = { x: left, y: 16 * dot, width: graticule.width - left - right, height: graticule.height - 20 * dot };
    const axis = levelAxis(space.range, space.depth, plot.height);
    heading(graticule, name, space);
    drawGraticule(graticule, plot, space, axis);

    const columns = Math.floor((plot.width + gap) / laneInks.length) - gap;
    const sampler = createSampler(source.format, columns, samples / laneInks.length);
    const columnOf = new Int32Array(sampler.across).map((_, sample) => (sample * columns) / sampler.across);
    const edges = binEdges(plot.y, plot.height, axis.bins);
    const lanes = laneInks.map((ink, index) => ({
      channel: createChannel(source, source[as], index, axis),
      left: plot.x + index * (columns + gap),
      columns,
      counts: new Int32Array(columns * axis.bins),
      colours: phosphor(ink, (24 * sampler.across * sampler.down) / columns / axis.bins),
    }));
    const components = componentsOf(lanes.map(({ channel }) => channel));

    return (frame, pixels) => {
      sampler.forEachRow(frame, components, (row) => {
        for (const { channel, counts } of lanes) tally(channel.binsOf(row), columnOf, columns, counts);
      });
      for (const lane of lanes) paint(lane, edges, pixels, graticule.width);
    };
  };
}

export const plotWaveform = levelPlotter("Waveform Y'", 'ycbcr', [inks.luma]);

export const plotParade = levelPlotter(
  "Parade R'G'B'",
  'rgb',
  rgbLanes.map(({ ink }) => ink),
);
