// Pixel formats, and the positions of their samples.
import { type PixelFormat, pixelFormats, type PixelLayout, type Siting } from '@studioswing/core';
import { type Grid, sitingNames, sitingOffsets } from '@studioswing/core/internal';
import { codeExtent, ownPlane, ProgramBuilder } from '../../program/builder.js';
import { copyProgram } from '../../program/compile.js';
import { scratch } from '../../program/program.js';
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

/** Each is across, then down. */
export const grids = gridKeys.map((key) => JSON.parse(key) as Grid[]);

/** The place in `swing_grids` of a format's chroma. */
export function chromaGrid(layout: PixelLayout, siting: Siting): number {
  return gridKeys.indexOf(gridKey(layout, siting));
}

function packer(writer: TableWriter, layout: PixelLayout, plane: number): string {
  const builder = new ProgramBuilder();
  const ports = layout.components.map((_, component) => scratch(codeExtent(layout, component)));
  builder.write(layout, plane, ports);
  return writer.fragment({ stages: builder.stages, ports });
}

function layoutEntry(writer: TableWriter, name: PixelFormat): Initialiser {
  const layout = pixelFormats[name];
  const reading = new ProgramBuilder();
  const results = reading.read(layout);
  return [
    ...[`"${name}"`, layout.family === 'rgb', layout.family === 'grey', layout.components.length === 4],
    ...[layout.depth, depths.indexOf(layout.depth), sitingNames.names.map((siting) => chromaGrid(layout, siting))],
    layout.components.map((_, component) => ownPlane('input', layout, component)?.plane ?? -1),
    writer.fragment({ stages: reading.stages, results }),
    layout.planes.map((_, plane) => packer(writer, layout, plane)),
    writer.fragment({ stages: copyProgram(layout) }),
  ];
}

export function writeLayoutTables(writer: TableWriter): void {
  Object.assign(writer.sizes, { GRID_COUNT: grids.length, LAYOUT_COUNT: layoutNames.length });
  writer.define(
    'SwingGrid swing_grids[]',
    grids.map((grid) => grid.map(({ factor }) => factor)),
  );
  writer.define(
    'SwingLayout swing_layouts[]',
    layoutNames.map((name) => layoutEntry(writer, name)),
  );
}
