import {
  createFrame,
  createGenerator,
  type Frame,
  type GeneratorOptions,
  readSamples,
  type VideoFormat,
  writeSamples,
} from '@studioswing/core';
import { card } from '../../card/card.js';
import type { Orientation } from '../../findings/evidence.js';
import { createDiagnoser } from '../diagnoser.js';
import type { Diagnosis } from '../diagnosis.js';

export type Change = (frame: Frame) => Frame;
type Pixel = readonly number[];

export function smallCard(options: GeneratorOptions = {}) {
  return createGenerator(card, { size: { width: 320, height: 180 }, pixFmt: 'yuv444p', to: 'bt709', ...options });
}

export function diagnoseFrames(frames: readonly Frame[], rate = 25): Diagnosis {
  const diagnoser = createDiagnoser();
  frames.forEach((frame, index) => diagnoser.add(frame, index / rate));
  const diagnosis = diagnoser.result();
  if (!diagnosis) throw new Error('Nothing was found');
  return diagnosis;
}

/** The diagnosis of one frame of the small card, after some changes. */
export function after(...changes: Change[]): Diagnosis {
  return diagnoseFrames([changes.reduce((frame, change) => change(frame), smallCard().frame(7))]);
}

export const codesOf = ({ findings }: Diagnosis) => findings.map(({ code }) => code);
export const unmeasured = ({ notMeasured }: Diagnosis) => notMeasured.flatMap(({ codes }) => codes);

export function tagged(tags: Partial<VideoFormat>): Change {
  return (frame) => ({ ...frame, format: { ...frame.format, ...tags } });
}

/** Makes each pixel of a 4:4:4 frame from the old frame's. */
export function redrawn(draw: (at: (x: number, y: number) => Pixel, x: number, y: number) => Pixel, size = {}): Change {
  return (frame) => {
    const { width, height, pixelFormat } = frame.format;
    const samples = readSamples(frame);
    const within = (value: number, limit: number) => Math.min(Math.max(Math.floor(value), 0), limit - 1);
    const at = (x: number, y: number) => samples.map((plane) => plane[within(y, height) * width + within(x, width)]);
    const output = createFrame({ ...frame.format, ...size });
    const planes = samples.map(() => new Uint16Array(output.format.width * output.format.height));
    for (let index = 0; index < planes[0].length; index++) {
      draw(at, index % output.format.width, Math.floor(index / output.format.width)).forEach((code, plane) => {
        planes[plane][index] = within(code + 0.5, pixelFormat.includes('10') ? 1024 : 256);
      });
    }
    writeSamples(output, planes);
    return output;
  };
}

export function onCodes(change: (codes: Pixel) => Pixel): Change {
  return redrawn((at, x, y) => change(at(x, y)));
}

/** Kr and Kb as the standards print them, so that these faults owe nothing to the code under test. */
export const weights = { 601: [0.299, 0.114], 709: [0.2126, 0.0722], 2020: [0.2627, 0.0593] };

/** Decodes 8-bit limited codes, changes and clips R'G'B', and encodes it as BT.709. */
export function onRgb(change: (rgb: Pixel) => Pixel, [kr, kb] = weights[709]): Change {
  return onCodes(([y, cb, cr]) => {
    const luma = (y - 16) / 219;
    const [red, blue] = [luma + (2 * (1 - kr) * (cr - 128)) / 224, luma + (2 * (1 - kb) * (cb - 128)) / 224];
    const clipped = (rgb: Pixel) => rgb.map((value) => Math.min(Math.max(value, 0), 1));
    const [r, g, b] = clipped(change(clipped([red, (luma - kr * red - kb * blue) / (1 - kr - kb), blue])));
    const out = 0.2126 * r + 0.7152 * g + 0.0722 * b;
    return [16 + 219 * out, 128 + (224 * (b - out)) / 1.8556, 128 + (224 * (r - out)) / 1.5748];
  });
}

export const decodedAs = (matrix: keyof typeof weights) => onRgb((rgb) => rgb, weights[matrix]);

export const expanded = onCodes(([y, ...chroma]) => [
  ((y - 16) * 255) / 219,
  ...chroma.map((c) => 128 + ((c - 128) * 255) / 224),
]);
export const compressed = onCodes(([y, ...chroma]) => [
  16 + (y * 219) / 255,
  ...chroma.map((c) => 128 + ((c - 128) * 224) / 255),
]);

export function covered(
  left: number,
  top: number,
  right: number,
  bottom: number,
  codes: Pixel = [60, 110, 200],
): Change {
  return redrawn((at, x, y) => (x >= left && x < right && y >= top && y < bottom ? codes : at(x, y)));
}

/** `source` gives the place in the old picture, whose last column and row it is told. */
function moved(onItsSide: boolean, source: (x: number, y: number, right: number, bottom: number) => number[]): Change {
  return (frame) => {
    const { width, height } = frame.format;
    const size = onItsSide ? { width: height, height: width } : {};
    return redrawn((at, x, y) => at(...(source(x, y, width - 1, height - 1) as [number, number])), size)(frame);
  };
}

/** Every way but upright. */
export const reorientations: [words: string, orientation: Orientation, change: Change][] = [
  ['mirrored', { rotation: 0, mirrored: true }, moved(false, (x, y, right) => [right - x, y])],
  ['turned a quarter anticlockwise', { rotation: 90, mirrored: false }, moved(true, (x, y, right) => [right - y, x])],
  ['mirrored, then turned a quarter anticlockwise', { rotation: 90, mirrored: true }, moved(true, (x, y) => [y, x])],
  ['turned half way round', { rotation: 180, mirrored: false }, moved(false, (x, y, r, b) => [r - x, b - y])],
  ['mirrored from top to bottom', { rotation: 180, mirrored: true }, moved(false, (x, y, _, b) => [x, b - y])],
  ['turned a quarter clockwise', { rotation: 270, mirrored: false }, moved(true, (x, y, _, b) => [y, b - x])],
  [
    'mirrored, then turned a quarter clockwise',
    { rotation: 270, mirrored: true },
    moved(true, (x, y, r, b) => [r - y, b - x]),
  ],
];
