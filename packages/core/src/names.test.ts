import { expect, it } from 'vitest';
import { colourNames, rangeNames } from './colour/named-colours.js';
import { pixelFormatNames, pixelFormats } from './format/pixel-formats.js';
import { nearestName } from './names.js';

it.each([
  ['BT.601', 'bt601'],
  ['Rec601', 'bt601'],
  ['709', 'bt709'],
  ['Rec. 709', 'bt709'],
  ['bt470bg', 'bt601-625'],
  ['SMPTE170M', 'bt601-525'],
  ['bt601-6-625', 'bt601-625'],
  ['bt601-6-525', 'bt601-525'],
  ['bt470', 'bt601-625'],
  ['sRGB', 'srgb'],
])('reads the colour %s', (spelling, name) => expect(colourNames.parse(spelling, '--to')).toBe(name));

it("reads each host's names for the ranges", () => {
  expect(['tv', 'Partial', 'PC', 'Full'].map((name) => rangeNames.find(name))).toEqual([
    'limited',
    'limited',
    'full',
    'full',
  ]);
});

it("reads every pixel format by FFmpeg's name and by GStreamer's, with no two alike", () => {
  for (const [name, { gstreamer = name }] of Object.entries(pixelFormats)) {
    expect([pixelFormatNames.find(name), pixelFormatNames.find(gstreamer)]).toEqual([name, name]);
  }
});

it('names the option, and suggests the nearest name only if one is near', () => {
  expect(() => colourNames.parse('bt7099', '--to')).toThrow(
    /--to: "bt7099" is not a known colour.\nDid you mean bt709\?/,
  );
  expect(() => colourNames.parse('constructor', '--to')).toThrow(/\nChoose from bt601, /);
});

it('suggests a name that was only begun', () => {
  expect(['smpte', 'z'].map((typed) => nearestName(typed, ['bars', 'smpte-bars', 'zone-plate']))).toEqual([
    'smpte-bars',
    undefined,
  ]);
});

it('does not offer a format of another range or byte order as if it were the same', () => {
  expect(() => pixelFormatNames.parse('yuvj420p', '--pix-fmt')).toThrow(
    /\nIt is yuv420p in full range: .*--range full/,
  );
  expect(() => pixelFormatNames.parse('RGB48BE', '--pix-fmt')).toThrow(/\nDeep formats are little-endian.* rgb48le/);
});
