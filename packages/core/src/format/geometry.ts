import { componentSubsampling, pixelFormats } from './pixel-formats.js';
import type { VideoFormat } from './video-format.js';

/** The part of a format that decides where its bytes lie. */
export type Shape = Pick<VideoFormat, 'width' | 'height' | 'pixelFormat'>;

/** In pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The room that one plane needs. */
export interface PlaneSize {
  /** The bytes of a row, without padding. */
  readonly rowBytes: number;
  readonly rows: number;
}

/** v210 keeps three slots in four bytes, and rounds a row up to 128 bytes. */
export const v210 = { slotsPerWord: 3, wordBytes: 4, rowAlignment: 128 } as const;

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** A component's size in samples. A pixel left over at an odd edge has a chroma sample to itself. */
export function componentSize({ width, height, pixelFormat }: Shape, component: number): Size {
  const [across, down] = componentSubsampling(pixelFormats[pixelFormat], component);
  return { width: Math.ceil(width / across), height: Math.ceil(height / down) };
}

/** The slots in a row of a plane, and its rows. */
export function planeSlots(shape: Shape, plane: number): Size {
  const sizes = pixelFormats[shape.pixelFormat].components.flatMap((component, index) => {
    const { width, height } = componentSize(shape, index);
    return component.plane === plane ? [{ width: width * component.step, height }] : [];
  });
  return { width: Math.max(...sizes.map(({ width }) => width)), height: sizes[0].height };
}

/** The size of each plane of a picture. */
export function planeSizes(shape: Shape): PlaneSize[] {
  const { planes, slot } = pixelFormats[shape.pixelFormat];
  return planes.map((_, plane) => {
    const { width: slots, height: rows } = planeSlots(shape, plane);
    if (slot !== 'v210') return { rowBytes: slot === 'byte' ? slots : 2 * slots, rows };
    return { rowBytes: roundUp(Math.ceil(slots / v210.slotsPerWord) * v210.wordBytes, v210.rowAlignment), rows };
  });
}

/** The bytes of one frame with no padding, as in a raw file. */
export function frameByteLength(shape: Shape): number {
  return planeSizes(shape).reduce((total, { rowBytes, rows }) => total + rowBytes * rows, 0);
}
