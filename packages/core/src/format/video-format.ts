import { colourNames, isJpeg, namedColour, rangeNames } from '../colour/named-colours.js';
import {
  type Coding,
  type Light,
  matrixSpellings,
  primariesSpellings,
  transferSpellings,
  untagged,
} from '../colour/tags.js';
import { StudioswingError } from '../error.js';
import { checkSize } from '../input-limits.js';
import { isSubsampled, type PixelFormat, pixelFormatNames, pixelFormats } from './pixel-formats.js';
import { type Scan, scanNames, type Siting, sitingNames } from './siting.js';

/** A frame rate or an aspect, as two whole numbers. */
export interface Fraction {
  readonly num: number;
  readonly den: number;
}

/** How a picture's R'G'B' is stored. */
export interface Encoding extends Coding {
  readonly pixelFormat: PixelFormat;
  readonly siting: Siting | 'unknown';
  readonly scan: Scan | 'unknown';
}

/** All that is known about a picture but its samples. What no tag has said is `unknown`. */
export interface VideoFormat extends Encoding, Light {
  readonly width: number;
  readonly height: number;
  /** One pixel's width over its height. */
  readonly sampleAspect: Fraction | 'unknown';
}

/** A format as a program writes it down. Names may be in any host's spelling. */
export interface VideoFormatInit extends Partial<Omit<VideoFormat, 'pixelFormat' | 'range' | 'siting' | 'scan'>> {
  readonly width: number;
  readonly height: number;
  readonly pixelFormat: string;
  /** A named colour, such as `bt709`. It supplies the tags that are not given; `jpeg` has a range and a siting too. */
  readonly colour?: string;
  readonly range?: string;
  readonly siting?: string;
  readonly scan?: string;
}

function checkTag<Name extends string>(tag: string, name: Name | 'unknown', table: Record<Name, unknown>): void {
  if (name === 'unknown' || Object.hasOwn(table, name)) return;
  const names = Object.keys(table).join(', ');
  throw new StudioswingError('invalid-option', `${tag}: "${name}" is not known.`, `Choose from ${names}.`);
}

/** FFmpeg, GStreamer and Y4M write an unknown aspect with a zero in it. */
function checkedAspect(aspect: Fraction | 'unknown'): Fraction | 'unknown' {
  if (aspect === 'unknown' || aspect.num === 0 || aspect.den === 0) return 'unknown';
  if ([aspect.num, aspect.den].every((term) => Number.isSafeInteger(term) && term > 0)) return aspect;
  const problem = `sampleAspect cannot be ${JSON.stringify(aspect)}.`;
  throw new StudioswingError('invalid-option', problem, 'Give two whole numbers, such as { num: 12, den: 11 }.');
}

/** Checks a format and completes it. R'G'B' always has the matrix `rgb`, and nothing else has. */
export function videoFormat(init: VideoFormatInit): VideoFormat {
  const { width, height, sampleAspect = 'unknown', scan = 'unknown' } = init;
  checkSize(init);
  const pixelFormat = pixelFormatNames.parse(init.pixelFormat, 'pixelFormat');
  const named = init.colour === undefined ? untagged : namedColour(colourNames.parse(init.colour, 'colour'), height);
  const { matrix = named.matrix, primaries = named.primaries, transfer = named.transfer } = init;
  const { range = named.range ?? 'unknown' } = init;
  const centred = isJpeg(init.colour) && isSubsampled(pixelFormats[pixelFormat]);
  const { siting = centred ? 'center' : 'unknown' } = init;
  checkTag('matrix', matrix, matrixSpellings);
  checkTag('primaries', primaries, primariesSpellings);
  checkTag('transfer', transfer, transferSpellings);
  return {
    width,
    height,
    pixelFormat,
    matrix: pixelFormats[pixelFormat].family === 'rgb' ? 'rgb' : matrix === 'rgb' ? 'unknown' : matrix,
    range: range === 'unknown' ? range : rangeNames.parse(range, 'range'),
    primaries,
    transfer,
    siting: siting === 'unknown' ? siting : sitingNames.parse(siting, 'siting'),
    scan: scan === 'unknown' ? scan : scanNames.parse(scan, 'scan'),
    sampleAspect: checkedAspect(sampleAspect),
  };
}

export function isInterlaced({ scan }: Encoding): boolean {
  return scan === 'tff' || scan === 'bff';
}

/** One line for people to read: `1920x1080 yuv420p, limited range, matrix bt709, ...`. */
export function describeFormat(format: VideoFormat): string {
  const layout = pixelFormats[format.pixelFormat];
  return [
    `${format.width}x${format.height} ${format.pixelFormat}`,
    `${format.range} range`,
    ...(layout.family === 'rgb' ? [] : [`matrix ${format.matrix}`]),
    `primaries ${format.primaries}`,
    `transfer ${format.transfer}`,
    ...(isSubsampled(layout) ? [`siting ${format.siting}`] : []),
    ...(isInterlaced(format) ? [format.scan] : []),
  ].join(', ');
}
