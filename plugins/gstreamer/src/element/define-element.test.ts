import {
  copyFrame,
  createFrame,
  type Frame,
  frameBytes,
  readSamples,
  videoFormat,
  wrapFrame,
  writeSamples,
} from '@studioswing/core';
import { expect, test } from 'vitest';
import { parsePipeline } from '../pipeline/parse.js';
import { collect, framesOf, passThrough } from '../testing/pipelines.js';
import { defineElement } from './define-element.js';

const grey = (width: number, codes: number[]) =>
  wrapFrame(videoFormat({ width, height: codes.length / width, pixelFormat: 'gray' }), Uint8Array.from(codes));
const bytesOf = (frames: Frame[]) => frames.map((frame) => [...frameBytes(frame)]);
const source = 'videotestsrc ! video/x-raw,format=I420,width=16,height=16';

defineElement({
  name: 'test-add',
  description: 'Adds to every code',
  pixelFormats: ['gray', 'I420'],
  properties: {
    byAmount: { default: 1, min: 0, max: 9, integer: true, description: 'What to add' },
    sign: { default: 'plus', choices: ['plus', 'minus'], description: 'Which way' },
    label: { default: '', description: 'Any text' },
  },
  setup: ({ properties }) => ({
    transform(input, output) {
      const amount = properties.sign === 'plus' ? properties.byAmount : -properties.byAmount;
      writeSamples(
        output,
        readSamples(input).map((codes) => codes.map((code) => code + amount)),
      );
    },
  }),
});

defineElement({
  name: 'test-top',
  description: 'Keeps the top rows',
  properties: { rows: { default: 1, description: 'How many' } },
  output: (_, { rows }) => ({ height: rows }),
  setup: ({ output: format }) => ({ transform: (input, output) => copyFrame({ ...input, format }, output) }),
});

let kept: Frame | undefined;
defineElement({
  name: 'test-count',
  description: 'Counts frames',
  setup({ input, rate, post }) {
    const times: number[] = [];
    return {
      inspect(frame) {
        kept = frame;
        times.push(frame.time ?? NaN);
      },
      end: () => post('counted', { times, stream: { width: input.width, rate: rate?.num, note: 'a "b", c' } }),
    };
  },
});

defineElement({
  name: 'test-throw',
  description: 'Fails',
  properties: { where: { default: '', description: 'When to fail' } },
  setup({ properties: { where } }) {
    const failIn = (place: string) => {
      if (where === place) throw new Error(`100%s broken in ${place}`);
    };
    failIn('setup');
    return { inspect: where === 'async' ? async () => failIn('') : () => failIn('inspect'), end: () => failIn('end') };
  },
});

test('transforms frames, by the properties in the launch line', async () => {
  const { frames } = await passThrough('test-add by-amount=3 ! test-add sign=minus', [
    grey(3, [10, 20, 30, 40, 50, 60]),
  ]);
  expect(bytesOf(frames)).toEqual([[12, 22, 32, 42, 52, 62]]);
});

test('sees every plane of a planar format at an odd size', async () => {
  const frame = createFrame(videoFormat({ width: 5, height: 3, pixelFormat: 'I420' }));
  expect(bytesOf((await passThrough('test-add', [frame])).frames)).toEqual([Array(15 + 6 + 6).fill(1)]);
});

test('takes only its own pixel formats', async () => {
  await expect(parsePipeline('videotestsrc ! video/x-raw,format=RGB ! test-add ! fakesink')).rejects.toThrow(
    /could not link/,
  );
});

test('changes the size, and follows its input when that changes', async () => {
  const { frames } = await passThrough('test-top', [grey(2, [1, 2, 3, 4]), grey(3, [5, 6, 7, 8, 9, 10])]);
  expect(bytesOf(frames)).toEqual([
    [1, 2],
    [5, 6, 7],
  ]);
});

test('negotiates again when a property changes its size during playback', async () => {
  const pipeline = await parsePipeline(`${source} ! test-top name=top rows=2 ! appsink name=out sync=false`);
  await pipeline.play();
  const heights = new Set<number>();
  for await (const { format } of pipeline.frames('out')) {
    if (heights.add(format.height).size === 2) break;
    await pipeline.element('top').set('rows', 4);
  }
  await pipeline.stop();
  expect([...heights]).toEqual([2, 4]);
});

test('posts messages, hears of the end of each stream, and cannot keep a frame', async () => {
  const { frames, messages } = await passThrough('test-count', [grey(1, [7]), grey(1, [8]), grey(2, [9, 9])]);
  expect(bytesOf(frames)).toEqual([[7], [8], [9, 9]]);
  expect(messages.filter(({ type }) => type === 'element')).toMatchObject([
    { name: 'counted', fields: { times: [0, 0.04], stream: { width: 1, rate: 25, note: 'a "b", c' } } },
    { name: 'counted', fields: { times: [0.08], stream: { width: 2 } } },
  ]);
  expect(kept?.planes[0].data).toHaveLength(0);
});

test.each(['setup', 'inspect', 'end'])('turns an exception in %s into an error on the bus', async (where) => {
  const run = framesOf(`videotestsrc num-buffers=2 ! test-throw name=t where=${where}`);
  await expect(run).rejects.toThrow(`t: 100%s broken in ${where}`);
});

test('refuses an async handler', async () => {
  await expect(framesOf('videotestsrc num-buffers=1 ! test-throw where=async')).rejects.toThrow('cannot be async');
});

test('makes a short buffer an error', async () => {
  const launch =
    'fakesrc num-buffers=1 sizetype=fixed sizemax=10 ! video/x-raw,format=I420,width=16,height=16,framerate=1/1';
  for (const element of ['test-add', 'test-count']) {
    const pipeline = await parsePipeline(`${launch} ! ${element} ! fakesink`);
    await expect(Promise.all([pipeline.run(), collect(pipeline.messages())])).rejects.toThrow('too short');
  }
});

test.each([
  [{ name: 'videoflip' }, 'already'],
  [{ name: 'two words' }, 'cannot be the name'],
  [{ pixelFormats: ['yuv440p'] }, 'GStreamer has no yuv440p'],
  [{ properties: { name: { default: '', description: '' } } }, 'cannot have that name'],
  [{ properties: { gain: { default: 3, max: 2, description: '' } } }, 'outside its range'],
])('refuses the definition %j', (fault, reason) => {
  const setup = () => ({ inspect: () => undefined });
  expect(() => defineElement({ name: 'test-bad', description: '', setup, ...fault })).toThrow(reason);
});

test('survives 200 starts, each stopped during playback while a property changes', async () => {
  const pipeline = await parsePipeline(
    `${source} ! test-add name=add ! queue ! test-count ! appsink name=out sync=false`,
  );
  let frames = 0;
  for (let cycle = 0; cycle < 200; cycle++) {
    await pipeline.play();
    for await (const { time } of pipeline.frames('out')) {
      frames += Number(time === 0);
      break;
    }
    await Promise.all([pipeline.element('add').set('byAmount', cycle % 10), pipeline.stop()]);
  }
  expect(frames).toBe(200);
});

test('an element that only looks drops no frame for being late', async () => {
  const late = 'fakesink sync=true qos=true ts-offset=-10000000000';
  const pipeline = await parsePipeline(`videotestsrc num-buffers=9 ! test-count ! ${late}`);
  const [messages] = await Promise.all([collect(pipeline.messages()), pipeline.run()]);
  expect(messages.find(({ type }) => type === 'element')).toMatchObject({ fields: { times: { length: 9 } } });
});
