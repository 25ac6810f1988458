// The pictures of a report, as RGBA.
import {
  type Frame,
  plan,
  planConversion,
  planLegalize,
  readSamples,
  type Size,
  type VideoFormat,
  videoFormat,
  wrapFrame,
} from '@studioswing/core';
import { type Canvas, componentSize, createCanvas } from '@studioswing/core/internal';
import { createConverter, createLegalizer } from '@studioswing/engine';
import type { Orientation } from '../findings/evidence.js';
import type { RepairStep } from '../findings/repair.js';
import { orientationOf } from '../reading/orientation.js';
import { indices } from '../reading/statistics.js';

/** Wide enough for half of the page on a sharp screen. */
const longestSide = 960;

const retagged = (frame: Frame, tags: Partial<VideoFormat>): Frame => ({
  format: videoFormat({ ...frame.format, ...tags }),
  planes: frame.planes,
});

function applyStep(frame: Frame, step: RepairStep): Frame {
  if (step.kind === 'retag') return retagged(frame, step.tags);
  if (step.kind === 'legalize') return createLegalizer(planLegalize(frame.format, step)).legalize(frame);
  if (step.kind !== 'convert') return frame;
  return retagged(createConverter(plan(step.from, step.to, step)).convert(frame), frame.format);
}

/** A frame after those steps of `check`'s repairs that change how a still picture looks. */
export function repaired(frame: Frame, steps: readonly RepairStep[]): Frame {
  return steps.reduce(applyStep, frame);
}

/** The frame as a viewer that honours its tags decodes it, at full size. */
function decoded(frame: Frame): Canvas {
  const conversion = planConversion(frame.format, { pixFmt: 'rgb0', range: 'full', preserve: 'signal' });
  const { width, height } = frame.format;
  return { width, height, data: createConverter(conversion).convert(frame).planes[0].data };
}

/** Shrinks by a whole factor, taking the mean of each square. */
function shrunk(large: Canvas): Canvas {
  const factor = Math.ceil(Math.max(large.width, large.height) / longestSide);
  const small = createCanvas(Math.ceil(large.width / factor), Math.ceil(large.height / factor));
  for (let y = 0; y < small.height; y++) {
    for (let byte = 0; byte < 4 * small.width; byte++) {
      let sum = 0;
      for (let down = 0; down < factor; down++) {
        const start = Math.min(y * factor + down, large.height - 1) * large.width;
        for (let across = 0; across < factor; across++) {
          sum += large.data[4 * (start + Math.min((byte >> 2) * factor + across, large.width - 1)) + (byte & 3)];
        }
      }
      small.data[4 * y * small.width + byte] = Math.round(sum / factor ** 2);
    }
  }
  return small;
}

export function asShown(frame: Frame): Canvas {
  return shrunk(decoded(frame));
}

/** The picture, dimmed, with the pixels that differ from those of `legal` picked out. */
export function withChangesMarked(frame: Frame, legal: Frame): Canvas {
  const canvas = decoded(frame);
  const { width, height, data } = canvas;
  const [before, after] = [frame, legal].map(readSamples);
  const sizes = before.map((_, component) => componentSize(frame.format, component));
  const indexIn = (size: Size, x: number, y: number): number =>
    Math.floor((y * size.height) / height) * size.width + Math.floor((x * size.width) / width);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const changed = sizes.some((size, component) => {
        const index = indexIn(size, x, y);
        return before[component][index] !== after[component][index];
      });
      const grey = (data[at] + 2 * data[at + 1] + data[at + 2]) >> 3;
      data[at] = changed ? 255 : grey;
      data[at + 1] = changed ? 64 : grey;
      data[at + 2] = changed ? 200 : grey;
    }
  }
  return shrunk(canvas);
}

/** A canvas whose pixel at `x`, `y` is the one of `from` that `indexAt` counts to. */
function rearranged(from: Canvas, { width, height }: Size, indexAt: (x: number, y: number) => number): Canvas {
  const to = createCanvas(width, height);
  const [before, after] = [from, to].map(({ data }) => new Uint32Array(data.buffer, data.byteOffset, width * height));
  after.forEach((_, at) => (after[at] = before[indexAt(at % width, Math.floor(at / width))]));
  return to;
}

/** A stored picture the way round that a player shows it, with its displayed width over its height. */
export function asPlayed(
  stored: Canvas,
  { width, height, sampleAspect }: VideoFormat,
  turn: Partial<Orientation> = {},
): { canvas: Canvas; aspect: number } {
  const { rotation, mirrored } = orientationOf(turn);
  const mirror = (from: Canvas): Canvas => rearranged(from, from, (x, y) => (y + 1) * from.width - 1 - x);
  const quarterTurn = (from: Canvas): Canvas =>
    rearranged(from, { width: from.height, height: from.width }, (x, y) => (x + 1) * from.width - 1 - y);
  const aspect = (width / height) * (sampleAspect === 'unknown' ? 1 : sampleAspect.num / sampleAspect.den);
  return {
    canvas: indices(rotation / 90).reduce(quarterTurn, mirrored ? mirror(stored) : stored),
    aspect: rotation % 180 === 0 ? aspect : 1 / aspect,
  };
}

/** A canvas as a frame that a picture file can be made from. */
export function canvasFrame({ width, height, data }: Canvas): Frame {
  const format = videoFormat({ width, height, pixelFormat: 'rgb0', colour: 'srgb', range: 'full' });
  const frame = wrapFrame(format, new Uint8Array(data.buffer, data.byteOffset, data.length));
  return createConverter(planConversion(format, { pixFmt: 'rgb24' })).convert(frame);
}
