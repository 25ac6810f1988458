import { frameBytes, planConversion, runReference, videoFormat } from '@studioswing/core';
import { fixtureFrame } from '@studioswing/fixtures';
import { expect, test } from 'vitest';
import { defineElement } from '../element/define-element.js';
import { parsePipeline } from '../pipeline/parse.js';
import { framesOf, passThrough } from '../testing/pipelines.js';

function noise(pixelFormat: string, width = 18, height = 8) {
  const tags = { colour: 'bt601-625', range: 'full', siting: 'left', scan: 'p' };
  return fixtureFrame('noise', videoFormat({ width, height, pixelFormat, ...tags }));
}

/** With the same samples on both sides, the stock converter only moves them. */
const stockRepack = (format: string) => `videoconvert dither=none chroma-mode=none ! video/x-raw,format=${format}`;

test.each([
  ['NV24', 'Y444'],
  ['VUYA', 'AYUV'],
  ['NV61', 'Y42B'],
  ['YVU9', 'YUV9'],
  ['Y210', 'I422_10LE'],
  ['P012_LE', 'I420_12LE'],
  ['I420_10BE', 'I420_10LE'],
  ['GRAY16_BE', 'GRAY16_LE'],
  ['RGBP', 'GBR'],
  ['r210', 'GBR_10LE'],
  ['ARGB64', 'RGBA64_LE'],
  ['RGBA64_BE', 'RGBA64_LE'],
])('%s, which the core lacks, is read and written as exactly as %s', async (foreign, own) => {
  const input = noise(own);
  const expected = frameBytes(runReference(planConversion(input.format, { range: 'limited' }), input));
  for (const line of [
    `${stockRepack(foreign)} ! swingconvert range=limited ! video/x-raw,format=${own}`,
    `swingconvert range=limited ! video/x-raw,format=${foreign} ! ${stockRepack(own)}`,
  ]) {
    expect(frameBytes((await passThrough(line, [input])).frames[0]), line).toEqual(expected);
  }
});

test.each([
  ['VYUY', 'Y42B'],
  ['Y212_LE', 'I422_12LE'],
  ['P010_10BE', 'I420_10LE'],
])('every code survives %s at an odd size', async (foreign, own) => {
  const input = noise(own, 17, 7);
  const line = `swingconvert ! video/x-raw,format=${foreign} ! swingconvert ! video/x-raw,format=${own}`;
  expect(frameBytes((await passThrough(line, [input])).frames[0])).toEqual(frameBytes(input));
});

test('a repacked stream may change its size', async () => {
  const inputs = [noise('Y444', 4, 2), noise('Y444', 70, 2), noise('Y444', 70, 9)];
  const line = 'swingconvert ! video/x-raw,format=NV24 ! swingconvert ! video/x-raw,format=Y444';
  expect((await passThrough(line, inputs)).frames.map(frameBytes)).toEqual(inputs.map(frameBytes));
});

const seen: Uint8Array[] = [];
defineElement({
  name: 'test-corner',
  description: "Notes the start of each plane's first row",
  setup: () => ({ inspect: ({ planes }) => void seen.push(...planes.map(({ data }) => data.slice(0, 8))) }),
});

/** fakevideosink takes crop metas, so videocrop attaches one, and leaves the frame whole. */
const [cropMeta, cropCopy] = ['fakevideosink', 'fakesink'];

test('a TypeScript element sees the picture that a crop meta marks', async () => {
  const cropped = 'swingtestsrc num-buffers=1 signal=rp219 ! video/x-raw,format=I420 ! videocrop left=706 top=640';
  for (const sink of [cropMeta, cropCopy]) await (await parsePipeline(`${cropped} ! test-corner ! ${sink}`)).run();
  expect(seen.slice(0, 3)).toEqual(seen.slice(3));
  expect(seen).toHaveLength(6);
});

test.each(['I420', 'UYVY', 'I420_10BE'])('swingcheck judges the %s picture that a crop meta marks', async (format) => {
  // Only the borders, on the left and at the top, are out of gamut.
  const bordered = `videotestsrc num-buffers=1 pattern=solid-color foreground-color=0xff808080 ! video/x-raw,format=I420,width=32,height=32 ! videobox left=-32 top=-32 fill=yellow ! swingadjust white=0.7 ! swingconvert ! video/x-raw,format=${format}`;
  async function faultyFrames(crop: string): Promise<unknown> {
    const pipeline = await parsePipeline(`${bordered} ! videocrop ${crop} ! swingcheck name=check ! ${cropMeta}`);
    await pipeline.run();
    return pipeline.element('check').get('out-of-gamut');
  }
  expect([await faultyFrames('left=32 top=32'), await faultyFrames('right=32 bottom=32')]).toEqual([0, 1]);
});

test('caps with no pixel aspect stay square where downstream allows any', async () => {
  const open = 'video/x-raw,format=NV12,pixel-aspect-ratio=[1/100,100/1],interlace-mode={mixed,progressive}';
  const bare = 'capssetter replace=true caps=video/x-raw,format=I420,width=18,height=8,framerate=25/1';
  const [{ format }] = (await passThrough(`${bare} ! swingconvert ! ${open}`, [noise('I420')])).frames;
  expect(format).toMatchObject({ sampleAspect: { num: 1, den: 1 }, scan: 'progressive' });
});

test.each(['16384,height=2', '2,height=16384'])('a picture of width=%s is converted', async (size) => {
  const line = `swingtestsrc num-buffers=1 ! video/x-raw,format=I420,width=${size} ! swingcheck ! swingconvert to=bt2020`;
  expect(await framesOf(line)).toHaveLength(1);
});

test.each([
  'videotestsrc ! video/x-raw,format=I420,width=16385,height=2 ! swingconvert to=bt709',
  'videotestsrc ! video/x-raw,format=I420,width=2,height=16385 ! swingcheck',
  'videotestsrc ! video/x-raw,format=I420,width=16385,height=2 ! swingdiagnose',
  'swingtestsrc ! video/x-raw,width=2000000000,height=2000000000',
])('%s is refused with the limit, and no stack trace', async (line) => {
  await expect(framesOf(line)).rejects.toThrow(/^(?![^]* at .*:\d+)[^]*16384/);
});
