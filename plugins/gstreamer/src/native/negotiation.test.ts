import {
  createFrame,
  type Frame,
  frameBytes,
  planConversion,
  runReference,
  tagsFromGstreamer,
  tagsToGstreamer,
  videoFormat,
  type VideoFormatInit,
} from '@studioswing/core';
import { colourNames, isSubsampled, pixelFormats } from '@studioswing/core/internal';
import { compareFrames, fixtureFrame } from '@studioswing/fixtures';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parsePipeline } from '../pipeline/parse.js';
import { asProperties, passThrough } from '../testing/pipelines.js';

const blank = (init: Partial<VideoFormatInit>) =>
  createFrame(videoFormat({ width: 4, height: 4, pixelFormat: 'I420', ...init }));
const through = async (elements: string, input: Frame) => (await passThrough(elements, [input])).frames[0];
const maybe = <Value>(...values: Value[]) => fc.option(fc.constantFrom(...values), { nil: undefined, freq: 2 });

test('guesses, overrides and keeps tags just as the command does', async () => {
  const formats = ['yuv420p', 'yuv422p12le', 'yuv444p', 'yuv411p', 'rgb24', 'gray'];
  const sitings = ['left', 'center', 'topleft', 'top'];
  const inputs = fc.record({
    width: fc.constant(4),
    height: fc.constantFrom(4, 288, 525, 526, 576, 577),
    pixelFormat: fc.constantFrom(...formats),
    matrix: maybe('bt709', 'bt601-625', 'bt2020', 'smpte240m' as const),
    primaries: maybe('bt709', 'bt601-625', 'bt601-525', 'bt2020', 'bt470m' as const),
    transfer: maybe('bt709', 'srgb', 'bt601', 'pq' as const),
    range: maybe('limited', 'full'),
    siting: maybe(...sitings),
  });
  const options = fc.record({
    from: maybe(...colourNames.names),
    fromRange: maybe('limited', 'full'),
    fromSiting: maybe(...sitings),
    to: maybe(...colourNames.names),
    range: maybe('limited', 'full'),
    siting: maybe(...sitings),
    pixFmt: fc.constantFrom(...formats),
  });
  await fc.assert(
    fc.asyncProperty(inputs, options, async (init, asked) => {
      const stated = videoFormat({ ...init, scan: 'progressive' } as VideoFormatInit);
      const siting = isSubsampled(pixelFormats[stated.pixelFormat]) ? stated.siting : 'unknown';
      const input = fixtureFrame(
        'noise',
        videoFormat({ ...stated, ...tagsFromGstreamer(tagsToGstreamer(stated)), siting }),
      );
      fc.pre(asked.pixFmt !== init.pixelFormat || asked.to !== undefined);
      const output = through(`swingconvert ${asProperties(asked)}`, input);
      let plan;
      try {
        plan = planConversion(input.format, asked);
      } catch {
        await expect(output).rejects.toThrow('cannot be served');
        return;
      }
      const actual = await output;
      expect([tagsToGstreamer(actual.format), actual.format.siting]).toEqual([
        tagsToGstreamer(plan.to),
        plan.to.siting,
      ]);
      const bound = plan.steps.some(({ kind }) => kind === 'light') ? 1 : 0;
      expect(compareFrames(actual, runReference(plan, input)).worst).toBeLessThanOrEqual(bound);
    }),
    { seed: 601, numRuns: 200, endOnFailure: true },
  );
});

test('passes untagged video through untagged', async () => {
  const input = blank({ scan: 'progressive' });
  expect((await through('swingconvert', input)).format).toEqual(input.format);
});

test('passes through a format that it cannot convert, and says why it cannot', async () => {
  const source = 'videotestsrc num-buffers=1 ! video/x-raw,format=RGB16';
  await expect((await parsePipeline(`${source} ! swingconvert ! fakesink`)).run()).resolves.toBeUndefined();
  await expect(
    parsePipeline(`${source} ! swingconvert to=bt709 ! fakesink`).then((each) => each.run()),
  ).rejects.toThrow();
});

test.each([
  ['I420', '{BGRA,YUY2,NV12,GRAY8}', 'nv12'],
  ['I422_10LE', '{I420,UYVY,Y444,v210}', 'v210'],
  ['BGRA', '{I420,RGB,AYUV,RGBA}', 'rgba'],
  ['RGB', '{GRAY8,I420,Y42B,Y444}', 'yuv444p'],
  ['UYVY', '{I420,BGRx}', 'bgr0'],
  ['I420_10LE', '{I420,NV12,P010_10LE}', 'p010le'],
])('from %s, of %s it chooses what loses least', async (pixelFormat, offered, chosen) => {
  const output = await through(`swingconvert ! video/x-raw,format=${offered}`, blank({ pixelFormat }));
  expect(output.format.pixelFormat).toBe(chosen);
});

test.each([
  ['colorimetry={bt601,bt709,bt2020}', { matrix: 'bt709', siting: 'center' }],
  ['chroma-site={mpeg2,jpeg},format=NV12', { matrix: 'bt709', siting: 'center' }],
  ['colorimetry=bt601', { matrix: 'bt601-525', siting: 'center' }],
  ['format=BGRx', { range: 'full', primaries: 'bt709', transfer: 'bt709' }],
])('offered %s, it changes no more than it must', async (offer, tags) => {
  const output = await through(
    `swingconvert ! video/x-raw,${offer}`,
    blank({ colour: 'bt709', range: 'tv', siting: 'center' }),
  );
  expect(output.format).toMatchObject(tags);
});

test('keeps the parts of a colorimetry that downstream leaves unknown', async () => {
  const input = fixtureFrame('noise', blank({ colour: 'bt709', range: 'tv', siting: 'left' }).format);
  const output = await through('swingconvert ! video/x-raw,colorimetry=1:0:0:0', input);
  expect(frameBytes(output)).toEqual(frameBytes(runReference(planConversion(input.format, { range: 'full' }), input)));
});

const hdr = (transfer: 'pq' | 'hlg') => blank({ pixelFormat: 'I420_10LE', colour: 'bt2020', transfer, range: 'tv' });

test.each(['pq', 'hlg'] as const)('%s keeps its transfer in any format, and is never relabelled', async (transfer) => {
  for (const offer of ['format=P010_10LE', 'format=BGRA', `format=Y444,colorimetry={bt709,bt2100-${transfer}}`]) {
    expect((await through(`swingconvert ! video/x-raw,${offer}`, hdr(transfer))).format.transfer).toBe(transfer);
  }
  for (const demand of [
    'to=bt709',
    'from=bt709',
    'preserve=signal ! video/x-raw,colorimetry=bt2020-10',
    '! video/x-raw,colorimetry=2:3:0:0',
  ]) {
    await expect(through(`swingconvert ${demand}`, hdr(transfer))).rejects.toThrow(/cannot be served.*PQ (and|or) HLG/);
  }
});

test.each([
  ['! video/x-raw,colorimetry=bt2100-pq', 'never relabelled'],
  ['to=bt709 ! video/x-raw,colorimetry=bt601', 'asks for one thing, and the caps downstream for another'],
  ['! video/x-raw,format=I420,colorimetry=sRGB', 'set to=srgb instead'],
])('swingconvert %s fails with the reason', async (demand, reason) => {
  await expect(through(`swingconvert ${demand}`, blank({ colour: 'bt709' }))).rejects.toThrow(reason);
});
