import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { frameBytes, videoFormat, wrapFrame } from '@studioswing/core';
import fluent from 'fluent-ffmpeg';
import { expect, it } from 'vitest';
import { convertFilter, fluentPreset, localFfmpeg } from './index.js';
import { flat, middleOf } from './testing/pictures.js';

it("adds a conversion after a fluent-ffmpeg command's own filters", async () => {
  const format = videoFormat({ width: 16, height: 8, pixelFormat: 'yuv420p', colour: 'bt601', scan: 'tff' });
  const filter = convertFilter(format, { to: 'bt709', ...(await localFfmpeg()) });
  const command = fluent(Readable.from([Buffer.from(frameBytes(flat(format, [81, 240, 90])))]))
    .inputOptions('-f', 'rawvideo', '-s', '16x8')
    .videoFilters('swapuv')
    .preset(fluentPreset(filter))
    .format('rawvideo');
  const bytes = await buffer(command.on('error', () => undefined).pipe() as unknown as Readable);
  expect(middleOf(wrapFrame(filter.format, bytes))).toEqual([62, 102, 240]);
});
