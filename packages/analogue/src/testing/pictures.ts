import { createFrame, type Frame, videoFormat } from '@studioswing/core';

export type Colour = readonly [y: number, cb: number, cr: number];

/** BT.601's own formulas, for R'G'B' from 0 to 1. */
export function colourOf(r: number, g: number, b: number): Colour {
  const y = 0.299 * r + 0.587 * g + 0.114 * b;
  return [16 + 219 * y, 128 + (224 * (b - y)) / 1.772, 128 + (224 * (r - y)) / 1.402];
}

export function paint(
  colourAt: (x: number, y: number) => Colour,
  { width = 720, height = 576, scan = 'progressive', colour = 'bt601' } = {},
): Frame {
  const frame = createFrame(videoFormat({ width, height, scan, colour, pixelFormat: 'yuv444p', range: 'limited' }));
  const [y, cb, cr] = frame.planes.map(({ data }) => data);
  for (let at = 0; at < width * height; at++) {
    const codes = colourAt(at % width, Math.floor(at / width));
    y[at] = codes[0] + 0.5;
    cb[at] = codes[1] + 0.5;
    cr[at] = codes[2] + 0.5;
  }
  return frame;
}

export function flat(colour: Colour, shape?: Parameters<typeof paint>[1]): Frame {
  return paint(() => colour, shape);
}

export function heightOf(standard: string): number {
  return standard === 'ntsc' ? 486 : 576;
}

/** The 75% bars' colours, white and black, and four paler ones. */
const patchLevels = [
  [1, 1, 1], [0.75, 0.75, 0], [0, 0.75, 0.75], [0, 0.75, 0], [0.75, 0, 0.75], [0.75, 0, 0], [0, 0, 0.75], [0, 0, 0],
  [0.8, 0.6, 0.5], [0.3, 0.5, 0.8], [0.5, 0.5, 0.5], [0.2, 0.4, 0.15],
].map((levels) => levels.map((level) => Math.round(255 * level))); // prettier-ignore

const patchColours = patchLevels.map(
  ([r, g, b]) => colourOf(r / 255, g / 255, b / 255).map(Math.round) as unknown as Colour,
);

/** Three patches across, and four down. */
export function patches(height: number): Frame {
  return paint((x, y) => patchColours[3 * Math.floor((4 * y) / height) + Math.floor(x / 240)], { height });
}

/** The same patches in R'G'B', as a stream of PPM pictures. */
export function patchesPpm(frames: number): Buffer {
  const [width, height] = [240, 180];
  const levels = Array.from(
    { length: width * height },
    (_, at) => patchLevels[3 * Math.floor((4 * at) / width / height) + Math.floor((3 * (at % width)) / width)],
  );
  const picture = Buffer.concat([Buffer.from(`P6\n${width} ${height}\n255\n`), Buffer.from(levels.flat())]);
  return Buffer.concat(Array(frames).fill(picture));
}

export type Area = readonly [x: number, y: number, width: number, height: number];

/** The colour of every pixel in areas of a frame of 8-bit planar Y'CbCr whose chroma has every row. */
export function pixels(frame: Frame, [left, top, width, height]: Area): Colour[] {
  const [y, cb, cr] = frame.planes;
  const shift = frame.format.pixelFormat === 'yuv422p' ? 1 : 0;
  return Array.from({ length: width * height }, (_, index) => {
    const [x, row] = [left + (index % width), top + Math.floor(index / width)];
    return [
      y.data[row * y.stride + x],
      cb.data[row * cb.stride + (x >> shift)],
      cr.data[row * cr.stride + (x >> shift)],
    ];
  });
}

export function meanColour(colours: readonly Colour[]): Colour {
  return [0, 1, 2].map(
    (part) => colours.reduce((sum, each) => sum + each[part], 0) / colours.length,
  ) as unknown as Colour;
}

export function distance(a: Colour, b: Colour): number {
  return Math.max(...a.map((code, part) => Math.abs(code - b[part])));
}

/** The worst error in the patches, in codes: of any pixel, or of a patch's mean. */
export function patchError(frame: Frame, of: 'pixel' | 'mean' = 'pixel'): number {
  const errors = patchColours.flatMap((colour, index) => {
    const top = Math.round((Math.floor(index / 3) * frame.format.height) / 4) + 30;
    const found = pixels(frame, [240 * (index % 3) + 150, top, 40, of === 'pixel' ? 8 : 60]);
    return (of === 'pixel' ? found : [meanColour(found)]).map((each) => distance(each, colour));
  });
  return Math.max(...errors);
}

/** The rows in which two frames differ by more than `codes` in luma. */
export function differingRows(a: Frame, b: Frame, codes: number): number[] {
  const [first, second] = [a.planes[0].data, b.planes[0].data];
  const { width, height } = a.format;
  return Array.from({ length: height }, (_, row) => row).filter((row) =>
    first.subarray(row * width, (row + 1) * width).some((code, x) => Math.abs(code - second[row * width + x]) > codes),
  );
}
