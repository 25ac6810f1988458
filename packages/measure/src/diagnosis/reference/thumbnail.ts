import type { Size } from '@studioswing/core';
import type { Box } from '@studioswing/core/internal';
import { type Channel, type Picture, samplesWithin } from '../../reading/picture.js';
import { indices } from '../../reading/statistics.js';

/** A small copy of a frame: Y', Cb and Cr, each as the mean of the cell that it covers. */
export interface Thumbnail extends Size {
  readonly planes: readonly Float32Array[];
  /** In seconds. */
  readonly time: number;
}

const longestSide = 160;
/** Along each side of a cell. */
const mostSamples = 4;

/** For each cell along an axis, the samples that stand for it. */
function samplesOfCells(channel: Channel, axis: 0 | 1, pixels: number, cells: number): number[][] {
  return indices(cells).map((cell) => {
    const [first, last] = samplesWithin(channel, axis, (cell * pixels) / cells, pixels / cells - 1e-6);
    const count = Math.min(last - first + 1, mostSamples);
    return indices(count).map((index) => first + Math.floor(((index + 0.5) * (last - first + 1)) / count));
  });
}

export function thumbnailOf(picture: Picture, time: number): Thumbnail {
  const shrink = Math.min(1, longestSide / Math.max(picture.width, picture.height));
  const [width, height] = [picture.width, picture.height].map((side) => Math.ceil(side * shrink));
  const planes = picture.channels.map((channel) => {
    const columns = samplesOfCells(channel, 0, picture.width, width);
    const plane = new Float32Array(width * height);
    let cell = 0;
    for (const rows of samplesOfCells(channel, 1, picture.height, height)) {
      for (const across of columns) {
        let total = 0;
        for (const row of rows) for (const column of across) total += channel.at(column, row);
        plane[cell++] = total / (rows.length * across.length);
      }
    }
    return plane;
  });
  return { width, height, planes, time };
}

/** The means of a grid of cells that fills an area, row by row. A cell that is not wholly in the picture is NaN. */
export type Resampler = (area: Box, cells: Size) => Float32Array;

/** The whole of a picture, as an area: those are in parts of its width and height. */
export const wholePicture: Box = { x: 0, y: 0, width: 1, height: 1 };

/** Resamples one plane, in constant time for each cell, from a table of the sums above and to the left of each point. */
export function resamplerOf({ width, height, planes }: Thumbnail, component = 0): Resampler {
  const stride = width + 2;
  const sums = new Float64Array(stride * (height + 2));
  for (let y = 0; y < height; y++) {
    for (let x = 0, row = 0; x < width; x++) {
      row += planes[component][y * width + x];
      sums[(y + 1) * stride + x + 1] = sums[y * stride + x + 1] + row;
    }
  }
  const sumTo = (x: number, y: number): number => {
    const [column, row] = [Math.floor(x), Math.floor(y)];
    const [right, down, at] = [x - column, y - row, row * stride + column];
    const upper = sums[at] + right * (sums[at + 1] - sums[at]);
    return upper + down * (sums[at + stride] + right * (sums[at + stride + 1] - sums[at + stride]) - upper);
  };
  const edges = (start: number, length: number, count: number, size: number): number[] =>
    indices(count + 1).map((edge) => {
      const place = (start + (edge * length) / count) * size;
      return place < -0.25 || place > size + 0.25 ? NaN : Math.min(Math.max(place, 0), size);
    });
  return (area, cells) => {
    const [xs, ys] = [edges(area.x, area.width, cells.width, width), edges(area.y, area.height, cells.height, height)];
    const corners = new Float64Array(xs.length * ys.length);
    ys.forEach((y, row) =>
      xs.forEach((x, column) => (corners[row * xs.length + column] = Number.isNaN(x + y) ? NaN : sumTo(x, y))),
    );
    const means = new Float32Array(cells.width * cells.height);
    for (let y = 0; y < cells.height; y++) {
      for (let x = 0, at = y * xs.length; x < cells.width; x++, at++) {
        const total = corners[at] - corners[at + 1] - corners[at + xs.length] + corners[at + xs.length + 1];
        means[y * cells.width + x] = total / ((xs[x + 1] - xs[x]) * (ys[y + 1] - ys[y]));
      }
    }
    return means;
  };
}

/** Pearson's correlation, over the places where both have a value. It is 0 if that is under `leastShare` of them. */
export function correlation(a: ArrayLike<number>, b: ArrayLike<number>, leastShare = 0.4): number {
  let [count, sumA, sumB, squaresA, squaresB, products] = [0, 0, 0, 0, 0, 0];
  for (let index = 0; index < a.length; index++) {
    const x = a[index];
    const y = b[index];
    if (Number.isNaN(x + y)) continue;
    count++;
    sumA += x;
    sumB += y;
    squaresA += x * x;
    squaresB += y * y;
    products += x * y;
  }
  const spread = Math.sqrt((count * squaresA - sumA ** 2) * (count * squaresB - sumB ** 2));
  return count >= leastShare * a.length && spread > 1e-7 * count ** 2 ? (count * products - sumA * sumB) / spread : 0;
}
