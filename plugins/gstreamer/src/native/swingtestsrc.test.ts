import {
  createGenerator,
  frameBytes,
  type Signal,
  type SignalOptions,
  signals,
  systems,
  tagsToGstreamer,
} from '@studioswing/core';
import { createConverter } from '@studioswing/engine';
import { card } from '@studioswing/measure';
import { describe, expect, test } from 'vitest';
import { gstreamerFormats, gstreamerName } from '../caps.js';
import type { TimedFrame } from '../ffi/video-frames.js';
import { parsePipeline } from '../pipeline/parse.js';
import { asProperties, collect, framesOf } from '../testing/pipelines.js';

function launch(signal: Signal, { size, rate, scan, pixFmt, ...options }: SignalOptions, frames = 1): string {
  const caps = [
    'video/x-raw',
    size && `width=${size.width},height=${size.height}`,
    rate && `framerate=${rate.num}/${rate.den}`,
    pixFmt && `format=${gstreamerName(pixFmt)}`,
    scan &&
      (scan === 'progressive'
        ? 'interlace-mode=progressive'
        : `field-order=${scan === 'tff' ? 'top' : 'bottom'}-field-first`),
  ];
  return `swingtestsrc signal=${signal.name} num-buffers=${frames} ${asProperties(options)} ! ${caps.filter(Boolean).join(',')}`;
}

function expectFrame(actual: TimedFrame, signal: Signal, options: SignalOptions, index: number): void {
  const { format, rate, frame } = createGenerator(signal, { ...options, createConverter });
  const tags = ({ matrix, ...rest }: typeof format) => ({ ...rest, colorimetry: tagsToGstreamer({ matrix, ...rest }) });
  expect(tags(actual.format)).toEqual(tags(format));
  expect(actual.time).toBeCloseTo((index * rate.den) / rate.num, 8);
  expect(Buffer.compare(frameBytes(actual), frameBytes(frame(index))), `frame ${index} of ${signal.name}`).toBe(0);
}

async function expectGenerated(signal: Signal, options: SignalOptions, indices = [0]): Promise<void> {
  const frames = await framesOf(launch(signal, options, Math.max(...indices) + 1));
  for (const index of indices) expectFrame(frames[index], signal, options, index);
}

const [bars, bt801Bars] = ['bars', 'bt801-15a'].map((name) => signals.filter((signal) => signal.name === name)[0]);
const small = { width: 322, height: 182 };

describe('the bytes and the caps of generate', () => {
  test.each([...signals, card])('$name', async (signal) => {
    for (const system of ['625', '525']) {
      if (signal.systems?.includes(system) ?? true) await expectGenerated(signal, { system }, [1]);
    }
    if (signal.native) await expectGenerated(signal, { system: signal.systems?.at(-1) ?? '720p50', pixFmt: 'v210' });
    else await expectGenerated(signal, { size: { width: 203, height: 117 }, scan: 'tff', pixFmt: 'yuv420p10le' });
  });

  test.each(gstreamerFormats)('in %s', async (pixFmt) => {
    await expectGenerated(bars, { size: { width: 51, height: 27 }, pixFmt });
  });

  test.each<SignalOptions>([
    { system: '720p59.94' },
    { system: '1080i25', pixFmt: 'nv12' },
    { system: '625', aspect: '16:9', pixFmt: 'bgra' },
    { system: '525', size: { width: 720, height: 480 }, scan: 'bff', pixFmt: 'yuv411p' },
    { system: '625', scan: 'progressive', to: 'bt709', range: 'full', siting: 'center' },
    { system: '1080i25', size: small, aspect: '4:3', pixFmt: 'yuva420p' },
    { size: small, rate: { num: 24_000, den: 1001 }, to: 'jpeg', pixFmt: 'yuv420p' },
    { size: small, to: 'bt2020', pixFmt: 'yuv422p12le' },
  ])('the card with %j', (options) => expectGenerated(card, options));

  test('as the card moves, flashes and counts', async () => {
    await expectGenerated(card, { size: small, rate: { num: 7500, den: 1001 } }, [0, 1, 2, 7, 8, 9, 15, 16, 31]);
  });

  test('a BT.801 signal in the other sizes and formats that it can be converted to', async () => {
    await expectGenerated(bt801Bars, { size: { width: 720, height: 480 }, pixFmt: 'rgb24' });
    await expectGenerated(bt801Bars, { pixFmt: 'yuv420p', to: 'bt709' });
  });

  test('every system has its rate', async () => {
    for (const { name, frameRate } of systems) {
      const [{ duration }] = await framesOf(`swingtestsrc num-buffers=1 system=${name} ! video/x-raw,width=8,height=8`);
      expect(duration).toBeCloseTo(frameRate.den / frameRate.num, 8);
    }
  });
});

test.each([
  ['signal=bt801-15a system=720p50', 'defined only at the picture sizes of system 625, 525'],
  ['signal=bt801-15a ! video/x-raw,width=640', 'defined only at'],
  ['signal=rp178 ! video/x-raw,format=BGRA', 'a pattern of 4:2:2 words'],
  ['system=720p50 aspect=4:3', 'no picture of this aspect'],
  ['! video/x-raw,framerate=0/1', 'rate is from 1/3600 to 1000000'],
  ['! video/x-raw,framerate=1/3601', 'rate is from'],
  ['! video/x-raw,framerate=1000001/1', 'rate is from'],
  ['! video/x-raw,colorimetry=bt2100-pq', 'never relabelled'],
])('refuses %s, with the reason', async (demand, reason) => {
  await expect(framesOf(`swingtestsrc num-buffers=1 ${demand}`)).rejects.toThrow(reason);
});

test('seeks to any frame, forwards and back, and knows its length', async () => {
  const options = { size: small, rate: { num: 30_000, den: 1001 } };
  const pipeline = await parsePipeline(`${launch(card, options, 3000)} ! appsink name=out sync=false`);
  for (const index of [1234, 30, 0]) {
    await pipeline.seek(Math.floor((index * 1001e9) / 30_000) / 1e9);
    await pipeline.play();
    for await (const frame of pipeline.frames('out')) {
      expectFrame(frame, card, options, index);
      break;
    }
    await pipeline.pause();
  }
  expect(await pipeline.duration()).toBe(100.1);
  await pipeline.stop();
});

test('when live, sends no frame before its time, and cannot seek', async () => {
  const live = 'swingtestsrc is-live=true num-buffers=6 ! video/x-raw,width=8,height=8';
  const started = performance.now();
  expect(await framesOf(live)).toHaveLength(6);
  expect(performance.now() - started).toBeGreaterThanOrEqual(5 * 40);
  const pipeline = await parsePipeline(`${live} ! fakesink`);
  await expect(pipeline.seek(1)).rejects.toThrow('cannot seek');
  await pipeline.stop();
});

test('changes signal and system while it plays, and time goes on', async () => {
  const pipeline = await parsePipeline('swingtestsrc name=s system=525 num-buffers=24 ! appsink name=out sync=false');
  await pipeline.pause();
  await pipeline.position();
  await pipeline.element('s').set('system', '625');
  await pipeline.element('s').set('signal', 'bt801-15a');
  const [frames] = await Promise.all([collect(pipeline.frames('out')), pipeline.run()]);
  expect(frames[0].format.height).toBe(486);
  expectFrame(frames[23], bt801Bars, { system: '625' }, Math.round(Number(frames[23].time) * 25));
  expect(frames.every(({ time = 0 }, index) => index === 0 || time > Number(frames[index - 1].time))).toBe(true);
});
