import {
  createFrame,
  type Frame,
  frameBytes,
  legalizeReference,
  planLegalize,
  videoFormat,
  type VideoFormatInit,
  writeSamples,
} from '@studioswing/core';
import { conformanceCases, fixtureFrame } from '@studioswing/fixtures';
import { describe, expect, test } from 'vitest';
import { gstreamerFormats } from '../caps.js';
import type { Message } from '../pipeline/messages.js';
import { parsePipeline } from '../pipeline/parse.js';
import { passThrough } from '../testing/pipelines.js';

const commonFrames = conformanceCases()
  .filter(({ name, input }) => !name.startsWith('writes') && gstreamerFormats.includes(input.format.pixelFormat))
  .map(({ input }) => input);
const hex = (frame: Frame) => Buffer.from(frameBytes(frame)).toString('hex');
const hd = { width: 32, height: 16, pixelFormat: 'yuv444p', colour: 'bt709', range: 'limited', scan: 'progressive' };

function flat(codes: number[], changes: Partial<VideoFormatInit> = {}): Frame {
  const frame = createFrame(videoFormat({ ...hd, ...changes }));
  writeSamples(
    frame,
    codes.map((code) => Array(hd.width * hd.height).fill(code)),
  );
  return frame;
}

describe('swinglegalize', () => {
  test.each(['nominal', 'r103'])(
    "gives the reference's bytes for all the common frames, within the %s limits",
    async (limits) => {
      const { frames } = await passThrough(`swinglegalize limits=${limits}`, commonFrames);
      expect(frames.map(hex)).toEqual(
        commonFrames.map((frame) => hex(legalizeReference(planLegalize(frame.format, { limits }), frame))),
      );
    },
  );

  test('goes by from, and not by the caps', async () => {
    const input = fixtureFrame('noise', videoFormat(hd));
    const { frames } = await passThrough('swinglegalize from=bt601', [input]);
    expect(hex(frames[0])).toBe(hex(legalizeReference(planLegalize(input.format, { from: 'bt601' }), input)));
  });
});

describe('swingcheck', () => {
  const [grey, tooBright, tooBlue, reserved] = [
    [128, 128, 128],
    [250, 128, 128],
    [200, 240, 128],
    [128, 128, 255],
  ].map((codes) => flat(codes));

  const story = (messages: Message[]) =>
    messages.flatMap((message) => {
      if (message.type === 'finding') return `${message.finding.code} ${message.time}`;
      return message.type === 'element' ? `${message.name} ${message.fields.code} ${message.fields.time}` : [];
    });

  test('passes all the common frames through untouched', async () => {
    const { frames } = await passThrough('swingcheck', commonFrames);
    expect(frames.map(hex)).toEqual(commonFrames.map(hex));
  });

  test('has nothing to say of black, white and 100% bars', async () => {
    const inputs = [flat([16, 128, 128]), flat([235, 128, 128]), flat([63, 102, 240]), flat([219, 16, 138])];
    expect(story((await passThrough('swingcheck limits=nominal', inputs)).messages)).toEqual([]);
  });

  test('posts a finding when it begins, and clears it after so many clean frames', async () => {
    const { messages } = await passThrough('swingcheck hold=2', [
      grey,
      tooBlue,
      grey,
      tooBlue,
      grey,
      grey,
      grey,
      tooBlue,
    ]);
    expect(story(messages)).toEqual(['out-of-gamut 0.04', 'swing-cleared out-of-gamut 0.2', 'out-of-gamut 0.28']);
  });

  test('gives the evidence, and a fix that clears it', async () => {
    const [message] = (await passThrough('swingcheck', [tooBright])).messages.filter((each) => each.type === 'finding');
    expect(message.finding).toEqual({
      code: 'illegal-levels',
      severity: 'error',
      message: 'Levels are outside 5 to 246 over 100% of the picture.',
      evidence: { limits: [5, 246], found: [250, 250], frames: 1, worstFrame: 0, worstShare: 1 },
      fixes: { gstreamer: { steps: [], elements: 'swinglegalize limits=r103' } },
    });
    const { messages } = await passThrough('swinglegalize limits=r103 ! swingcheck', [tooBright, tooBlue, reserved]);
    expect(story(messages)).toEqual([]);
  });

  test('says what is assumed for tags that the caps leave out', async () => {
    const untagged = flat([128, 128, 128], { colour: undefined, range: undefined });
    const { messages } = await passThrough('swingcheck', [untagged, untagged, grey]);
    expect(story(messages)).toEqual(['tags-missing 0', 'swing-cleared tags-missing 0.08']);
    expect(messages.find((each) => each.type === 'finding')?.finding).toMatchObject({
      severity: 'warning',
      evidence: { assumed: { matrix: 'bt601-525', range: 'limited', primaries: 'bt601-525', transfer: 'bt601' } },
      fixes: { gstreamer: { elements: 'capssetter caps=video/x-raw,colorimetry=bt601' } },
    });
  });

  test('counts frames, and keeps the counts after the stop', async () => {
    const pipeline = await parsePipeline('appsrc name=in ! swingcheck name=check ! fakesink');
    await Promise.all([pipeline.run(), pipeline.feed('in', [grey, tooBright, tooBlue, tooBlue, reserved])]);
    const counts = ['frames', 'illegalLevels', 'outOfGamut', 'reservedCodes'].map((name) =>
      pipeline.element('check').get(name),
    );
    expect(await Promise.all(counts)).toEqual([5, 1, 4, 1]);
  });
});
