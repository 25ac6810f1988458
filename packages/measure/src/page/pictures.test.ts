import { videoFormat } from '@studioswing/core';
import { createCanvas } from '@studioswing/core/internal';
import { expect, test } from 'vitest';
import { asPlayed } from './pictures.js';

test.each([
  [0, false, 3, '123456'],
  [0, true, 3, '321654'],
  [90, false, 2, '362514'],
  [90, true, 2, '142536'],
  [180, false, 3, '654321'],
  [-90, false, 2, '415263'],
])('shows a picture turned by %i degrees anticlockwise, mirrored first: %s', (rotation, mirrored, width, pixels) => {
  const stored = createCanvas(3, 2);
  new Uint32Array(stored.data.buffer).set([1, 2, 3, 4, 5, 6]);
  const format = videoFormat({ width: 3, height: 2, pixelFormat: 'rgb24', sampleAspect: { num: 4, den: 3 } });
  const { canvas, aspect } = asPlayed(stored, format, { rotation, mirrored });
  expect([canvas.width, new Uint32Array(canvas.data.buffer).join('')]).toEqual([width, pixels]);
  expect(aspect).toBe(width === 3 ? 2 : 0.5);
});
