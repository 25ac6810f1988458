import type { Frame, Plane } from './frame.js';
import { componentSize, planeSizes, planeSlots, v210 } from './geometry.js';
import { type PixelLayout, pixelFormats } from './pixel-formats.js';

interface SlotAccess {
  readonly get: (slot: number, y: number) => number;
  readonly set: (slot: number, y: number, code: number) => void;
}

/** Bits of a slot beyond the format's depth are ignored when it is read, and zero when it is written. */
export function slotAccess({ slot: kind, depth }: PixelLayout, { data, stride }: Plane): SlotAccess {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const mask = 2 ** depth - 1;
  if (kind === 'byte') {
    return { get: (slot, y) => data[y * stride + slot], set: (slot, y, code) => (data[y * stride + slot] = code) };
  }
  if (kind === 'v210') {
    const wordAt = (slot: number, y: number): number =>
      y * stride + Math.floor(slot / v210.slotsPerWord) * v210.wordBytes;
    const shiftOf = (slot: number): number => (slot % v210.slotsPerWord) * depth;
    return {
      get: (slot, y) => (view.getUint32(wordAt(slot, y), true) >>> shiftOf(slot)) & mask,
      set: (slot, y, code) => {
        const at = wordAt(slot, y);
        view.setUint32(at, view.getUint32(at, true) | (code << shiftOf(slot)), true);
      },
    };
  }
  const shift = kind === 'high-word' ? 16 - depth : 0;
  return {
    get: (slot, y) => (view.getUint16(y * stride + 2 * slot, true) >>> shift) & mask,
    set: (slot, y, code) => view.setUint16(y * stride + 2 * slot, code << shift, true),
  };
}

/** The codes of each component (Y', Cb, Cr or R', G', B', then alpha), row by row, at the component's own size. */
export function readSamples({ format, planes }: Frame): Uint16Array[] {
  const layout = pixelFormats[format.pixelFormat];
  return layout.components.map(({ plane, offset, step }, component) => {
    const { width, height } = componentSize(format, component);
    const { get } = slotAccess(layout, planes[plane]);
    const codes = new Uint16Array(width * height);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) codes[y * width + x] = get(offset + x * step, y);
    }
    return codes;
  });
}

/** The inverse of `readSamples`. Where an odd width leaves a luma slot spare, the last sample is repeated in it. */
export function writeSamples({ format, planes }: Frame, samples: readonly ArrayLike<number>[]): void {
  const layout = pixelFormats[format.pixelFormat];
  // Filler is all ones, but for v210, whose slots are combined into words that must start as zero.
  const filler = layout.slot === 'v210' ? 0 : 0xff;
  planeSizes(format).forEach(({ rowBytes, rows }, plane) => {
    const { data, stride } = planes[plane];
    for (let y = 0; y < rows; y++) data.fill(filler, y * stride, y * stride + rowBytes);
  });

  layout.components.forEach(({ plane, offset, step }, component) => {
    const { width, height } = componentSize(format, component);
    const { set } = slotAccess(layout, planes[plane]);
    const count = planeSlots(format, plane).width / step;
    const codes = samples[component];
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < count; x++) set(offset + x * step, y, codes[y * width + Math.min(x, width - 1)]);
    }
  });
}
