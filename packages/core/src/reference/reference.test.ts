import { describe, expect, it } from 'vitest';
import { createFrame } from '../format/frame.js';
import { readSamples, writeSamples } from '../format/samples.js';
import { videoFormat, type VideoFormatInit } from '../format/video-format.js';
import { type ConvertOptions, planConversion } from '../plan/conversion.js';
import { runReference } from './reference.js';

function convert(init: Partial<VideoFormatInit>, options: ConvertOptions, samples: number[][]) {
  const frame = createFrame(videoFormat({ width: 1, height: 1, pixelFormat: 'yuv444p', colour: 'bt709', ...init }));
  writeSamples(frame, samples);
  return readSamples(runReference(planConversion(frame.format, options), frame)).map((codes) => [...codes]);
}

const rgb = { pixelFormat: 'rgb24' };
const toRgb = { pixFmt: 'rgb24' };
const sd = { colour: 'bt601' };

describe('colours that other converters get wrong', () => {
  it.each([
    ['red to 709', rgb, { to: '709', pixFmt: 'I420' }, [255, 0, 0], [63, 102, 240]],
    ['red to 601', rgb, { to: '601', pixFmt: 'I420' }, [255, 0, 0], [81, 90, 240]],
    ['601 red shown as 709', {}, toRgb, [81, 90, 240], [255, 24, 0]],
    ['601 green shown as 709', {}, toRgb, [145, 54, 34], [0, 216, 0]],
    ['709 red shown as 601', sd, toRgb, [63, 102, 240], [233, 0, 2]],
    ['white, with no tint', { pixelFormat: 'bgr24' }, { pixFmt: 'I420' }, [255, 255, 255], [235, 128, 128]],
    ['white, not dimmed', { pixelFormat: 'I420' }, toRgb, [235, 128, 128], [255, 255, 255]],
    ['white, widened', {}, { pixFmt: 'yuv444p10' }, [235, 128, 128], [940, 512, 512]],
    [
      '75% yellow at 12 bits',
      { ...rgb, pixelFormat: 'gbrp12', range: 'limited' },
      { to: '709', pixFmt: 'yuv444p12' },
      [2884, 2884, 256],
      [2694, 704, 2171],
    ],
    ['a super-white', sd, { to: '709' }, [250, 128, 128], [250, 128, 128]],
    ['a sub-black', sd, { to: '709' }, [4, 128, 128], [4, 128, 128]],
    ['a dark grey, expanded', {}, toRgb, [32, 128, 128], [19, 19, 19]],
    [
      'grey on an sRGB screen',
      { ...rgb, range: 'full' },
      { to: 'srgb', preserve: 'light' },
      [128, 128, 128],
      [121, 121, 121],
    ],
    [
      '709 red inside 2020 (BT.2087)',
      { pixelFormat: 'gbrp10', range: 'limited' },
      { to: '2020' },
      [914, 64, 64],
      [764, 343, 217],
    ],
  ])('%s', (_, init, options, input, expected) => {
    expect(
      convert(
        init,
        options,
        input.map((code) => [code]),
      ).flat(),
    ).toEqual(expected);
  });
});

describe('rounding and clipping', () => {
  it('takes a half up', () => {
    expect(convert({ pixelFormat: 'yuv444p10' }, { pixFmt: 'yuv444p' }, [[65], [66], [67]]).flat()).toEqual([
      16, 17, 17,
    ]);
  });

  it('keeps reserved codes out of a converted picture, and lets them through a repack', () => {
    expect(convert({}, { pixFmt: 'yuv444p10' }, [[0], [255], [128]]).flat()).toEqual([4, 1019, 512]);
    expect(convert({}, { pixFmt: 'ayuv' }, [[0], [255], [128]]).flat()).toEqual([0, 255, 128, 255]);
  });

  it('rescales alpha as full range, even beside limited colour', () => {
    expect(convert({ pixelFormat: 'ayuv' }, { pixFmt: 'yuva444p16' }, [[16], [128], [128], [128]])[3]).toEqual([
      128 * 257,
    ]);
  });

  it('gives grey neutral chroma', () => {
    expect(convert({ pixelFormat: 'gray' }, { pixFmt: 'I420', range: 'limited' }, [[255]]).flat()).toEqual([
      235, 128, 128,
    ]);
  });
});

describe('the chroma filters', () => {
  const flat = (length: number) => new Array<number>(length).fill(128);
  const filtered = (init: Partial<VideoFormatInit>, options: ConvertOptions, cb: number[]) =>
    convert({ range: 'full', ...init }, options, [
      flat((init.width ?? 1) * (init.height ?? 1)),
      cb,
      flat(cb.length),
    ])[1];
  const row = { width: 6 };

  it.each([
    ['(1,2,1)/4 for left siting', { siting: 'left' }, [0, 80, 40]],
    ['(1,3,3,1)/8 for centred', { siting: 'center' }, [10, 90, 20]],
    ['a mean of two', { chromaFilter: 'box' }, [0, 120, 0]],
  ])('goes down by %s', (_, options, expected) => {
    expect(filtered(row, { pixFmt: 'yuv422p', ...options }, [0, 0, 80, 160, 0, 0])).toEqual(expected);
  });

  it.each([
    ['left', 'bilinear', [0, 40, 80, 120, 160, 160]],
    ['center', 'bilinear', [0, 20, 60, 100, 140, 160]],
    ['center', 'box', [0, 0, 80, 80, 160, 160]],
  ])('goes up from %s siting by %s, repeating the edge', (siting, chromaFilter, expected) => {
    expect(
      filtered({ ...row, pixelFormat: 'yuv422p', siting }, { pixFmt: 'yuv444p', chromaFilter }, [0, 80, 160]),
    ).toEqual(expected);
  });

  it('goes down by 4 in two steps, each with its own edge', () => {
    // 160,0,0,0,0 becomes 120,0,0, and then 90,0.
    expect(filtered({ width: 5 }, { pixFmt: 'yuv411p' }, [160, 0, 0, 0, 0])).toEqual([90, 0]);
  });

  it('leaves an axis alone if its subsampling stays', () => {
    expect(filtered({ ...row, height: 2, pixelFormat: 'yuv422p' }, { pixFmt: 'I420' }, [0, 200, 0, 0, 200, 0])).toEqual(
      [0, 200, 0],
    );
  });

  it('puts interlaced chroma a quarter and three quarters of the way between the lines of its field', () => {
    const column = [0, 0, 16, 16, 32, 32, 48, 48, 64, 64, 80, 80];
    expect(filtered({ height: 12, scan: 'tff' }, { pixFmt: 'I420' }, column).slice(2, 4)).toEqual([36, 44]);
  });

  it('keeps a red top field apart from a blue bottom field', () => {
    const [red, blue] = [
      [255, 0, 255, 0],
      [0, 255, 0, 255],
    ];
    const [, cb, cr] = convert({ ...rgb, height: 4, scan: 'tff' }, { to: '601', pixFmt: 'I420' }, [
      red,
      [0, 0, 0, 0],
      blue,
    ]);
    expect([cb, cr]).toEqual([
      [90, 240],
      [240, 110],
    ]);
  });
});
