import { createCompositeSimulator } from '@studioswing/analogue';
import { type Frame, frameBytes } from '@studioswing/core';
import { conformanceCases } from '@studioswing/fixtures';
import { createScope } from '@studioswing/measure';
import { describe, expect, test } from 'vitest';
import { gstreamerFormats } from '../caps.js';
import type { Message } from '../pipeline/messages.js';
import { framesOf, passThrough } from '../testing/pipelines.js';

const commonFrames = conformanceCases()
  .filter(
    ({ name, input }) =>
      /^(reads|odd|one|interlaced)/.test(name) && gstreamerFormats.includes(input.format.pixelFormat),
  )
  .map(({ input }) => input);
const same = (a: Frame, b: Uint8Array) => Buffer.compare(frameBytes(a), b) === 0;
const card = (frames: number, chain = 'identity') =>
  framesOf(
    `swingtestsrc signal=card to=bt709 num-buffers=${frames} ! video/x-raw,format=I420,width=640,height=360 ! ${chain}`,
  );

describe('swingdiagnose', () => {
  const story = (messages: Message[]) =>
    messages.flatMap((message) => {
      if (message.type === 'finding') return message.finding.code;
      if (message.type !== 'element') return [];
      return message.name === 'swing-cleared'
        ? `no ${message.fields.code}`
        : `${message.fields.subject}: ${message.fields.faults}`;
    });

  test('tells of a fault once as it begins, and again as it ends', async () => {
    const [clean, faulty] = [await card(2), await card(4, 'swingadjust swap-channels=true')];
    const mistagged = await card(2, 'capssetter caps=video/x-raw,colorimetry=bt601');
    const frames = [...mistagged, ...clean, ...faulty, ...clean, ...clean].map((frame) => ({
      ...frame,
      time: undefined,
    }));
    const { messages } = await passThrough('swingdiagnose interval=2 timing=false', frames);
    expect(story(messages).filter((line) => !line.includes(': '))).toEqual([
      'matrix-mismatch',
      'no matrix-mismatch',
      'channels-swapped',
      'no channels-swapped',
    ]);
    expect(story(messages).at(-1)).toBe('card: 0');
    expect(messages.find((each) => each.type === 'finding')?.finding).toMatchObject({
      evidence: { encodedAs: 'bt709', passes: 1 },
      fixes: { gstreamer: { elements: expect.stringContaining('capssetter') } },
    });
  });

  test('sees a frame go missing between two stretches', async () => {
    const frames = (await card(9)).filter((_, index) => index !== 4);
    expect(story((await passThrough('swingdiagnose interval=4', frames)).messages)).toContain('frames-dropped');
  });

  test('passes the common frames through, and finds no card in them', async () => {
    const { frames, messages } = await passThrough('swingdiagnose', commonFrames);
    expect(frames.every((frame, index) => same(frame, frameBytes(commonFrames[index])))).toBe(true);
    expect(new Set(story(messages))).toEqual(new Set(['none: 0']));
  });
});

test('swingscope draws what the library draws, for all the common frames', async () => {
  const { frames } = await passThrough('swingscope type=vector width=160 height=90', commonFrames);
  const drawn = commonFrames.map((frame) =>
    createScope('vector', frame.format, { width: 160, height: 90 }).draw(frame),
  );
  expect(frames.map((frame, index) => same(frame, drawn[index]))).toEqual(commonFrames.map(() => true));
  expect(frames[0].format).toMatchObject({ pixelFormat: 'rgba', range: 'full', transfer: 'srgb' });
});

test("swingcomposite gives the simulator's frames, in sequence", async () => {
  const inputs = await framesOf('swingtestsrc system=625 num-buffers=2');
  const { frames } = await passThrough('swingcomposite phase-error=20 delay-line=false separation=notch', inputs);
  const simulator = createCompositeSimulator(inputs[0].format, {
    phaseError: 20,
    delayLine: false,
    separation: 'notch',
  });
  expect(frames.map((frame, index) => same(frame, frameBytes(simulator.simulate(inputs[index]))))).toEqual([
    true,
    true,
  ]);
  expect(same(frames[0], frameBytes(inputs[0]))).toBe(false);
});
