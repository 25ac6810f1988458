import { deflateSync } from 'node:zlib';
import { type Frame, type PixelFormat, pixelFormats, StudioswingError } from '@studioswing/core';
import { frameChecker, planeSizes } from '@studioswing/core/internal';
import { type Chunk, pngSignature, writeChunk } from './chunks.js';
import { tagChunks } from './tags.js';

const colourTypes: Partial<Record<PixelFormat, number>> = {
  rgb24: 2,
  rgba: 6,
  gray: 0,
  rgb48le: 2,
  rgba64le: 6,
  gray16le: 0,
};

export const pngPixelFormats = Object.keys(colourTypes) as readonly PixelFormat[];

/** The filter that stores each byte less the one above it. It is quick, and flattens most video. */
const upFilter = 2;

function filteredRows({ format, planes: [{ data, stride }] }: Frame): Uint8Array {
  const [{ rowBytes, rows }] = planeSizes(format);
  // PNG's 16-bit samples are big-endian.
  const swap = pixelFormats[format.pixelFormat].depth === 16 ? 1 : 0;
  const filtered = new Uint8Array((rowBytes + 1) * rows);
  for (let y = 0, to = 0; y < rows; y++) {
    filtered[to++] = upFilter;
    for (let x = 0; x < rowBytes; x++) {
      const from = y * stride + (x ^ swap);
      filtered[to++] = y === 0 ? data[from] : data[from] - data[from - stride];
    }
  }
  return filtered;
}

/** A chunk must be shorter than 2 GiB, and the largest picture's data can be longer. */
const dataChunkBytes = 2 ** 24;

function dataChunks(data: Buffer): Chunk[] {
  return Array.from({ length: Math.ceil(data.length / dataChunkBytes) }, (_, index) => ({
    type: 'IDAT',
    data: data.subarray(index * dataChunkBytes, (index + 1) * dataChunkBytes),
  }));
}

/** A frame as a PNG file, with its colour tags. It takes rgb24, rgba, gray and their 16-bit kin. */
export function encodePng(frame: Frame): Uint8Array {
  const { width, height, pixelFormat } = frame.format;
  const colourType = colourTypes[pixelFormat];
  if (colourType === undefined) {
    const remedy = `Convert the frame to one of ${pngPixelFormats.join(', ')}.`;
    throw new StudioswingError('unsupported', `PNG cannot hold ${pixelFormat}.`, remedy);
  }
  frameChecker(frame.format, 'PNG')(frame);
  const header = Buffer.alloc(13);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  header.set([pixelFormats[pixelFormat].depth, colourType], 8);
  const chunks = [
    { type: 'IHDR', data: header },
    ...tagChunks(frame.format),
    ...dataChunks(deflateSync(filteredRows(frame))),
    { type: 'IEND', data: Buffer.alloc(0) },
  ];
  return Buffer.concat([pngSignature, ...chunks.flatMap(writeChunk)]);
}
