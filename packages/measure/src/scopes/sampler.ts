import { type Frame, pixelFormats, type PixelLayout, type VideoFormat } from '@studioswing/core';
import { componentSubsampling, v210 } from '@studioswing/core/internal';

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

/** Where a slot lies in its row, in bits. */
function bitOffset({ slot: kind, depth }: PixelLayout, slot: number): number {
  if (kind === 'byte') return 8 * slot;
  if (kind === 'v210') {
    return 8 * v210.wordBytes * Math.floor(slot / v210.slotsPerWord) + depth * (slot % v210.slotsPerWord);
  }
  return 16 * slot + (kind === 'high-word' ? 16 - depth : 0);
}

function gatherBytes(data: Uint8Array, start: number, bits: Int32Array, codes: Int32Array): void {
  for (let index = 0; index < codes.length; index++) codes[index] = data[start + (bits[index] >> 3)];
}

/** No deep code straddles more than two bytes, even in v210. */
function gatherDeep(data: Uint8Array, start: number, bits: Int32Array, codes: Int32Array, mask: number): void {
  for (let index = 0; index < codes.length; index++) {
    const at = start + (bits[index] >> 3);
    codes[index] = ((data[at] | (data[at + 1] << 8)) >> (bits[index] & 7)) & mask;
  }
}

/** Reads an even spread of about `budget` pixels from frames of any pixel format; every pixel, if that allows. */
export function createSampler(format: VideoFormat, columns: number, budget: number): Sampler {
  const { width, height } = format;
  const layout = pixelFormats[format.pixelFormat];
  const perColumn = Math.max(1, Math.min(Math.ceil(width / columns), Math.floor(budget / height / columns)));
  const across = columns * perColumn;
  const down = Math.max(1, Math.min(height, Math.floor(budget / across)));
  const row: SampledRow = [new Int32Array(across), new Int32Array(across), new Int32Array(across)];

  const readers = layout.components.map(({ plane, offset, step }, component) => {
    const [pixelsAcross, pixelsDown] = componentSubsampling(layout, component);
    const phases = Array.from({ length: phaseCount }, (_, phase) =>
      row[0].map((_, sample) => {
        const x = Math.floor(((sample + phase / phaseCount) * width) / across);
        return bitOffset(layout, offset + step * Math.floor(x / pixelsAcross));
      }),
    );
    return { plane, pixelsDown, phases };
  });
  const fields = format.scan === 'tff' || format.scan === 'bff' ? 2 : 1;

  function forEachRow({ planes }: Frame, components: readonly number[], visit: (row: SampledRow) => void): void {
    for (let index = 0; index < down; index++) {
      const phase = index % phaseCount;
      const y = Math.floor(((index + phase / phaseCount) * height) / down);
      for (const component of components) {
        const { plane, pixelsDown, phases } = readers[component];
        const { data, stride } = planes[plane];
        const inField = Math.floor(y / fields / pixelsDown) * fields + (y % fields);
        const start = stride * Math.min(inField, Math.ceil(height / pixelsDown) - 1);
        if (layout.depth === 8) gatherBytes(data, start, phases[phase], row[component]);
        else gatherDeep(data, start, phases[phase], row[component], 2 ** layout.depth - 1);
      }
      visit(row);
    }
  }
  return { across, down, forEachRow };
}
