import { rangeNames } from '../colour/named-colours.js';
import { StudioswingError } from '../error.js';
import { isSubsampled, type PixelFormat, pixelFormats } from '../format/pixel-formats.js';
import type { Scan, Siting } from '../format/siting.js';
import { type Fraction, type VideoFormat, videoFormat } from '../format/video-format.js';
import { checkRate, maxDimension } from '../input-limits.js';
import { colourParameterName, readColourParameter, writeColourParameter } from './colour-parameter.js';

export const y4mSignature = 'YUV4MPEG2';

export interface Y4mHeader {
  readonly format: VideoFormat;
  /** Absent if the header gives none, or 0:0. */
  readonly rate?: Fraction;
  /** Whether the header leaves each frame to say if it is interlaced. */
  readonly mixedScan: boolean;
  /** The bits of the stored samples, where they are 9 or 14 and `format` has the next depth up. */
  readonly depth?: number;
}

/** The `C` tags: mjpegtools' own, and the deeper ones that FFmpeg added. The first that fits a format is written. */
const chromaTags = new Map<string, readonly [PixelFormat, Siting?]>([
  ['420mpeg2', ['yuv420p', 'left']],
  ['420jpeg', ['yuv420p', 'center']],
  ['420paldv', ['yuv420p', 'topleft']],
  ['420', ['yuv420p', 'center']],
  ['411', ['yuv411p', 'left']],
  ['422', ['yuv422p', 'left']],
  ['444', ['yuv444p']],
  ['444alpha', ['yuva444p']],
  ['mono', ['gray']],
  ...([10, 12, 16] as const).flatMap((depth) => [
    [`420p${depth}`, [`yuv420p${depth}le`]] as const,
    [`422p${depth}`, [`yuv422p${depth}le`, 'left']] as const,
    [`444p${depth}`, [`yuv444p${depth}le`]] as const,
    [`mono${depth}`, [`gray${depth}le`]] as const,
  ]),
]);

/** FFmpeg writes these depths too. Their samples lie as those of the next depth up do. */
const widerDepths: Partial<Record<string, string>> = { 9: '10', 14: '16' };

export const y4mPixelFormats: readonly PixelFormat[] = [...new Set([...chromaTags.values()].map(([name]) => name))];

const scanLetters: Record<Scan | 'unknown', string> = { progressive: 'p', tff: 't', bff: 'b', unknown: '?' };

/** The longest header that GStreamer's y4mdec reads, newline included. */
const gstreamerHeaderBytes = 80;

function ratioText(fraction: Fraction | 'unknown'): string {
  return fraction === 'unknown' ? '0:0' : `${fraction.num}:${fraction.den}`;
}

/** The header line, with its newline. */
export function writeY4mHeader(format: VideoFormat, rate: Fraction): string {
  const fitting = [...chromaTags].filter(([, [pixelFormat]]) => pixelFormat === format.pixelFormat);
  if (fitting.length === 0) {
    const remedy = `Choose from ${y4mPixelFormats.join(', ')}.`;
    throw new StudioswingError('unsupported', `Y4M cannot hold ${format.pixelFormat}.`, remedy);
  }
  const [chroma, [, siting = 'unknown']] = fitting.find(([, [, each]]) => each === format.siting) ?? fitting[0];
  const shape = `W${format.width} H${format.height} F${ratioText(rate)} I${scanLetters[format.scan]}`;
  const line = (...extensions: string[]): string =>
    `${[y4mSignature, shape, `A${ratioText(format.sampleAspect)}`, `C${chroma}`, ...extensions].join(' ')}\n`;

  const sitingSaid = siting === format.siting || !isSubsampled(pixelFormats[format.pixelFormat]);
  const range = format.range === 'unknown' ? [] : [`XCOLORRANGE=${format.range.toUpperCase()}`];
  const header = line(...range, writeColourParameter(format, sitingSaid ? 3 : 4));
  // Other programs assume limited range, so that tag can give way. Without the other they would show a wrong picture.
  const givesWay = header.length > gstreamerHeaderBytes && format.range === 'limited';
  return givesWay ? line(writeColourParameter(format, 5)) : header;
}

/** Reads the header line, without its newline. `name` is the stream's, for errors. */
export function readY4mHeader(line: string, name: string): Y4mHeader {
  const words = line.trim().split(/\s+/).slice(1);
  const value = (key: string): string | undefined => words.find((word) => word.startsWith(key))?.slice(key.length);
  const refuse = (key: string, remedy: string): never => {
    const fault = value(key) === undefined ? `has no ${key} parameter` : `says "${key}${value(key)?.slice(0, 40)}"`;
    throw new StudioswingError('invalid-input', `The Y4M header of ${name} ${fault}.`, remedy);
  };

  function side(key: string): number {
    const pixels = /^\d+$/.test(value(key) ?? '') ? Number(value(key)) : 0;
    return pixels >= 1 && pixels <= maxDimension
      ? pixels
      : refuse(key, `Width and height run from 1 to ${maxDimension}.`);
  }

  function fraction(key: string): Fraction | undefined {
    const terms = /^(\d{1,10}):(\d{1,10})$/.exec(value(key) ?? '0:0');
    const [num, den] = terms?.slice(1).map(Number) ?? refuse(key, `It takes two whole numbers, as in ${key}25:1.`);
    return num > 0 && den > 0 ? { num, den } : undefined;
  }

  const [width, height] = [side('W'), side('H')];
  const chroma = (value('C') ?? value('XYSCSS=') ?? '420jpeg').toLowerCase();
  const [, sampling, bits] = /^(\d+p|mono)(\d+)$/.exec(chroma) ?? [];
  const wider = widerDepths[bits];
  const [pixelFormat, siting] =
    chromaTags.get(wider ? sampling + wider : chroma) ??
    refuse(value('C') === undefined ? 'XYSCSS=' : 'C', `These can be read: ${[...chromaTags.keys()].join(', ')}.`);
  const colour = readColourParameter(value(`${colourParameterName}=`));
  const format = videoFormat({
    width,
    height,
    pixelFormat,
    siting,
    ...colour,
    range: rangeNames.find(value('XCOLORRANGE=') ?? '') ?? colour.range,
    scan: Object.entries(scanLetters).find(([, letter]) => letter === value('I'))?.[0],
    sampleAspect: fraction('A'),
  });
  const rate = fraction('F');
  if (rate) checkRate(rate, name, 'invalid-input');
  return { format, rate, mixedScan: value('I') === 'm', depth: wider ? Number(bits) : undefined };
}
