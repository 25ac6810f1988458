// Moves codes from one layout to another, and never changes one.

import {
  type Coding,
  type PixelFormat,
  pixelFormats,
  type PixelLayout,
  type SourceOptions,
  type VideoFormat,
} from '@studioswing/core';
import { alphaComponent, rangeNames } from '@studioswing/core/internal';
import type { FilterOptions } from '../graph/filter.js';
import type { FilterStream } from '../graph/stream.js';
import type { Host } from '../host/capabilities.js';

/** Layouts that the filters of FFmpeg 5.1 cannot handle, with what stands in for them. */
const standIns: Partial<Record<PixelFormat, PixelFormat>> = {
  v210: 'yuv422p10le',
  nv16: 'yuv422p',
  yv12: 'yuv420p',
  ayuv: 'yuva444p',
};

export function asFiltered(format: VideoFormat): VideoFormat {
  return { ...format, pixelFormat: standIns[format.pixelFormat] ?? format.pixelFormat };
}

export function standInNotes({ pixelFormat }: VideoFormat): string[] {
  const standIn = standIns[pixelFormat];
  const advice = pixelFormat === 'v210' ? '; add -c:v v210' : '';
  return standIn ? [`stock filters cannot write ${pixelFormat}, so the graph ends in ${standIn}${advice}`] : [];
}

export function layoutOf({ pixelFormat }: VideoFormat): PixelLayout {
  return pixelFormats[pixelFormat];
}

export function hasAlpha({ components }: PixelLayout): boolean {
  return components.length > alphaComponent;
}

/** FFmpeg's name for the layout that has a plane for each component. */
export function planarName(layout: PixelLayout): string {
  const { family, depth, subsampling } = layout;
  const [across, down] = subsampling;
  const alpha = hasAlpha(layout) ? 'a' : '';
  const sampling = `4${4 / across}${down > 1 ? 0 : 4 / across}`;
  const stem = { grey: 'gray', rgb: `gbr${alpha}p`, ycbcr: `yuv${alpha}${sampling}p` }[family];
  return depth === 8 ? stem : `${stem}${depth}le`;
}

const scaleMatrices: Partial<Record<string, string>> = {
  'bt601-625': 'bt601',
  'bt601-525': 'bt601',
  bt2020: 'bt2020',
  fcc: 'fcc',
  smpte240m: 'smpte240m',
};

function sameRange({ range }: Coding): FilterOptions {
  const name = range === 'full' ? 'pc' : 'tv';
  return { in_range: name, out_range: name };
}

/** Options that stop `scale` from converting colours. From FFmpeg 7.1 it would follow tags that are out of date. */
export function sameColours(coding: Coding): FilterOptions {
  const name = scaleMatrices[coding.matrix] ?? 'bt709';
  return { in_color_matrix: name, out_color_matrix: name, ...sameRange(coding) };
}

export function repack(stream: FilterStream, coding: Coding, name: string): FilterStream {
  return stream.filter('scale', sameColours(coding)).filter('format', { pix_fmts: name });
}

/**
 * Takes a graph's input to the layout named, at no cost if it is there already. Left to insert a `scale` of its own,
 * FFmpeg would change the range of a `yuvj` format.
 */
export function unpack(input: FilterStream, format: VideoFormat, name = planarName(layoutOf(format))): FilterStream {
  return input.filter('scale', sameRange(format)).filter('format', { pix_fmts: name });
}

/** From the planar layout to the format's own. */
export function pack(planar: FilterStream, format: VideoFormat): FilterStream {
  return planarName(layoutOf(format)) === format.pixelFormat ? planar : repack(planar, format, format.pixelFormat);
}

/** A grey stream for each component, in the order Y', Cb, Cr or R', G', B', then alpha. */
export function extractPlanes(picture: FilterStream, layout: PixelLayout): FilterStream[] {
  if (layout.family === 'grey') return [picture];
  const names = [...(layout.family === 'rgb' ? 'rgba' : 'yuva')].slice(0, layout.components.length);
  return picture.fork(names.length, 'extractplanes', { planes: names.join('+') });
}

/** A grey stream, or one plane of a planar stream. */
type PlaneSource = FilterStream | readonly [stream: FilterStream, plane: number];

/** A planar picture, from its components in the order that `extractPlanes` gives them. */
export function mergePlanes(components: readonly PlaneSource[], layout: PixelLayout, host: Host): FilterStream {
  const [first, second, third, ...alpha] = components.map((source) =>
    'length' in source ? source : ([source, 0] as const),
  );
  const planes = layout.family === 'rgb' ? [second, third, first, ...alpha] : [first, second, third, ...alpha];
  const inputs = [...new Set(planes.map(([stream]) => stream))];
  const pairs = planes.map(([stream, plane]) => [inputs.indexOf(stream), plane]);
  const mapping = host.since(5, 1)
    ? Object.fromEntries(
        pairs
          .flatMap(([input, plane], index) => [[`map${index}s`, input] as const, [`map${index}p`, plane] as const])
          .filter(([, value]) => value > 0),
      )
    : { mapping: `0x${pairs.flat().join('')}` };
  return inputs[0].filter('mergeplanes', { ...mapping, format: planarName(layout) }, ...inputs.slice(1));
}

/** A decoder may give full range a `yuvj` format, which no tag or option overrules. This takes the plain one's name. */
export function withoutYuvj(input: FilterStream, format: VideoFormat): FilterStream {
  const layout = layoutOf(format);
  const hasTwin = layout.family === 'ycbcr' && layout.depth === 8 && planarName(layout) === format.pixelFormat;
  return hasTwin ? unpack(input, { ...format, range: 'full' }) : input;
}

/** Whether the options call a picture limited that its decoder may call full. */
export function overrulesRange({ range }: VideoFormat, { fromRange = '' }: SourceOptions): boolean {
  return range !== 'limited' && rangeNames.find(fromRange) === 'limited';
}
