// zimg, as FFmpeg's zscale, shares no code with us. It works in single precision, so it may round a near tie the other way.
import { execFileSync } from 'node:child_process';
import { frameBytes, planConversion, videoFormat, wrapFrame } from '@studioswing/core';
import { compareFrames, fixtureFrame } from '@studioswing/fixtures';
import { expect, it } from 'vitest';
import { createConverter } from './index.js';

it.each([
  ['gbrp', 'srgb', { to: 'bt709', pixFmt: 'yuv444p' }, 'rin=pc:m=709:r=tv'],
  ['gbrp', 'srgb', { to: 'bt601', pixFmt: 'yuv420p' }, 'rin=pc:m=470bg:r=tv:c=left'],
  ['gbrp', 'srgb', { to: 'jpeg', pixFmt: 'yuv420p' }, 'rin=pc:m=470bg:r=pc:c=center'],
  ['yuv420p', 'bt709', { pixFmt: 'gbrp' }, 'min=709:rin=tv:cin=left:r=pc'],
  ['yuv422p10le', 'bt2020', { pixFmt: 'gbrp10le' }, 'min=2020_ncl:rin=tv:cin=left:r=pc'],
  ['yuv444p', 'bt601', { to: 'bt709', range: 'full' }, 'min=470bg:rin=tv:m=709:r=pc'],
  ['gbrp', 'bt709', { to: 'bt2020', pixFmt: 'gbrp10le' }, 'rin=pc:r=pc:pin=709:p=2020:tin=709:t=2020_10:agamma=0'],
])('%s %s with %o agrees with zimg but for near ties', (pixelFormat, colour, options, settings) => {
  const plan = planConversion(videoFormat({ width: 256, height: 128, pixelFormat, colour }), options);
  const input = fixtureFrame('noise', plan.from);
  const filter = `zscale=${settings}:filter=bilinear:dither=none:threads=1,format=${plan.to.pixelFormat}`;
  const raw = ['-f', 'rawvideo'];
  const args = ['-v', 'error', ...raw, '-pix_fmt', pixelFormat, '-s', '256x128', '-i', '-', '-vf', filter, ...raw, '-'];
  const theirs = wrapFrame(plan.to, execFileSync('ffmpeg', args, { input: frameBytes(input) }));

  const { worst, wrongPixels } = compareFrames(createConverter(plan).convert(input), theirs);
  expect(worst).toBeLessThanOrEqual(1);
  expect(wrongPixels).toBeLessThan(0.002);
});
