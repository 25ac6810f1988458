// The way in to and out of 16-bit grey planes, which is where stock filters can do signed arithmetic.

import { type CodeLimits, componentSize, type PixelLayout, type VideoFormat } from '@studioswing/core';
import { alphaComponent, isChroma } from '@studioswing/core/internal';
import { weightedSum } from '../graph/expressions.js';
import type { FilterStream } from '../graph/stream.js';
import type { Host } from '../host/capabilities.js';
import { extractPlanes, layoutOf, mergePlanes, pack, planarName, repack, unpack } from './packing.js';
import { blend, type SizedPlane } from './resample.js';

const workingDepth = 16;

/** A signed value is stored about this one, as `blend`'s `grainmerge` expects. */
export const workingZero = 2 ** (workingDepth - 1);

/** How far from zero a value may lie: on grey planes `lut` stops at 255 * 256. */
export const workingSwing = 255 * 256 - workingZero;

/** An input component. `code` is the expression of `val`, in a `lut` on its stream, that gives the original code. */
export interface InputPlane extends SizedPlane {
  readonly code: string;
  /** The middle of the codes. */
  readonly middle: number;
}

/** An output component. `value` is the expression of `val` that gives its code before rounding. */
export interface OutputPlane {
  readonly stream: FilterStream;
  readonly value: string;
  readonly clip: CodeLimits;
}

export function inputPlanes(input: FilterStream, format: VideoFormat): InputPlane[] {
  const layout = layoutOf(format);
  // `extractplanes` reads packed R'G'B' itself, where `scale` might go by way of Y'CbCr.
  const picture = unpack(input, format, layout.family === 'rgb' ? format.pixelFormat : planarName(layout));
  const shift = 2 ** (workingDepth - layout.depth);
  // `scale` makes grey full range, and would stretch planes that were called anything else.
  return extractPlanes(picture.filter('setrange', { range: 'pc' }), layout).map((plane, component) => ({
    ...componentSize(format, component),
    stream: shift === 1 ? plane : plane.filter('scale').filter('format', { pix_fmts: 'gray16le' }),
    code: shift === 1 ? 'val' : `floor(val/${shift})`,
    middle: 2 ** (layout.depth - 1),
  }));
}

/** `weight` times a code's distance from the middle, as a working value. */
export function weighted(plane: InputPlane, weight: number): SizedPlane {
  const c0 = weightedSum([[weight, plane.code]], workingZero - weight * plane.middle + 0.5);
  return { ...plane, stream: plane.stream.filter('lut', { c0 }) };
}

export function addPlanes(planes: readonly FilterStream[]): FilterStream {
  return blend('grainmerge', ...planes);
}

/** The expression that undoes a gain, for an output whose working zero stands for the code `zero`. */
export function workingValue(gain: number, zero: number): string {
  return weightedSum([[1 / gain, `(val-${workingZero})`]], zero);
}

/** A power of two keeps ties exact, and is used where there are bits to spare. */
export function gainFor(swing: number): number {
  const most = workingSwing / swing;
  return most >= 16 ? 2 ** Math.floor(Math.log2(most)) : most;
}

/**
 * Rounds and clips planes as one Y'CbCr picture. `scale` always dithers when it drops bits, so each code is first
 * put where no dither can move it: in the top bits, or for alpha, which is scaled as full range, repeated.
 */
function round(planes: readonly OutputPlane[], layout: PixelLayout, host: Host): FilterStream {
  const shift = 2 ** (workingDepth - layout.depth);
  const tables = planes.map(({ value, clip }, component) => {
    const scale = component === alphaComponent ? shift + shift / 2 ** layout.depth : shift;
    return [`c${component}`, `clip(floor(${value}+0.5),${clip.min},${clip.max})*${scale}`] as const;
  });
  const streams = planes.map(({ stream }) => stream);
  return mergePlanes(streams, { ...layout, family: 'ycbcr', depth: workingDepth }, host).filter(
    'lutyuv',
    Object.fromEntries(tables),
  );
}

/** In limited range, `scale` drops bits by shifting. */
const shifting = { matrix: 'bt709', range: 'limited' } as const;

function quantise(planes: readonly OutputPlane[], layout: PixelLayout, host: Host): FilterStream {
  const rounded = round(planes, layout, host);
  return layout.depth === workingDepth
    ? rounded
    : repack(rounded, shifting, planarName({ ...layout, family: 'ycbcr' }));
}

/** At an odd width, `mergeplanes` miscounts 16-bit chroma, and the quick packers of `scale` leave out the last column. */
function withOddWidth(planes: readonly OutputPlane[], format: VideoFormat, host: Host): FilterStream {
  const layout = layoutOf(format);
  const even = planes.map((plane, component) =>
    isChroma(layout, component) ? plane : { ...plane, stream: plane.stream.filter('pad', { w: 'iw+1' }) },
  );
  const crop = (picture: FilterStream): FilterStream => picture.filter('crop', { w: 'iw-1', x: 0, y: 0, exact: true });
  // `crop` cannot take UYVY and its kin, but from 16 bits `scale` packs them the long way.
  if (layout.planes.length === 1) return repack(crop(round(even, layout, host)), shifting, format.pixelFormat);
  return crop(pack(quantise(even, layout, host), format));
}

export function outputPicture(planes: readonly OutputPlane[], format: VideoFormat, host: Host): FilterStream {
  const layout = layoutOf(format);
  const [across, down] = layout.subsampling;
  // FFmpeg has no 16-bit 4:1:1, 4:1:0 or 4:4:0. Their planes, and grey, each go as a picture of their own.
  if (layout.family === 'grey' || across > 2 || down > across) {
    const full: PixelLayout = { ...layoutOf({ ...format, pixelFormat: 'yuv444p' }), depth: layout.depth };
    const alone = planes.map((plane) =>
      quantise([plane, plane, plane], full, host).filter('extractplanes', { planes: 'y' }),
    );
    return layout.family === 'grey' ? alone[0] : mergePlanes(alone, layout, host);
  }
  if (layout.family === 'rgb') {
    const picture = quantise(planes, layout, host);
    return pack(
      mergePlanes(
        planes.map((_, plane) => [picture, plane]),
        layout,
        host,
      ),
      format,
    );
  }
  return format.width % across === 0
    ? pack(quantise(planes, layout, host), format)
    : withOddWidth(planes, format, host);
}
