import { createFrame, type Frame, pixelFormats, type Size, type VideoFormat, videoFormat } from '@studioswing/core';
import { checkSize, maxPngMetadataBytes } from '@studioswing/core/internal';
import { type Chunk, damagedPng, findChunk, readChunks } from './chunks.js';
import { readScanlines, type Scanline, wrongLength } from './scanlines.js';
import { type PngColour, readColour, readSampleAspect } from './tags.js';

/** By colour type: grey, RGB, palette, grey and alpha, RGB and alpha. */
const colourTypes: Partial<Record<number, { channels: number; depths: number[]; indexed?: true }>> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  3: { channels: 1, depths: [1, 2, 4, 8], indexed: true },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

/** How a PNG stores its pixels, and the format that they are unpacked to. */
interface Storage {
  readonly format: VideoFormat;
  readonly depth: number;
  readonly channels: number;
  readonly interlaced: boolean;
  readonly palette?: Buffer;
  /** An alpha for each palette entry, or else the one colour that is transparent. */
  readonly transparency?: Buffer;
  /** The compressed pixels, in pieces. */
  readonly data: readonly Buffer[];
}

function readSize(header: Buffer, name: string): Size {
  const size = { width: header.readUInt32BE(0), height: header.readUInt32BE(4) };
  checkSize(size, name);
  return size;
}

/** The most bytes in a picture with this IHDR: eight a pixel, a little more for not being compressed, and metadata. */
export function pngByteLimit(header: Buffer, name: string): number {
  const { width, height } = readSize(header, name);
  return 1.01 * height * (8 * width + 1) + maxPngMetadataBytes;
}

/** Deflate can do no better than this, so a picture with less data is refused before it is given memory. */
const bestCompression = 1032;

function readStorage(chunks: readonly Chunk[], tags: PngColour['tags'], name: string): Storage {
  const header = findChunk(chunks, 'IHDR', 13);
  const type = header && colourTypes[header[9]];
  if (!header || !type?.depths.includes(header[8])) throw damagedPng(name, 'its header is not valid');
  const [depth, { channels, indexed }] = [header[8], type];
  const palette = indexed && findChunk(chunks, 'PLTE');
  if (indexed && !palette) throw damagedPng(name, 'its palette is missing');
  const hasAlpha = channels % 2 === 0;
  const transparency = hasAlpha ? undefined : findChunk(chunks, 'tRNS', indexed ? 0 : 2 * channels);

  const [shallow, deep] =
    hasAlpha || transparency
      ? ['rgba', 'rgba64le']
      : channels === 3 || indexed
        ? ['rgb24', 'rgb48le']
        : ['gray', 'gray16le'];
  const size = readSize(header, name);
  const data = chunks.flatMap((chunk) => (chunk.type === 'IDAT' ? [chunk.data] : []));
  const dataBytes = data.reduce((total, { length }) => total + length, 0);
  if (8 * dataBytes * bestCompression < size.width * size.height * channels * depth) throw wrongLength(name);
  const format = videoFormat({
    ...size,
    pixelFormat: depth === 16 ? deep : shallow,
    range: 'full',
    ...tags,
    scan: 'progressive',
    sampleAspect: readSampleAspect(chunks),
  });
  return { format, depth, channels, interlaced: header[12] === 1, palette, transparency, data };
}

/** Turns one pixel's stored samples into R'G'B' and alpha, in place. */
function expand(pixel: number[], { depth, channels, palette, transparency }: Storage): void {
  if (palette) {
    const [index] = pixel;
    for (let component = 0; component < 3; component++) pixel[component] = palette[3 * index + component] ?? 0;
    pixel[3] = transparency?.[index] ?? 255;
    return;
  }
  const opaque = depth === 16 ? 0xffff : 0xff;
  let clear = transparency !== undefined;
  for (let channel = 0; channel < channels; channel++) {
    clear &&= transparency?.readUInt16BE(2 * channel) === pixel[channel];
  }
  pixel[3] = channels % 2 === 0 ? pixel[channels - 1] : clear ? 0 : opaque;
  if (channels < 3) pixel.fill((pixel[0] * opaque) / (2 ** depth - 1), 0, 3);
}

function unpack(
  { bytes, pixels, x, y, step }: Scanline,
  storage: Storage,
  { planes: [{ data, stride }] }: Frame,
): void {
  const { depth, channels, palette } = storage;
  const components = pixelFormats[storage.format.pixelFormat].components.length;
  if (depth >= 8 && channels === components && step === 1 && !palette) {
    data.set(bytes, y * stride);
    if (depth === 16) Buffer.from(data.buffer, data.byteOffset + y * stride, bytes.length).swap16();
    return;
  }
  const pixel = [0, 0, 0, 0];
  for (let index = 0, bit = 0; index < pixels; index++) {
    for (let channel = 0; channel < channels; channel++, bit += depth) {
      const byte = bytes[bit >> 3];
      pixel[channel] = depth === 16 ? (byte << 8) | bytes[(bit >> 3) + 1] : ((byte << (bit & 7)) & 0xff) >> (8 - depth);
    }
    expand(pixel, storage);
    let at = y * stride + (x + index * step) * components * (depth === 16 ? 2 : 1);
    for (let component = 0; component < components; component++) {
      data[at++] = pixel[component];
      if (depth === 16) data[at++] = pixel[component] >> 8;
    }
  }
}

/** A picture whose header has been read. */
export interface Png extends Pick<PngColour, 'ignored'> {
  readonly format: VideoFormat;
  /** Whether it is an animation, of which `decode` gives only the first picture. */
  readonly animated: boolean;
  decode(into: Frame): Frame;
}

export function openPng(bytes: Uint8Array, name: string): Png {
  const chunks = readChunks(bytes, name);
  const { tags, ignored } = readColour(chunks);
  const storage = readStorage(chunks, tags, name);
  const { format, depth, channels, interlaced, data } = storage;

  function decode(into: Frame): Frame {
    const scanlines = readScanlines(Buffer.concat(data), { ...format, pixelBits: depth * channels, interlaced }, name);
    for (const scanline of scanlines) unpack(scanline, storage, into);
    return into;
  }
  return { format, ignored, animated: findChunk(chunks, 'acTL') !== undefined, decode };
}

/**
 * Any PNG picture as a frame of rgb24, rgba or gray, or of their 16-bit kin, tagged by its colour chunks.
 * `name` is the picture's, for errors.
 */
export function decodePng(bytes: Uint8Array, name = 'The data'): Frame {
  const png = openPng(bytes, name);
  return png.decode(createFrame(png.format));
}
