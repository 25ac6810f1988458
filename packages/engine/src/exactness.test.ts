// Every 8-bit colour, against the formulas of BT.601 and BT.709 worked out here in whole numbers, apart from the core.
import {
  createFrame,
  type Frame,
  frameBytes,
  planConversion,
  videoFormat,
  type VideoFormatInit,
} from '@studioswing/core';
import { describe, expect, it } from 'vitest';
import { availableKernels, buildNativeKernels, createConverter } from './index-node.js';

await buildNativeKernels();

/** Half up. Both are whole and far below 2^53, so the quotient is never rounded onto a whole number that it is not. */
const nearest = (numerator: number, denominator: number) =>
  Math.floor((2 * numerator + denominator) / (2 * denominator));
const limited = (code: number) => Math.max(1, Math.min(code, 254));
const full = (code: number) => Math.max(0, Math.min(code, 255));

type Formula = (a: number, b: number, c: number, out: number[]) => void;

const rgbTo709: Formula = (r, g, b, out) => {
  const luma = 2126 * r + 7152 * g + 722 * b;
  out[0] = 16 + nearest(219 * luma, 255 * 10000);
  out[1] = 128 + nearest(224 * (10000 * b - luma), 255 * 18556);
  out[2] = 128 + nearest(224 * (10000 * r - luma), 255 * 15748);
};

const bt709ToRgb: Formula = (y, cb, cr, out) => {
  // In units of 1 / (219 * 224 * 10000), and green in 7152ths of those. 255/219 is 85/73.
  const [luma, blue, red] = [(y - 16) * 224 * 10000, (cb - 128) * 219 * 18556, (cr - 128) * 219 * 15748];
  const unit = 73 * 224 * 10000;
  out[0] = full(nearest(85 * (luma + red), unit));
  out[1] = full(nearest(85 * ((7152 * luma - 2126 * red - 722 * blue) / 8), 894 * unit));
  out[2] = full(nearest(85 * (luma + blue), unit));
};

const bt601To709: Formula = (y, cb, cr, out) => {
  // Each primary's distance from 601 luma, and then 709 luma's, in units of 1 / (224 * 587 * 1000).
  const [blue, red] = [1772 * 587 * (cb - 128), 1402 * 587 * (cr - 128)];
  const green = -(114 * 1772 * (cb - 128) + 299 * 1402 * (cr - 128));
  const luma = 2126 * red + 7152 * green + 722 * blue;
  out[0] = limited(y + nearest(219 * luma, 224 * 587 * 1000 * 10000));
  out[1] = limited(128 + nearest(10000 * blue - luma, 587 * 1000 * 18556));
  out[2] = limited(128 + nearest(10000 * red - luma, 587 * 1000 * 15748));
};

const planar = (frame: Frame, colour: number, codes: readonly number[]) => {
  for (let plane = 0; plane < 3; plane++) frame.planes[plane].data[colour] = codes[plane];
};

/** Each colour takes two pixels, so that with the box filter subsampling changes nothing. */
const writers = {
  yuv444p: planar,
  rgb24: (frame: Frame, colour: number, codes: readonly number[]) => {
    for (let at = 0; at < 3; at++) frame.planes[0].data[3 * colour + at] = codes[at];
  },
  yuv422p({ planes }: Frame, colour: number, codes: readonly number[]) {
    planes[0].data[2 * colour] = planes[0].data[2 * colour + 1] = codes[0];
    planes[1].data[colour] = codes[1];
    planes[2].data[colour] = codes[2];
  },
  rgba({ planes: [{ data }] }: Frame, colour: number, codes: readonly number[]) {
    for (let at = 0; at < 4; at++) data[8 * colour + at] = data[8 * colour + 4 + at] = at < 3 ? codes[at] : 255;
  },
};

describe.each([
  { path: 'general', ycbcr: 'yuv444p', rgb: 'rgb24', width: 256 },
  { path: 'fused', ycbcr: 'yuv422p', rgb: 'rgba', width: 512 },
] as const)('all 16,777,216 colours through the $path kernels', ({ ycbcr, rgb, width }) => {
  it.each([
    { name: "R'G'B' to 709", formula: rgbTo709, from: rgb, colour: 'bt709', to: ycbcr },
    { name: "709 to R'G'B'", formula: bt709ToRgb, from: ycbcr, colour: 'bt709', to: rgb },
    { name: '601 to 709', formula: bt601To709, from: ycbcr, colour: 'bt601', to: ycbcr },
  ])('$name', ({ formula, from, colour, to }) => {
    const format: VideoFormatInit = { width, height: 256, pixelFormat: from, colour };
    const plan = planConversion(videoFormat(format), { to: 'bt709', pixFmt: to, chromaFilter: 'box' });
    const converters = availableKernels().map((kernels) => createConverter(plan, { kernels }));
    const [input, expected, output] = [plan.from, plan.to, plan.to].map((each) => createFrame(each));
    const [writeInput, writeOutput] = [writers[from], writers[to]];
    const [triple, result] = [
      [0, 0, 0],
      [0, 0, 0],
    ];

    const wrong: string[] = [];
    for (triple[0] = 0; triple[0] < 256; triple[0]++) {
      for (let index = 0; index < 256 * 256; index++) {
        triple[1] = index >> 8;
        triple[2] = index & 0xff;
        formula(triple[0], triple[1], triple[2], result);
        writeInput(input, index, triple);
        writeOutput(expected, index, result);
      }
      for (const converter of converters) {
        converter.convert(input, output);
        if (Buffer.compare(frameBytes(output), frameBytes(expected)) !== 0) {
          wrong.push(`${converter.kernels} at ${triple[0]}`);
        }
      }
    }
    expect(wrong).toEqual([]);
  });
});
