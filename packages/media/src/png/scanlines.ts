import { constants, inflateSync } from 'node:zlib';
import type { StudioswingError } from '@studioswing/core';
import { damagedPng } from './chunks.js';

/** One row of stored pixels. They belong at `x`, `x + step` and so on, in row `y` of the picture. */
export interface Scanline {
  readonly bytes: Uint8Array;
  readonly pixels: number;
  readonly x: number;
  readonly y: number;
  readonly step: number;
}

interface Raster {
  readonly width: number;
  readonly height: number;
  readonly pixelBits: number;
  readonly interlaced: boolean;
}

/** Each pass's first pixel, and its steps across and down. */
// prettier-ignore
const adam7 = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];

function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  return fromLeft <= fromAbove && fromLeft <= fromCorner ? left : fromAbove <= fromCorner ? above : corner;
}

/** The five filters, by number: none, sub, up, average and Paeth. */
const lastFilter = 4;

function unfilter(filter: number, row: Uint8Array, previous: Uint8Array, pixelBytes: number): void {
  for (let at = 0; filter > 0 && at < row.length; at++) {
    const left = at < pixelBytes ? 0 : row[at - pixelBytes];
    if (filter === 1) row[at] += left;
    else if (filter === 2) row[at] += previous[at];
    else if (filter === 3) row[at] += (left + previous[at]) >> 1;
    else row[at] += paeth(left, previous[at], at < pixelBytes ? 0 : previous[at - pixelBytes]);
  }
}

export function wrongLength(name: string): StudioswingError {
  return damagedPng(name, 'its data does not match its size');
}

/** Inflates no more than the picture needs, however much the data would give. */
function inflate(data: Uint8Array, length: number, name: string): Uint8Array {
  try {
    // With room for it all in one chunk, zlib makes no second copy.
    const inflated = inflateSync(data, { maxOutputLength: length, chunkSize: length + constants.Z_MIN_CHUNK });
    if (inflated.length === length) return inflated;
  } catch (error) {
    // zlib's reason would tell a user no more than the error below. A lack of memory has no code.
    if (!(error as NodeJS.ErrnoException).code) throw error;
  }
  throw wrongLength(name);
}

/** Undoes the compression, the filters and the interlacing of a PNG's IDAT data. */
export function readScanlines(
  data: Uint8Array,
  { width, height, pixelBits, interlaced }: Raster,
  name: string,
): Scanline[] {
  const passes = (interlaced ? adam7 : [[0, 0, 1, 1]]).map(([x, top, step, down]) => {
    const pixels = Math.ceil((width - x) / step);
    const rows = pixels > 0 ? Math.ceil((height - top) / down) : 0;
    return { x, top, step, down, pixels, rows, rowBytes: Math.ceil((pixels * pixelBits) / 8) };
  });
  const length = passes.reduce((total, { rows, rowBytes }) => total + rows * (rowBytes + 1), 0);
  const filtered = inflate(data, length, name);

  let at = 0;
  return passes.flatMap(({ x, top, step, down, pixels, rows, rowBytes }) => {
    let previous: Uint8Array = new Uint8Array(rowBytes);
    return Array.from({ length: rows }, (_, row) => {
      const filter = filtered[at++];
      if (filter > lastFilter) throw damagedPng(name, `it uses an unknown filter, ${filter}`);
      const bytes = filtered.subarray(at, (at += rowBytes));
      unfilter(filter, bytes, previous, Math.ceil(pixelBits / 8));
      previous = bytes;
      return { bytes, pixels, x, y: top + row * down, step };
    });
  });
}
