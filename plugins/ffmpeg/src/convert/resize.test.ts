import { createFrame, readSamples, videoFormat, writeSamples } from '@studioswing/core';
import { fixtureFrame } from '@studioswing/fixtures';
import { describe, expect, it } from 'vitest';
import { convertFilter, type ConvertFilterOptions } from '../index.js';
import { hosts } from '../testing/hosts.js';
import { flat, middleOf } from '../testing/pictures.js';

const sd = videoFormat({
  width: 60,
  height: 48,
  pixelFormat: 'yuv420p',
  colour: 'bt601-625',
  sampleAspect: { num: 16, den: 15 },
});
const interlaced = { ...sd, scan: 'tff' } as const;
const scale = { width: 192, height: 108 };

describe.each(hosts)('in FFmpeg $ffmpegVersion', (host) => {
  function resized(input: ReturnType<typeof flat>, options: ConvertFilterOptions = {}) {
    const filter = convertFilter(input.format, { scale, ffmpegVersion: host.ffmpegVersion, ...options });
    const [output] = host.run(filter.graph, [input], 3);
    const { width, height, sampleAspect, matrix } = filter.format;
    expect(output.format).toMatchObject({ width, height, sampleAspect, matrix });
    return output;
  }

  it.each([[[]], [['zscale']]])('converts, and keeps 4:3 by the sample aspect, without %j', (without) => {
    const output = resized(flat(sd, [81, 90, 240]), { to: 'bt709', without });
    expect([output.format.sampleAspect, middleOf(output)]).toEqual([{ num: 3, den: 4 }, [62, 102, 240]]);
  });

  it('takes an unknown sample aspect as square', () => {
    expect(resized(flat({ ...sd, sampleAspect: 'unknown' }, [81, 90, 240])).format.sampleAspect).toEqual({
      num: 45,
      den: 64,
    });
  });

  it.each([sd, interlaced])('keeps 4:3 by black bars, scanned $scan', (format) => {
    const [luma, cb] = readSamples(resized(flat(format, [250, 128, 128]), { pad: true }));
    expect(new Set(cb)).toEqual(new Set([128]));
    expect([...luma.subarray(0, 192)]).toEqual([...Array(24).fill(16), ...Array(144).fill(250), ...Array(24).fill(16)]);
  });

  it('keeps the fields apart', () => {
    const output = resized(fixtureFrame('fields', interlaced));
    expect([20, 21].map((row) => middleOf(output, row))).toEqual([
      [81, 90, 240],
      [41, 240, 110],
    ]);
    expect(output.format.scan).toBe('tff');
  });

  it('keeps each field in its place, so that a still slope has no comb', () => {
    const input = createFrame({ ...interlaced, pixelFormat: 'yuv444p10le' });
    const [luma, chroma] = readSamples(input);
    writeSamples(input, [luma.map((_, at) => 100 + 18 * Math.floor(at / sd.width)), chroma.fill(512), chroma]);
    const output = resized(input);
    for (let row = 20; row < 90; row++) {
      const position = ((row + 0.5) * sd.height) / scale.height - 0.5;
      expect(Math.abs(middleOf(output, row)[0] - (100 + 18 * position))).toBeLessThan(1);
    }
  });
});

it('refuses fields of unequal height, and bars with no size', () => {
  expect(() => convertFilter(interlaced, { scale: { width: 8, height: 9 } })).toThrow('from 48 lines to 9');
  expect(() => convertFilter(sd, { pad: true })).toThrow('--pad needs a size');
});
