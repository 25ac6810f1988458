// An input chooses where the card or the bars lie in a few frames, how they are stored, and what damages them.
import { doesNotMatch } from 'node:assert';
import { createFrame, createGenerator, plan, readSamples, type Size, writeSamples } from '@studioswing/core';
import { createConverter } from '@studioswing/engine';
import { card, createDiagnoser } from '@studioswing/measure';
import { Choices } from '../choices.js';
import { stretchOf } from '../damage.js';
import { remembered } from '../samples.js';

interface Picture extends Size {
  /** Y', Cb and Cr, at 8 bits. */
  readonly planes: Uint16Array[];
}

type Change = (picture: Picture, choose: Choices) => Picture;

const size = { width: 320, height: 180 };
const [cardFrames, barFrames] = [card, 'bars'].map((signal) =>
  createGenerator(signal, { size, pixFmt: 'yuv444p', to: 'bt709' }),
);
const planesOf = remembered((index: number) => readSamples(index < 0 ? barFrames.frame(0) : cardFrames.frame(index)));
const black = [16, 128, 128];

/** A picture of another size, whose pixel at x and y comes from `left + x * stepX` and `top + y * stepY`. */
function resampled(from: Picture, { width, height }: Size, [left, stepX, top, stepY]: readonly number[]): Picture {
  const planes = from.planes.map((source, plane) => {
    const codes = new Uint16Array(width * height).fill(black[plane]);
    for (let y = 0; y < height; y++) {
      const row = Math.floor(top + y * stepY);
      for (let x = 0; x < width && row >= 0 && row < from.height; x++) {
        const column = Math.floor(left + x * stepX);
        if (column >= 0 && column < from.width) codes[y * width + x] = source[row * from.width + column];
      }
    }
    return codes;
  });
  return { width, height, planes };
}

/** Changes the codes within a box, or all of them, in one plane or in all. */
function recoding(recode: (choose: Choices) => (code: number, at: number, plane: Uint16Array) => number): Change {
  return (picture, choose) => {
    const { width, height, planes } = picture;
    const [left, top, right, bottom] = choose.of([true, false])
      ? [0, 0, width, height]
      : [width, height, width, height].map((limit) => choose.below(limit + 1));
    const [chosen, change] = [choose.of([planes, ...planes.map((plane) => [plane]), planes.slice(1)]), recode(choose)];
    for (const plane of chosen) {
      const before = plane.slice();
      for (let y = top; y < bottom; y++) {
        for (let at = y * width + left; at < y * width + right; at++) {
          plane[at] = Math.max(0, Math.min(255, change(before[at], at, before)));
        }
      }
    }
    return picture;
  };
}

const changes: Change[] = [
  (picture, choose) => {
    const [width, height] = [size.width, size.height].map((side) => Math.round(side * (1 + choose.deviation())) || 1);
    return resampled(picture, { width, height }, [0, picture.width / width, 0, picture.height / height]);
  },
  (picture, choose) => {
    const [left, top, right, bottom] = [0, 1, 2, 3].map(() => Math.round(160 * choose.deviation()));
    const [width, height] = [picture.width - left - right, picture.height - top - bottom];
    return resampled(picture, { width: Math.max(1, width), height: Math.max(1, height) }, [left, 1, top, 1]);
  },
  (picture) => resampled(picture, picture, [picture.width - 1, -1, 0, 1]),
  (picture) => resampled(picture, picture, [0, 1, picture.height - 1, -1]),
  (picture) => ({ ...picture, planes: [0, 2, 1].map((plane) => picture.planes[plane]) }),
  (picture, choose) => {
    stretchOf(picture.planes[0], choose).fill(choose.byte());
    return picture;
  },
  recoding((choose) => {
    const [gain, offset] = [1 + 2 * choose.deviation(), 128 * choose.deviation()];
    return (code) => 128 + gain * (code - 128) + offset;
  }),
  recoding((choose) => {
    const gamma = 3 ** choose.deviation();
    return (code) => 255 * (code / 255) ** gamma;
  }),
  recoding((choose) => {
    const step = choose.size(128);
    return (code) => step * Math.round(code / step);
  }),
  recoding((choose) => {
    const noise = choose.size(255);
    return (code, at) => code + noise * (Math.imul(at * at, 0x9e3779b1) / 2 ** 32);
  }),
  recoding((choose) => {
    const [distance, share] = [choose.size(size.width * size.height), choose.of([1, 0.5])];
    return (code, at, plane) => code + share * (plane[(at + distance) % plane.length] - code);
  }),
  ({ width, height, planes }) => ({
    width: height,
    height: width,
    planes: planes.map((plane) => plane.map((_, at) => plane[(at % height) * width + Math.floor(at / height)])),
  }),
];

export function seeds(): Uint8Array[] {
  return [
    Uint8Array.of(0, 0, 0, 0, 0, 1, 0),
    Uint8Array.of(1, 1, 0, 1, 2, 1, 0, 1, 200, 200, 30, 30),
    Uint8Array.of(0, 0, 1, 0, 0, 0, 0, 6, 0, 0, 40, 10),
    // Mirrored, and turned on its side.
    Uint8Array.of(0, 0, 0, 0, 0, 1, 0, 2),
    Uint8Array.of(0, 0, 0, 0, 0, 1, 0, 11, 3),
  ];
}

export function run(input: Buffer): void {
  const choose = new Choices(input);
  const stored = { pixelFormat: choose.of(['yuv444p', 'yuv420p', 'yuv422p10le', 'yuv411p', 'nv12'] as const) };
  const tags = {
    scan: choose.of(['progressive', 'tff', 'bff'] as const),
    matrix: choose.of(['bt709', 'bt601-625', 'unknown'] as const),
    range: choose.of(['limited', 'full', 'unknown'] as const),
  };
  const [count, step, clock] = [choose.of([1, 2, 4]), choose.of([-1, 1, 0, 2, 31]), choose.of([1 / 25, 0, -1, 1e6])];
  // The other frames are damaged alike, or not at all.
  const [recipe, hitsAll] = [input.subarray(7), input.length % 2 === 0];

  const diagnoser = createDiagnoser();
  for (let index = 0; index < count; index++) {
    const clean = { ...size, planes: planesOf(step < 0 ? -1 : index * step).map((plane) => plane.slice()) };
    const { planes, ...shape } = hitsAll || index === count - 1 ? new Choices(recipe).apply(changes, clean) : clean;
    const whole = createFrame({ ...cardFrames.format, ...shape });
    writeSamples(whole, planes);
    const frame = createConverter(plan(whole.format, { ...whole.format, ...stored, siting: 'left' })).convert(whole);
    diagnoser.add({ ...frame, format: { ...frame.format, ...tags } }, index * clock);
  }
  const finite = (_: string, value: unknown): unknown => (typeof value === 'number' ? String(value) : value);
  doesNotMatch(JSON.stringify(diagnoser.result() ?? {}, finite), /NaN|Infinity|undefined/);
}
