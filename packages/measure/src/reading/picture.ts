import {
  codeLevels,
  componentSize,
  type Frame,
  guessColour,
  type Matrix,
  pixelFormats,
  type Range,
  type Siting,
  type Size,
  type VideoFormat,
} from '@studioswing/core';
import { type Box, isChroma, sitingOffsets, slotAccess } from '@studioswing/core/internal';
import { type Triple, ycbcrOf } from './signal-colour.js';

/** The samples of Y', Cb or Cr. A pixel covers the square from its own coordinates to the next pixel's. */
export interface Channel extends Size {
  /** Pixels from one sample to the next, across and down. */
  readonly step: readonly [number, number];
  /** Where the first sample is sited, in pixels. */
  readonly origin: readonly [number, number];
  /** Black is 0 and white is 1; chroma runs from -1/2 to 1/2. */
  readonly at: (column: number, row: number) => number;
}

/** A frame as a viewer takes it. Samples are fetched when asked for, so a few of them cost next to nothing. */
export interface Picture extends Size {
  /** The frame's tags, with players' guesses for those that are absent. */
  readonly format: VideoFormat;
  /** The matrix of `channels`. R'G'B' is measured as BT.709. */
  readonly matrix: Matrix;
  readonly channels: readonly [luma: Channel, cb: Channel, cr: Channel];
}

/** The rows of the top field, or of the bottom field. */
export type Field = 0 | 1;

function storedChannel({ planes }: Frame, format: VideoFormat, component: number): Channel {
  const layout = pixelFormats[format.pixelFormat];
  const { plane, offset, step: slots } = layout.components[component];
  const { get } = slotAccess(layout, planes[plane]);
  const chroma = isChroma(layout, component);
  const { zero, span } = codeLevels(format.range as Range, layout.depth)[chroma ? 'chroma' : 'luma'];
  const step = chroma ? layout.subsampling : ([1, 1] as const);
  const siting = format.siting === 'unknown' ? [0, 0] : sitingOffsets[format.siting satisfies Siting];
  return {
    ...componentSize(format, component),
    step,
    origin: [0.5 + siting[0] * (step[0] - 1), 0.5 + siting[1] * (step[1] - 1)],
    at: (column, row) => (get(offset + column * slots, row) - zero) / span,
  };
}

export function pictureOf(frame: Frame): Picture {
  const { format } = guessColour(frame.format);
  const { family } = pixelFormats[format.pixelFormat];
  const stored = (component: number): Channel => storedChannel(frame, format, component);
  const shape = { width: format.width, height: format.height, format };
  if (family === 'ycbcr') {
    return { ...shape, matrix: format.matrix as Matrix, channels: [stored(0), stored(1), stored(2)] };
  }
  if (family === 'grey') {
    const neutral = { ...stored(0), at: () => 0 };
    return { ...shape, matrix: 'bt709', channels: [stored(0), neutral, neutral] };
  }
  const [red, green, blue] = [0, 1, 2].map(stored);
  const derived = (component: number): Channel => {
    const [r, g, b] = [0, 1, 2].map((primary) => {
      const unit: Triple = [Number(primary === 0), Number(primary === 1), Number(primary === 2)];
      return ycbcrOf(unit, 'bt709')[component];
    });
    return { ...red, at: (x, y) => r * red.at(x, y) + g * green.at(x, y) + b * blue.at(x, y) };
  };
  return { ...shape, matrix: 'bt709', channels: [derived(0), derived(1), derived(2)] };
}

/** The first and the last sample along an axis that are sited in a stretch of pixels, or else the nearest one. */
export function samplesWithin(channel: Channel, axis: 0 | 1, start: number, length: number): [number, number] {
  const count = axis === 0 ? channel.width : channel.height;
  const index = (position: number): number => (position - channel.origin[axis]) / channel.step[axis];
  const inside = (sample: number): number => Math.min(Math.max(sample, 0), count - 1);
  const [first, last] = [Math.ceil(index(start)), Math.floor(index(start + length))];
  const nearest = inside(Math.round(index(start + length / 2)));
  return first <= last ? [inside(first), inside(last)] : [nearest, nearest];
}

/** More samples than this along a side add time, and no accuracy. */
const mostSamples = 32;

export interface Level {
  readonly mean: number;
  /** The standard deviation. */
  readonly spread: number;
}

/** The level of a channel within a box of pixels, in both fields or in one. */
export function levelIn(channel: Channel, box: Box, field?: Field): Level {
  const [left, right] = samplesWithin(channel, 0, box.x, box.width);
  let [top, bottom] = samplesWithin(channel, 1, box.y, box.height);
  // An odd stride takes in every phase of an ordered dither.
  const across = Math.ceil((right - left + 1) / mostSamples) | 1;
  let down = Math.ceil((bottom - top + 1) / mostSamples) | 1;
  if (field !== undefined) {
    if (top % 2 !== field) top += top + 1 < channel.height ? 1 : -1;
    [top, bottom, down] = [Math.max(top, 0), Math.max(top, bottom, 0), 2 * down];
  }
  let [count, sum, squares] = [0, 0, 0];
  for (let row = top; row <= bottom; row += down) {
    for (let column = left; column <= right; column += across) {
      const value = channel.at(column, row);
      count++;
      sum += value;
      squares += value * value;
    }
  }
  const mean = sum / count;
  return { mean, spread: Math.sqrt(Math.max(0, squares / count - mean * mean)) };
}

export function holds({ width, height }: Size, box: Box): boolean {
  return box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height;
}
