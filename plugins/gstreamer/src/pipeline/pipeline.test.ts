import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { createFrame, frameBytes, videoFormat, wrapFrame } from '@studioswing/core';
import { describe, expect, test } from 'vitest';
import { collect, framesOf, passThrough } from '../testing/pipelines.js';
import { scratchFolder } from '../testing/plugin.js';
import { parsePipeline } from './parse.js';

const small = 'video/x-raw,format=I420,width=16,height=16,framerate=25/1';
const tiny = videoFormat({ width: 2, height: 2, pixelFormat: 'gray' });
const folder = scratchFolder();

describe('parsing', () => {
  test.each([
    ['videotestsrc ! nosuchelement', /no element "nosuchelement"/],
    ['videotestsrc nosuch=1 ! fakesink', /no property "nosuch"/],
    ['audiotestsrc ! videoflip ! fakesink', /could not link/],
    ['', /empty pipeline/],
  ])('refuses "%s", with the reason', async (launch, reason) => {
    await expect(parsePipeline(launch)).rejects.toThrow(reason);
  });

  test.each(['a b.raw', 'a "b" ! c.raw', "it's é\\, x=1;.raw"])('takes %s as one word', async (name) => {
    const path = join(folder, name);
    const words = ['videotestsrc', 'num-buffers=1', '!', small, '!', 'filesink', `location=${path}`];
    await (await parsePipeline(words)).run();
    expect(readFileSync(path)).toHaveLength(16 * 16 * 1.5);
  });
});

describe('properties', () => {
  test('have their own types', async () => {
    const source = (await parsePipeline('videotestsrc name=s')).element('s');
    const values = { pattern: 'ball', isLive: true, 'num-buffers': 7, timestampOffset: 2 ** 40 };
    for (const [name, value] of Object.entries(values)) {
      await source.set(name, value);
      expect(await source.get(name)).toBe(value);
    }
  });

  test('refuse what does not fit', async () => {
    const pipeline = await parsePipeline('videotestsrc name=s ! fakesink name=k');
    await expect(pipeline.element('s').set('pattern', 'plaid')).rejects.toThrow('pattern of s cannot be "plaid"');
    await expect(pipeline.element('s').set('num-buffers', -5)).rejects.toThrow('cannot be -5');
    await expect(pipeline.element('s').get('colour')).rejects.toThrow('s has no property "colour"');
    await expect(pipeline.element('k').set('stats', 1)).rejects.toThrow('not writable');
    expect(() => pipeline.element('t')).toThrow('no element called "t"');
    expect(() => pipeline.frames('k')).toThrow('not an appsink');
  });
});

describe('the bus', () => {
  test('gives element messages with their fields, and ends with the stream', async () => {
    const pipeline = await parsePipeline(
      `videotestsrc num-buffers=2 pattern=black ! ${small} ! videoanalyse name=a ! fakesink`,
    );
    const [messages] = await Promise.all([collect(pipeline.messages()), pipeline.run()]);
    expect(messages.filter(({ type }) => type === 'element')).toMatchObject([
      { source: 'a', name: 'GstVideoAnalyse', fields: { timestamp: 0 } },
      { fields: { timestamp: 40e6, 'luma-average': expect.closeTo(16 / 255) } },
    ]);
    expect(messages).toContainEqual(expect.objectContaining({ type: 'status', name: 'eos' }));
  });

  test("gives each pad's caps once they are settled", async () => {
    const pipeline = await parsePipeline(
      'fakesrc name=a num-buffers=1 ! capsfilter name=b caps=x/y,z=1 ! fakesink name=c',
    );
    const [messages] = await Promise.all([collect(pipeline.messages()), pipeline.run()]);
    expect(messages.filter(({ type }) => type === 'caps')).toEqual([
      { type: 'caps', source: 'b', pad: 'src', caps: 'x/y, z=(int)1' },
      { type: 'caps', source: 'c', pad: 'sink', caps: 'x/y, z=(int)1' },
    ]);
  });

  test('turns an error into a rejection that names the element and the cause', async () => {
    const pipeline = await parsePipeline('filesrc name=reader location=/no/such/file ! fakesink');
    await expect(pipeline.run()).rejects.toThrow(/^reader: .*\n.*\/no\/such\/file/);
  });
});

describe('frames', () => {
  test('keep their bytes, tags and times, through changes of format and padded rows', async () => {
    const inputs = [
      videoFormat({
        width: 5,
        height: 3,
        pixelFormat: 'I420',
        colour: 'bt601-625',
        range: 'tv',
        siting: 'left',
        scan: 'p',
      }),
      videoFormat({ width: 7, height: 4, pixelFormat: 'RGB', colour: 'srgb', range: 'full', scan: 'bff' }),
    ].map((format, index) => {
      const bytes = frameBytes(createFrame(format)).map((_, at) => at * 7);
      return { ...wrapFrame(format, bytes), time: 1.001 * index, duration: 0.25 };
    });
    expect((await passThrough('queue', inputs)).frames).toEqual(inputs);
  });

  test('are timed by the rate when they have no time', async () => {
    const { frames } = await passThrough('identity', [createFrame(tiny), createFrame(tiny)]);
    expect(frames.map(({ time }) => time)).toEqual([0, 0.04]);
  });

  test('are asked for no faster than the far end reads them', async () => {
    let made = 0;
    function* endless() {
      for (; ; made++) yield createFrame(tiny);
    }
    const pipeline = await parsePipeline('appsrc name=in ! appsink name=out sync=false');
    const feeding = pipeline.feed('in', endless());
    await pipeline.play();
    let read = 0;
    for await (const frame of pipeline.frames('out')) {
      expect(frame.format.width).toBe(2);
      await setTimeout(2);
      expect(made - read).toBeLessThan(12);
      if (++read === 50) break;
    }
    await pipeline.stop();
    await feeding;
  });

  test('flow in more pipelines at once than Node has threads', async () => {
    const runs = Array.from({ length: 8 }, () => framesOf(`videotestsrc num-buffers=20 ! ${small}`));
    expect((await Promise.all(runs)).map(({ length }) => length)).toEqual(Array(8).fill(20));
  });

  test('are never read from a short buffer', async () => {
    await expect(framesOf(`fakesrc num-buffers=1 sizetype=fixed sizemax=10 ! ${small}`)).rejects.toThrow('too short');
  });
});

describe('control', () => {
  test('seeks to the very frame, and knows where it is', async () => {
    const pipeline = await parsePipeline(`videotestsrc ! ${small} ! appsink name=out sync=false`);
    await pipeline.seek(2);
    expect(await pipeline.position()).toBe(2);
    await pipeline.play();
    for await (const { time } of pipeline.frames('out')) {
      expect(time).toBe(2);
      break;
    }
    await pipeline.stop();
  });

  test('finishes a file that can be played', async () => {
    const path = join(folder, 'finished.mov');
    const recording = await parsePipeline(
      `videotestsrc is-live=true ! ${small} ! jpegenc ! qtmux ! filesink name=f location=${path}`,
    );
    await recording.play();
    while (!(await recording.position())) await setTimeout(20);
    await recording.finish();
    expect((await framesOf(`filesrc location=${path} ! qtdemux ! jpegdec`)).length).toBeGreaterThan(0);
  });

  test('stops at an AbortSignal, with its reason', async () => {
    const controller = new AbortController();
    const pipeline = await parsePipeline(`videotestsrc ! ${small} ! appsink name=out`, { signal: controller.signal });
    const waits = [pipeline.run(), collect(pipeline.frames('out')), collect(pipeline.messages())];
    await setTimeout(50).then(() => controller.abort('enough'));
    expect(await Promise.allSettled(waits)).toEqual(Array(3).fill({ status: 'rejected', reason: 'enough' }));
  });
});
