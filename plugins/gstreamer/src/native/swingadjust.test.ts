import { createFrame, videoFormat, writeSamples } from '@studioswing/core';
import { expect, test } from 'vitest';
import { passThrough } from '../testing/pipelines.js';

test.each([
  ['progressive', 2, [20, 20, 20, 200, 40]],
  ['tff', 2, [20, 200, 20, 200, 40]],
  ['tff', -2, [40, 220, 60, 220, 60]],
  ['tff', 1, [20, 200, 30, 210, 50]],
])('%s chroma that is moved down by %i keeps to its field, at the edges too', async (scan, down, expected) => {
  const frame = createFrame(videoFormat({ width: 1, height: 5, pixelFormat: 'yuv444p', colour: 'bt709', scan }));
  const column = [20, 200, 40, 220, 60];
  writeSamples(frame, [column, column, column]);
  const { frames } = await passThrough(`swingadjust chroma-down=${down}`, [frame]);
  expect(frames[0].planes.map(({ data }) => [...data])).toEqual([column, expected, expected]);
});
