// Pixel formats, and the filters between the positions of their samples.
import { type PixelFormat, pixelFormats, type PixelLayout, type Siting } from '@studioswing/core';
import {
  chromaFilterNames,
  filterPasses,
  gainOf,
  type Grid,
  type Resampling,
  sitingNames,
  sitingOffsets,
} from '@studioswing/core/internal';
import { type Lanes, sampleBytes } from '../../kernels/filtering.js';
import { codeExtent, ProgramBuilder, startsNarrow } from '../../program/builder.js';
import { copyProgram } from '../../program/compile.js';
import { sumRange } from '../../program/fixed-point.js';
import { scratch, type Stream } from '../../program/program.js';
import { depths } from './colour-tables.js';
import type { Initialiser, TableWriter } from './table-writer.js';

export const layoutNames = Object.keys(pixelFormats) as PixelFormat[];

function gridKey({ subsampling }: PixelLayout, siting: Siting): string {
  return JSON.stringify(
    subsampling.map((factor, axis): Grid => ({ factor, offset: factor === 1 ? 0 : sitingOffsets[siting][axis] })),
  );
}

const gridKeys = [
  ...new Set(
    [pixelFormats.gray, ...Object.values(pixelFormats)].flatMap((layout) =>
      sitingNames.names.map((siting) => gridKey(layout, siting)),
    ),
  ),
];

/** The place in `swing_grids` of a format's chroma. */
export function chromaGrid(layout: PixelLayout, siting: Siting): number {
  return gridKeys.indexOf(gridKey(layout, siting));
}

function layoutEntry(writer: TableWriter, name: PixelFormat): Initialiser {
  const layout = pixelFormats[name];
  const [reading, writing] = [new ProgramBuilder(), new ProgramBuilder()];
  const results = reading.read(layout);
  const ports = layout.components.map((_, component) => scratch(codeExtent(layout, component)));
  writing.write(layout, ports);
  return [
    ...[`"${name}"`, layout.family === 'rgb', layout.family === 'grey', layout.components.length === 4],
    ...[layout.depth, depths.indexOf(layout.depth), sitingNames.names.map((siting) => chromaGrid(layout, siting))],
    writer.fragment({ stages: reading.stages, results }),
    writer.fragment({ stages: writing.stages, ports }),
    writer.fragment({ stages: copyProgram(layout) }),
  ];
}

function resamplingEntry(writer: TableWriter, [across, down]: readonly Grid[], resampling: Resampling): Initialiser {
  function fragment(portLanes: Lanes, filter: (builder: ProgramBuilder, port: Stream) => Stream): string {
    const builder = new ProgramBuilder();
    const port = scratch({ across: across.factor, down: down.factor, bytes: sampleBytes[portLanes] });
    return writer.fragment({ stages: builder.stages, ports: [port], results: [filter(builder, port)] });
  }
  const within = (lanes: Lanes): string =>
    fragment(lanes, (builder, port) => builder.resample(lanes, port, resampling));
  const { min, max } = sumRange(resampling, 1);
  const deepestToWide = Math.max(0, ...depths.filter((depth) => startsNarrow(resampling, depth)));
  const toWide =
    deepestToWide > 0 ? fragment('narrow', (builder, port) => builder.resampleToWide(port, resampling)) : 'NULL';
  return [
    min < 0 ? 'NULL' : within('narrow'),
    within('wide'),
    toWide,
    deepestToWide,
    Math.log2(gainOf(resampling)),
    min,
    max,
  ];
}

export function writeLayoutTables(writer: TableWriter): void {
  const grids = gridKeys.map((key) => JSON.parse(key) as Grid[]);
  const between = (from: readonly Grid[], to: readonly Grid[]): Initialiser =>
    chromaFilterNames.names.map((filter) =>
      (['vertical', 'fields'] as const).map((axis) =>
        resamplingEntry(writer, from, {
          horizontal: filterPasses(from[0], to[0], filter, 'horizontal'),
          vertical: filterPasses(from[1], to[1], filter, axis),
        }),
      ),
    );
  Object.assign(writer.sizes, { GRID_COUNT: grids.length, LAYOUT_COUNT: layoutNames.length });
  writer.define(
    'SwingGrid swing_grids[]',
    grids.map((grid) => grid.map(({ factor }) => factor)),
  );
  writer.define(
    'SwingLayout swing_layouts[]',
    layoutNames.map((name) => layoutEntry(writer, name)),
  );
  writer.define(
    'SwingResampling swing_resamplings[][SWING_GRID_COUNT][SWING_CHROMA_FILTER_COUNT][2]',
    grids.map((from) => grids.map((to) => between(from, to))),
  );
}
