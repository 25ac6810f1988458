import { type Frame, pixelFormats, type VideoFormat } from '@studioswing/core';
import { createRowReader } from './row-reader.js';

/** The codes of one row of samples: Y', Cb, Cr or R', G', B'. Those that were not asked for stay zero. */
export type SampledRow = readonly [Int32Array, Int32Array, Int32Array];

export interface Sampler {
  /** Samples in a row: a whole number for each column asked for, so that no column is brighter than its neighbour. */
  readonly across: number;
  readonly down: number;
  forEachRow(frame: Frame, components: readonly number[], visit: (row: SampledRow) => void): void;
}

/** Rows take turns among this many sets of columns, so that fine detail between two samples is not missed. */
const phaseCount = 5;

/** Reads an even spread of about `budget` pixels from frames of any pixel format; every pixel, if that allows. */
export function createSampler(format: VideoFormat, columns: number, budget: number): Sampler {
  const { width, height } = format;
  const perColumn = Math.max(1, Math.min(Math.ceil(width / columns), Math.floor(budget / height / columns)));
  const across = columns * perColumn;
  const down = Math.max(1, Math.min(height, Math.floor(budget / across)));
  const row: SampledRow = [new Int32Array(across), new Int32Array(across), new Int32Array(across)];
  const readers = pixelFormats[format.pixelFormat].components.map((_, component) =>
    Array.from({ length: phaseCount }, (_, phase) => createRowReader(format, component, across, phase / phaseCount)),
  );

  function forEachRow(frame: Frame, components: readonly number[], visit: (row: SampledRow) => void): void {
    for (let index = 0; index < down; index++) {
      const phase = index % phaseCount;
      const y = Math.floor(((index + phase / phaseCount) * height) / down);
      for (const component of components) readers[component][phase](frame, y, row[component]);
      visit(row);
    }
  }
  return { across, down, forEachRow };
}
