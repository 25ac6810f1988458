import { type Frame, pixelFormats, type PixelLayout, type VideoFormat } from '@studioswing/core';
import { componentSubsampling, isInterlaced, v210 } from '@studioswing/core/internal';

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

/** Fills `codes` with those of one component, at the reader's columns of pixel row `y`. */
export type RowReader = (frame: Frame, y: number, codes: Int32Array) => void;

/** Reads `count` evenly spaced pixels of a row, in any pixel format. They start `phase` of their spacing in. */
export function createRowReader(format: VideoFormat, component: number, count: number, phase = 0): RowReader {
  const layout = pixelFormats[format.pixelFormat];
  const { plane, offset, step } = layout.components[component];
  const [across, down] = componentSubsampling(layout, component);
  const bits = new Int32Array(count).map((_, sample) => {
    const x = Math.floor(((sample + phase) * format.width) / count);
    return bitOffset(layout, offset + step * Math.floor(x / across));
  });
  const fields = isInterlaced(format) ? 2 : 1;
  const lastRow = Math.ceil(format.height / down) - 1;

  return ({ planes }, y, codes) => {
    const { data, stride } = planes[plane];
    const start = stride * Math.min(Math.floor(y / fields / down) * fields + (y % fields), lastRow);
    if (layout.depth === 8) gatherBytes(data, start, bits, codes);
    else gatherDeep(data, start, bits, codes, 2 ** layout.depth - 1);
  };
}
