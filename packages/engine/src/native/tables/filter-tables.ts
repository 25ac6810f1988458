// The filters between the positions of samples, pass by pass.
import { chromaFilterNames, filterPasses, gainOf, type Grid, type Resampling } from '@studioswing/core/internal';
import { double, type Lanes, narrow, narrowRows, single } from '../../kernels/lanes.js';
import { ProgramBuilder } from '../../program/builder.js';
import { filterCall, lanesFor, type Pass, passesOf, type Sink, type Source } from '../../program/filters.js';
import { filteredRange, sumRange } from '../../program/fixed-point.js';
import { scratch } from '../../program/program.js';
import { grids } from './layout-tables.js';
import type { Initialiser, TableWriter } from './table-writer.js';

const sources: readonly Source[] = [{ ...narrowRows, bytes: 1 }, narrowRows, { bytes: single }, { bytes: double }];
/** C puts in the rounding that it wants. */
const roundings = ([1, 2] as const).map((bytes) => ({ bytes, min: 0, max: 0, exponent: 0 }));

/** `widest` is the lanes that the pass's sums can need, anywhere. Kernels for wider ones are not compiled. */
function passEntry(writer: TableWriter, pass: Pass, widest: Lanes): Initialiser {
  function fragment(source: Source, sink: Sink): string {
    const call = typeof sink === 'number' && sink > widest ? undefined : filterCall(pass, source, sink);
    if (!call) return 'NULL';
    const builder = new ProgramBuilder();
    const ports = [source.bytes, 0].map((bytes) => scratch({ across: 1, down: 1, bytes }));
    builder.filter(pass, call, ports[0], ports[1]);
    return writer.fragment({ stages: builder.stages, ports });
  }
  const { min, max } = filteredRange({ min: 0, max: 1 }, pass);
  return [
    ...[pass.axis === 'down', pass.factor, Math.log2(pass.gain), min, max],
    sources.map((source) => [narrow, single, double].map((lanes) => fragment(source, lanes))),
    sources.slice(0, 2).map((source) => roundings.map((rounding) => fragment(source, rounding))),
  ];
}

function between(from: readonly Grid[], to: readonly Grid[]): Resampling[][] {
  return chromaFilterNames.names.map((filter) =>
    (['vertical', 'fields'] as const).map((axis) => ({
      horizontal: filterPasses(from[0], to[0], filter, 'horizontal'),
      vertical: filterPasses(from[1], to[1], filter, axis),
    })),
  );
}

export function writeFilterTables(writer: TableWriter): void {
  const table = grids.map((from) => grids.map((to) => between(from, to)));
  const passes = new Map<string, { pass: Pass; widest: Lanes }>();
  for (const resampling of table.flat(3)) {
    for (const pass of passesOf(resampling)) {
      const key = JSON.stringify(pass);
      const widest = Math.max(single, passes.get(key)?.widest ?? 0, lanesFor(sumRange(resampling, 16))) as Lanes;
      passes.set(key, { pass, widest });
    }
  }
  const names = new Map(
    [...passes].map(([key, { pass, widest }]) => [key, writer.share('SwingPass', passEntry(writer, pass, widest))]),
  );
  const entry = (resampling: Resampling): Initialiser => [
    Math.log2(gainOf(resampling)),
    [...passesOf(resampling).map((pass) => `&${names.get(JSON.stringify(pass))}`), 'NULL'],
  ];
  writer.define(
    'SwingResampling swing_resamplings[][SWING_GRID_COUNT][SWING_CHROMA_FILTER_COUNT][2]',
    table.map((row) => row.map((filters) => filters.map((scans) => scans.map(entry)))),
  );
}
