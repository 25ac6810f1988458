import { type Box, fillBox } from '@studioswing/core/internal';
import { componentsOf, createChannel, levelAxis, placeOn } from './axis.js';
import { createSampler } from '../sampling/sampler.js';
import { dotSize, heading, inks, label, levelMarks, packed, rgbLanes } from './style.js';
import { binEdges, type Plotter, widthIn } from './trace.js';

const samplesAcross = 256;

function tally(bins: Int32Array, counts: Int32Array): void {
  // eslint-disable-next-line @typescript-eslint/prefer-for-of -- an iterator takes twice as long
  for (let sample = 0; sample < bins.length; sample++) counts[bins[sample]]++;
}

/** Heights go by the square root of the count, or one flat area would dwarf all else. */
function paint(
  counts: Int32Array,
  box: Box,
  edges: Int32Array,
  colour: number,
  pixels: Uint32Array,
  stride: number,
): void {
  const most = Math.max(...counts);
  const bottom = box.y + box.height;
  for (let bin = 0; bin < counts.length; bin++) {
    const top = bottom - Math.ceil(box.height * Math.sqrt(counts[bin] / most));
    for (let x = edges[bin]; x < edges[bin + 1]; x++) {
      for (let y = top; y < bottom; y++) pixels[y * stride + x] = colour;
    }
  }
  counts.fill(0);
}

/** How much of the picture lies at each level of Y', R', G' and B'. */
export const plotHistogram: Plotter = (graticule, source, samples) => {
  const { space } = source;
  const dot = dotSize(graticule);
  const plot = { x: 18 * dot, y: 16 * dot, width: graticule.width - 24 * dot, height: graticule.height - 30 * dot };
  const axis = levelAxis(space.range, space.depth, plot.width);
  heading(graticule, 'Histogram', space);
  for (const { code, ink, percent } of levelMarks(space, plot.width)) {
    const x = widthIn(plot, placeOn(axis, code));
    fillBox(graticule, { ...plot, x, width: 1 }, ink);
    if (percent !== undefined) label(graticule, `${percent}%`, [x, graticule.height - 7 * dot], 0.5);
  }

  const kinds = [
    { name: "Y'", ink: inks.label, channel: createChannel(source, source.ycbcr, 0, axis) },
    ...rgbLanes.map((lane, index) => ({ ...lane, channel: createChannel(source, source.rgb, index, axis) })),
  ];
  const pitch = Math.floor(plot.height / kinds.length);
  const lanes = kinds.map(({ name, ink, channel }, index) => {
    const box = { ...plot, y: plot.y + index * pitch + 3 * dot, height: pitch - 4 * dot };
    label(graticule, name, [4 * dot, box.y + box.height / 2], 0, ink);
    fillBox(graticule, { ...box, y: box.y + box.height, height: 1 }, inks.rule);
    return { box, channel, colour: packed(ink), counts: new Int32Array(axis.bins) };
  });

  const sampler = createSampler(source.format, samplesAcross, samples / lanes.length);
  const components = componentsOf(lanes.map(({ channel }) => channel));
  const edges = binEdges(plot.x, plot.width, axis.bins);
  return (frame, pixels) => {
    sampler.forEachRow(frame, components, (row) => {
      for (const { channel, counts } of lanes) tally(channel.binsOf(row), counts);
    });
    for (const { counts, box, colour } of lanes) paint(counts, box, edges, colour, pixels, graticule.width);
  };
};
