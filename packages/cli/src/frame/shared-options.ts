import type { Fraction, PixelFormat } from '@studioswing/core';
import {
  checkRate,
  colourNames,
  maxDimension,
  pixelFormatNames,
  rangeNames,
  ratio,
  scanNames,
  sitingNames,
  type Size,
  vocabulary,
} from '@studioswing/core/internal';
import { usageError } from './command.js';
import { choice, custom, flag, integer, type Option } from './options.js';

function parseSize(typed: string, option: string): Size {
  const [width, height] = /^(\d+)[x×](\d+)$/i.exec(typed)?.slice(1).map(Number) ?? [0, 0];
  if ([width, height].every((side) => side >= 1 && side <= maxDimension)) return { width, height };
  throw usageError(`${option} cannot be "${typed}".`, `Give WxH, such as 1920x1080, each from 1 to ${maxDimension}.`);
}

/** `25`, `30000/1001`, or a decimal. `29.97` and its kin stand for the rates 1000/1001 of a whole number. */
function parseRate(typed: string, option: string): Fraction {
  const [, whole = '0', decimals = '', over = '1'] = /^(\d{1,9})(?:[.,](\d{1,6})|[/:](\d{1,9}))?$/.exec(typed) ?? [];
  const [num, den] = [Number(whole + decimals), Number(over) * 10 ** decimals.length];
  if (num === 0 || den === 0) {
    throw usageError(`${option} cannot be "${typed}".`, 'Give frames a second, such as 25, 29.97 or 30000/1001.');
  }
  const nominal = Math.round(num / den);
  const slowed = decimals.length > 1 && nominal % 6 === 0 && Math.abs(num / den - nominal / 1.001) < 0.005;
  const exact = slowed ? ratio(nominal * 1000, 1001) : ratio(num, den);
  const rate = { num: Number(exact.num), den: Number(exact.den) };
  checkRate(rate, option);
  return rate;
}

export function sizeOption(help: string): Option<Size | undefined> {
  return custom('WxH', help, parseSize);
}

export function rateOption(help: string): Option<Fraction | undefined> {
  return custom('RATE', help, parseRate);
}

/** FFmpeg's `yuvj420p` and its kin are their namesakes in full range, which is then the value of the option `range`. */
function pixelFormatOption(help: string, range: string): Option<PixelFormat | undefined> {
  const expand: Option<unknown>['expand'] = (typed) =>
    /^yuvj/i.test(typed) ? { value: typed.replace(/j/i, ''), other: range, implied: 'full' } : undefined;
  return { ...choice('F', help, pixelFormatNames), expand };
}

/** What the input really is, whatever its tags say. */
export const sourceOptions = {
  from: choice('C', `The input's colour, in place of its tags: ${colourNames.names.join(', ')}`, colourNames),
  fromRange: choice('R', "The input's range: limited or full", rangeNames),
  fromSiting: choice('L', `The input's chroma siting: ${sitingNames.names.join(', ')}`, sitingNames),
  fromScan: choice('SCAN', "The input's scan: progressive, tff or bff", scanNames),
};

/** What a raw file cannot say about itself. */
export const rawOptions = {
  size: sizeOption("A raw input's picture size"),
  fromPixFmt: pixelFormatOption("A raw input's pixel format", 'fromRange'),
  rate: rateOption('Frames a second of a raw input or of still pictures (default: 25)'),
};

/** For every command that reads pictures. */
export const inputOptions = {
  ...sourceOptions,
  ...rawOptions,
  stream: integer('N', 'Which of several video streams to read, from 0', { min: 0 }),
};

/** For every command that writes pictures. */
export const targetOptions = {
  to: choice('C', `The output's colour: ${colourNames.names.join(', ')}`, colourNames),
  range: choice('R', "The output's range: limited or full", rangeNames),
  pixFmt: pixelFormatOption("The output's pixel format, by FFmpeg's or GStreamer's name (yuv420p, I420)", 'range'),
};

const plainContainers = vocabulary('container', { y4m: ['yuv4mpegpipe'], png: [], raw: ['rawvideo'] });

export const containerOption = {
  container: choice('KIND', 'Write y4m, png or raw, whatever the name of the output', plainContainers),
};

export const overwriteOption = { overwrite: flag('Replace the output if it exists', 'y') };

export const jsonOption = { json: flag('Print the result as JSON') };
