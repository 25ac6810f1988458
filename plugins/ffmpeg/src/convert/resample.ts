// A plan's chroma filters, tap for tap, on 16-bit grey planes.

import type { Fraction, Plan, Size } from '@studioswing/core';
import type { FilterPass, Phase, Resampling } from '@studioswing/core/internal';
import type { FilterStream } from '../graph/stream.js';
import { kernelAfterRepeating, withOddLength, withoutBox } from './kernels.js';

/** One component, as a 16-bit grey stream. */
export interface SizedPlane extends Size {
  readonly stream: FilterStream;
}

/** What the filters call things along one axis. */
const axes = {
  width: { length: 'w', start: 'x', borders: ['left', 'right'] },
  height: { length: 'h', start: 'y', borders: ['top', 'bottom'] },
} as const;

type Axis = keyof typeof axes;

/** `setsar` rounds a ratio to terms no larger than this. Its own limit, 100, would spoil 128:117. */
const largestAspectTerm = 65535;

export function setSampleAspect(stream: FilterStream, { num, den }: Fraction): FilterStream {
  return stream.filter('setsar', { r: `${num}/${den}`, max: largestAspectTerm });
}

/** Multiplies the sample aspect. An unknown one counts as square. */
export function scaleAspect(stream: FilterStream, factor: number): FilterStream {
  return stream.filter('setsar', { r: factor === 1 ? 'sar' : `sar*${factor}`, max: largestAspectTerm });
}

/** Combines planes sample by sample. `grainmerge` adds about the middle code; `darken` and `lighten` are min and max. */
export function blend(
  mode: 'grainmerge' | 'darken' | 'lighten' | 'subtract' | 'divide',
  ...planes: readonly FilterStream[]
): FilterStream {
  return planes.reduce((first, second) => first.filter('blend', { all_mode: mode }, second));
}

/**
 * Repeats each sample; or of each pair keeps the second, or with `area` the mean. The sample aspect is put back, or
 * planes would not merge.
 */
function stretch(stream: FilterStream, axis: Axis, factor: number, flags = 'neighbor'): FilterStream {
  if (factor === 1) return stream;
  const { length } = axes[axis];
  const stretched = stream.filter('scale', { w: 'iw', h: 'ih', [length]: `i${length}*${factor}`, flags });
  return scaleAspect(stretched, axis === 'width' ? factor : 1 / factor);
}

/** Lengths are relative to the input's, so that one graph serves every size with the same remainders. */
function trim(stream: FilterStream, axis: Axis, start: number, removed: number): FilterStream {
  const names = axes[axis];
  if (removed === 0) return stream;
  return stream.filter('crop', { [names.length]: `i${names.length}-${removed}`, x: 0, y: 0, [names.start]: start });
}

function repeatEdges(stream: FilterStream, axis: Axis, margin: number): FilterStream {
  const { length, start, borders } = axes[axis];
  if (margin === 0) return stream;
  return stream
    .filter('pad', { [length]: `i${length}+${2 * margin}`, [start]: margin })
    .filter('fillborders', { [borders[0]]: margin, [borders[1]]: margin, mode: 'smear' });
}

/** The `column` mode of `convolution` is broken above 8 bits, so a column goes down the middle of a square. */
function convolve(stream: FilterStream, axis: Axis, taps: readonly number[]): FilterStream {
  if (taps.length === 1) return stream;
  if (axis === 'width') return stream.filter('convolution', { '0m': taps.join(' '), '0mode': 'row' });
  const square = taps.flatMap((tap) => taps.map((_, column) => (2 * column + 1 === taps.length ? tap : 0)));
  return stream.filter('convolution', { '0m': square.join(' ') });
}

/** One pass of a filter, for a frame or for one field. */
interface Sweep {
  readonly phases: readonly Phase[];
  readonly step: number;
}

type AxisFilter = (plane: SizedPlane, axis: Axis, sweep: Sweep, length: number) => SizedPlane;

/** Filters a plane along one axis, to `length` samples. */
function filterAxis(plane: SizedPlane, axis: Axis, { phases, step }: Sweep, length: number): SizedPlane {
  // Averaging pairs of rows leaves a kernel small enough for a 3x3 square.
  const averages = axis === 'height' && step > 1;
  const kernel = kernelAfterRepeating(phases);
  const { centre, radius, taps } = withOddLength(
    averages ? { ...kernel, taps: withoutBox(kernel.taps, step) } : kernel,
  );
  const [had, wanted, start] = [plane[axis] * phases.length, length * step, averages ? centre : centre - (step - 1)];
  // `convolution` mirrors at an edge, which repeats the edge sample only as far as repeating has already.
  const reach = phases.length > radius ? 0 : radius;
  const margin = Math.max(0, reach - centre, -start, start + wanted + reach - had);
  const extended = repeatEdges(stretch(plane.stream, axis, phases.length), axis, margin);
  const filtered = trim(convolve(extended, axis, taps), axis, margin + start, had + 2 * margin - wanted);
  return { ...plane, stream: stretch(filtered, axis, 1 / step, averages ? 'area' : 'neighbor'), [axis]: length };
}

/** Runs an upsampling backwards: each sample becomes the least of the pixels that were interpolated from it. */
function leastAlongAxis(plane: SizedPlane, axis: Axis, { phases }: Sweep, length: number): SizedPlane {
  const count = phases.length;
  const offsets = phases.flatMap(({ first, taps }, phase) => taps.map((_, index) => phase - count * (first + index)));
  // `stretch` keeps the sample just past the middle of each group.
  const starts = offsets.map((offset) => offset - count / 2);
  const spare = plane[axis] - length * count;
  const margin = Math.max(...starts.map((start) => Math.max(-start, start - spare)));
  const extended = repeatEdges(plane.stream, axis, margin);
  const least = blend('darken', ...starts.map((start) => trim(extended, axis, margin + start, spare + 2 * margin)));
  return { ...plane, stream: stretch(least, axis, 1 / count), [axis]: length };
}

/** The top field, then the bottom one, which is a row shorter if the height is odd. */
function splitFields({ stream, width, height }: SizedPlane): SizedPlane[] {
  return (['top', 'bottom'] as const).map((type, field) => ({
    stream: stream.filter('field', { type }),
    width,
    height: Math.ceil((height - field) / 2),
  }));
}

/** Two fields of one size, as a frame. Unlike `weave`, this leaves the timing alone. */
function joinFields([top, bottom]: readonly FilterStream[]): FilterStream {
  return top.filter('vstack', {}, bottom).filter('il', { l: 'i' });
}

function runPass(
  run: AxisFilter,
  plane: SizedPlane,
  axis: Axis,
  { fields, step }: FilterPass,
  length: number,
): SizedPlane {
  if (fields.length === 1) return run(plane, axis, { phases: fields[0], step }, length);
  const filtered = splitFields(plane).map(
    (field, index) => run(field, axis, { phases: fields[index], step }, Math.ceil(length / 2)).stream,
  );
  return { ...plane, stream: trim(joinFields(filtered), axis, 0, length % 2), height: length };
}

export function resamplingsOf({ steps }: Plan): Resampling[] {
  return steps.flatMap((step) =>
    step.kind === 'mix' ? step.terms.map(({ resampling }) => resampling) : [...step.up, ...step.down],
  );
}

function passesOf({ horizontal, vertical }: Resampling): FilterPass[] {
  return [...horizontal, ...vertical];
}

export function resamples(plan: Plan): boolean {
  return resamplingsOf(plan).flatMap(passesOf).length > 0;
}

/** How many times the filters round to a whole 16-bit value. */
export function roundingsOf(resampling: Resampling): number {
  return passesOf(resampling).length + resampling.vertical.filter(({ step }) => step > 1).length;
}

/** The most that the filters can magnify a swing: more than one only where some taps are negative. */
export function overshootOf(resampling: Resampling): number {
  return passesOf(resampling).reduce((product, { fields, gain }) => {
    const sizes = fields.flat().map(({ taps }) => taps.reduce((sum, tap) => sum + Math.abs(tap), 0));
    return (product * Math.max(...sizes)) / gain;
  }, 1);
}

export function resamplePlane(plane: SizedPlane, { horizontal, vertical }: Resampling, picture: Size): FilterStream {
  const along = (axis: Axis) => (each: SizedPlane, pass: FilterPass) =>
    runPass(filterAxis, each, axis, pass, Math.ceil(picture[axis] / pass.factor));
  return vertical.reduce(along('height'), horizontal.reduce(along('width'), plane)).stream;
}

/** For each chroma sample, the least value among the pixels that `upsampling` makes from it. */
export function leastOfPixels(pixels: SizedPlane, { horizontal, vertical }: Resampling, chroma: Size): FilterStream {
  const along = (axis: Axis) => (each: SizedPlane, pass: FilterPass) =>
    runPass(leastAlongAxis, each, axis, pass, chroma[axis]);
  return vertical.reduce(along('height'), horizontal.reduce(along('width'), pixels)).stream;
}
