import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  type ConvertOptions,
  type Frame,
  frameBytes,
  planConversion,
  runReference,
  videoFormat,
  type VideoFormatInit,
} from '@studioswing/core';
import { type ConformanceCase, conformanceSuite, fixtureFrame } from '@studioswing/fixtures';
import { describe, expect, it, test } from 'vitest';
import { formatToCaps, gstreamerFormats } from '../caps.js';
import { parsePipeline } from '../pipeline/parse.js';
import { asProperties, framesOf, passThrough } from '../testing/pipelines.js';
import { runTool, scratchFolder } from '../testing/plugin.js';

const folder = scratchFolder();

const sd = {
  width: 18,
  height: 8,
  pixelFormat: 'I420',
  colour: 'bt601-625',
  range: 'limited',
  siting: 'left',
  scan: 'p',
};
const noise = (changes: Partial<VideoFormatInit> = {}) => fixtureFrame('noise', videoFormat({ ...sd, ...changes }));
const converted = (input: Frame, options: ConvertOptions) =>
  frameBytes(runReference(planConversion(input.format, options), input));
const through = async (elements: string, ...inputs: Frame[]) => (await passThrough(elements, inputs)).frames;
const accepts = ({ plan }: ConformanceCase) =>
  [plan.from, plan.to].every(({ pixelFormat }) => gstreamerFormats.includes(pixelFormat));

describe('the conformance suite, asked for by properties', () => {
  const convert = async ({ input, options }: ConformanceCase) =>
    (await through(`swingconvert ${asProperties(options)}`, input))[0];
  it.each(conformanceSuite({ accepts, convert }))('$name', ({ run }) => run());
});

describe('the conformance suite, asked for by caps, on three threads', () => {
  async function convert({ input, plan, options: { chromaFilter, preserve } }: ConformanceCase) {
    const properties = asProperties({ chromaFilter, preserve, nThreads: 3 });
    return (await through(`swingconvert ${properties} ! ${formatToCaps(plan.to)}`, input))[0];
  }
  it.each(conformanceSuite({ accepts, convert }))('$name', ({ run }) => run());
});

test('follows its input through changes of size, format and colour', async () => {
  const inputs = [
    noise(),
    noise({ width: 7, pixelFormat: 'RGB', colour: 'srgb', range: 'full' }),
    noise({ colour: 'bt709', pixelFormat: 'NV12' }),
    noise(),
  ];
  const outputs = await through('swingconvert ! video/x-raw,format=NV12,colorimetry=bt709', ...inputs);
  expect(outputs.map(frameBytes)).toEqual(inputs.map((input) => converted(input, { to: 'bt709', pixFmt: 'nv12' })));
});

test('treats each frame of a mixed stream as its flags say', async () => {
  const inputs = (['tff', 'progressive', 'bff'] as const).map((scan) => noise({ scan }));
  const mixed = 'capssetter caps="video/x-raw,interlace-mode=mixed"';
  const outputs = await through(`${mixed} ! swingconvert ! video/x-raw,format=Y444`, ...inputs);
  expect(outputs.map(frameBytes)).toEqual(inputs.map((input) => converted(input, { pixFmt: 'yuv444p' })));
  expect(frameBytes(outputs[0])).not.toEqual(frameBytes(outputs[1]));
});

test('from-scan corrects the caps and the flags', async () => {
  const unstated = 'capssetter caps="video/x-raw,interlace-mode=mixed"';
  const [byCaps] = await through('swingconvert from-scan=tff', noise({ scan: 'bff' }));
  const [byFlags] = await through(`swingconvert from-scan=bff ! ${unstated}`, noise({ scan: 'tff' }));
  expect([byCaps.format.scan, byFlags.format.scan]).toEqual(['tff', 'bff']);
});

test('takes new properties while it plays, in and out of passing through', async () => {
  const input = noise();
  const pipeline = await parsePipeline('appsrc name=in ! swingconvert name=c ! appsink name=out sync=false');
  const outputs = pipeline.frames('out')[Symbol.asyncIterator]();
  const changes: ConvertOptions[] = [
    {},
    { to: 'bt709' },
    { preserve: 'light' },
    { preserve: 'signal' },
    { from: 'bt709' },
    { fromRange: 'full', range: 'limited' },
    { siting: 'center' },
    { chromaFilter: 'box' },
  ];
  async function* inputs() {
    let options: ConvertOptions = {};
    for (const change of changes) {
      options = { ...options, ...change };
      for (const [name, value] of Object.entries(change)) await pipeline.element('c').set(name, value);
      yield input;
      const output = frameBytes((await outputs.next()).value);
      const worst = Math.max(...converted(input, options).map((code, at) => Math.abs(code - output[at])));
      expect(worst, JSON.stringify(change)).toBeLessThanOrEqual(options.preserve === 'light' ? 1 : 0);
    }
  }
  await Promise.all([pipeline.run(), pipeline.feed('in', inputs())]);
});

test('reads the strides and offsets of a video meta', async () => {
  const input = fixtureFrame('noise', videoFormat(sd), { align: 32 });
  const file = join(folder, 'padded.yuv');
  writeFileSync(file, Buffer.concat(input.planes.map(({ data }) => data)));
  const parse = 'rawvideoparse width=18 height=8 plane-strides="<32,32,32>" plane-offsets="<0,256,384>" frame-size=512';
  const [output] = await framesOf(
    `filesrc location=${file} ! ${parse} ! swingconvert from=bt601-625 from-siting=left to=bt709`,
  );
  expect(frameBytes(output)).toEqual(converted(input, { to: 'bt709' }));
});

test('keeps time codes, and times', async () => {
  const line =
    'videotestsrc num-buffers=2 ! video/x-raw,format=I420 ! timecodestamper ! swingconvert ! video/x-raw,format=BGRA';
  const { stdout } = await runTool('gst-launch-1.0', `-v ${line} ! fakesink silent=false`);
  expect(stdout.toString()).toMatch(/pts: 0:00:00.033333333.*meta:.*GstVideoTimeCodeMeta/);
});

test('makes a short buffer an error', async () => {
  const source =
    'fakesrc num-buffers=1 sizetype=fixed sizemax=100 ! video/x-raw,format=I420,width=16,height=16,framerate=1/1';
  await expect(framesOf(`${source} ! swingconvert to=bt709`)).rejects.toThrow(
    '100 bytes is too short for the 16x16 I420',
  );
});

test.each(['x264enc', 'vp9enc', 'theoraenc', 'jpegenc', 'pngenc', 'avenc_prores_ks', 'avenc_ffv1', 'y4menc'])(
  'stands in front of %s',
  async (encoder) => {
    for (const format of ['BGRx', 'UYVY']) {
      const source = `videotestsrc num-buffers=2 ! video/x-raw,format=${format},width=64,height=48,framerate=25/1`;
      await expect(
        (await parsePipeline(`${source} ! swingconvert ! ${encoder} ! fakesink`)).run(),
      ).resolves.toBeUndefined();
    }
  },
);
