// Whole programs for the common conversions, which take more working out than C does for itself.
import { type Matrix, pixelFormats, plan, type Siting, type VideoFormat, videoFormat } from '@studioswing/core';
import { chromaFilterNames, isInterlaced } from '@studioswing/core/internal';
import { hasFourByteRgb, hasHalfWidthChroma, shortcutProgram } from '../../program/shortcuts.js';
import { spaceOf } from './colour-tables.js';
import { chromaGrid, layoutNames } from './layout-tables.js';
import type { Initialiser, TableWriter } from './table-writer.js';

const picture = { width: 1, height: 1, colour: 'bt709' };
const matrices: readonly Matrix[] = ['bt601-625', 'bt709'];
const sitings: readonly Siting[] = ['left', 'center'];

/** The conversions that have fused kernels. */
function* commonPairs(): Generator<readonly [VideoFormat, VideoFormat]> {
  const rgbs = layoutNames
    .filter((name) => hasFourByteRgb(pixelFormats[name]))
    .map((pixelFormat) => videoFormat({ ...picture, pixelFormat, range: 'full' }));
  for (const siting of sitings) {
    for (const range of ['limited', 'full']) {
      const ycbcrs = layoutNames
        .filter((name) => hasHalfWidthChroma(pixelFormats[name]))
        .flatMap((pixelFormat) =>
          matrices.map((matrix) => videoFormat({ ...picture, pixelFormat, matrix, range, siting })),
        );
      for (const ycbcr of ycbcrs) {
        const { slot, subsampling } = pixelFormats[ycbcr.pixelFormat];
        const alike = ({ pixelFormat, matrix }: VideoFormat): boolean =>
          matrix !== ycbcr.matrix &&
          pixelFormats[pixelFormat].slot === slot &&
          pixelFormats[pixelFormat].subsampling === subsampling;
        for (const other of ycbcrs.filter(alike)) yield [ycbcr, other];
        if (slot === 'byte') for (const rgb of rgbs) yield* [[ycbcr, rgb] as const, [rgb, ycbcr] as const];
      }
    }
  }
}

function keyOf(format: VideoFormat): number[] {
  const siting = format.siting === 'unknown' ? 'left' : format.siting;
  return [
    layoutNames.indexOf(format.pixelFormat),
    spaceOf(format),
    chromaGrid(pixelFormats[format.pixelFormat], siting),
  ];
}

export function writeShortcutTable(writer: TableWriter): void {
  const entries: Initialiser[] = [];
  for (const [source, to] of commonPairs()) {
    for (const from of [source, { ...source, scan: 'tff' } as const]) {
      for (const chromaFilter of ['bilinear', 'box'] as const) {
        const stages = shortcutProgram(plan(from, to, { chromaFilter }));
        const key = [...keyOf(from), ...keyOf(to), chromaFilterNames.names.indexOf(chromaFilter), isInterlaced(from)];
        if (stages) entries.push([key, writer.fragment({ stages })]);
      }
    }
  }
  writer.sizes.SHORTCUT_COUNT = entries.length;
  writer.define('SwingShortcut swing_shortcuts[]', entries);
}
