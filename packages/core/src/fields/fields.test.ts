import { expect, test } from 'vitest';
import { createFrame } from '../format/frame.js';
import { type PixelFormat, pixelFormats } from '../format/pixel-formats.js';
import { readSamples, writeSamples } from '../format/samples.js';
import { videoFormat } from '../format/video-format.js';
import { splitFields, weaveFields } from './fields.js';

function counting(pixelFormat: string, width: number, height: number) {
  const format = videoFormat({ width, height, pixelFormat, scan: 'bff', sampleAspect: { num: 10, den: 11 } });
  const frame = createFrame(format, { align: 32 });
  writeSamples(
    frame,
    readSamples(frame).map((codes) => codes.map((_, index) => index)),
  );
  return frame;
}

test('each field keeps its own rows of luma and of chroma', () => {
  const { top, bottom } = splitFields(counting('yuv420p', 1, 6));
  expect(readSamples(top).join(' ')).toBe('0,2,4 0,2 0,2');
  expect(readSamples(bottom).join(' ')).toBe('1,3,5 1,1 1,1');
  expect(top.format).toMatchObject({ height: 3, scan: 'progressive', sampleAspect: { num: 5, den: 11 } });
});

test.each(Object.keys(pixelFormats) as PixelFormat[])('%s weaves back as it was', (pixelFormat) => {
  for (let height = 2; height <= 13; height++) {
    const frame = counting(pixelFormat, 7, height);
    const woven = weaveFields(splitFields(frame), 'bff');
    expect(woven.format).toEqual(frame.format);
    expect(readSamples(woven)).toEqual(readSamples(frame));
  }
});

test('fields that do not match are refused', () => {
  expect(() => weaveFields({ top: counting('gray', 4, 4), bottom: counting('gray', 4, 2) })).toThrow('bottom field');
  expect(() => splitFields(counting('gray', 4, 1))).toThrow('no fields');
});
