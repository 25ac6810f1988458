import { createFrame, frameBytes, planConversion, runReference, videoFormat } from '@studioswing/core';
import { expect, test } from 'vitest';
import { type CompositeSimulatorOptions, createCompositeSimulator } from '../index.js';
import {
  type Colour,
  differingRows,
  distance,
  flat,
  heightOf,
  meanColour,
  paint,
  patchError,
  patches,
  pixels,
} from '../testing/pictures.js';
import { decode, encode } from '../testing/signals.js';

const simulate = (picture: ReturnType<typeof flat>, options: CompositeSimulatorOptions = {}) =>
  createCompositeSimulator(picture.format, options).simulate(picture);

test.each(['pal', 'ntsc', 'secam'])(
  'with a clean channel, %s is what encoding and then decoding gives',
  async (standard) => {
    const picture = patches(heightOf(standard));
    const [decoded] = await decode([encode(picture, 1, { standard })]);
    const simulated = simulate(picture, { standard });
    expect(differingRows(simulated, decoded, 1)).toEqual([]);
    expect(patchError(simulated)).toBeLessThanOrEqual(2);
  },
);

test.each([
  [1280, 720, 'nv12', 'progressive'],
  [321, 241, 'yuv420p', 'progressive'],
  [640, 480, 'bgra', 'bff'],
  [352, 288, 'gray', 'tff'],
  [64, 1080, 'yuv422p10le', 'tff'],
])('%ix%i %s, %s, comes back as it went in', (width, height, pixFmt, scan) => {
  const source = flat(pixFmt === 'gray' ? [120, 128, 128] : [120, 100, 150], { width, height, scan, colour: 'bt709' });
  const convert = (frame: typeof source, options: object) => runReference(planConversion(frame.format, options), frame);
  const input = convert(source, { pixFmt });
  const output = convert(simulate(input), { pixFmt: 'yuv444p', range: 'limited', to: 'bt709' });
  const middle = [width >> 1, height >> 1, 4, 4] as const;
  expect(distance(meanColour(pixels(output, middle)), pixels(source, middle)[0])).toBeLessThanOrEqual(2);
});

test('a picture of one pixel is no trouble', () => {
  const frame = createFrame(videoFormat({ width: 1, height: 1, pixelFormat: 'rgb24' }));
  frame.planes[0].data.fill(128);
  const [red, green, blue] = frameBytes(simulate(frame));
  expect([green, blue]).toEqual([red, red]);
  // Some of the blanking is in it too.
  expect(red).toBeGreaterThan(100);
});

test('a phase error turns the hue of NTSC, fades PAL, and without the delay line gives Hanover bars', () => {
  const colour: Colour = [120, 180, 180];
  /** The saturation as a share of the original's, and the change of hue in degrees, of two lines of one field. */
  const changes = (standard: string, delayLine = true) => {
    const frame = simulate(flat(colour, { height: heightOf(standard) }), { standard, delayLine, phaseError: 30 });
    const vector = ([, cb, cr]: Colour) => [0.872 * (cb - 128), 1.23 * (cr - 128)];
    const [u0, v0] = vector(colour);
    return [200, 202].flatMap((row) => {
      const [u, v] = vector(meanColour(pixels(frame, [300, row, 100, 1])));
      return [
        Math.round((20 * Math.hypot(u, v)) / Math.hypot(u0, v0)) / 20,
        3 * Math.round(((Math.atan2(v, u) - Math.atan2(v0, u0)) * 60) / Math.PI) + 0,
      ];
    });
  };
  expect(changes('ntsc')).toEqual([1, 30, 1, 30]);
  expect(changes('pal')).toEqual([0.85, 0, 0.85, 0]);
  expect(changes('pal', false)).toEqual([1, 30, 1, -30]);
  expect(changes('secam')).toEqual([1, 0, 1, 0]);
});

test('noise has the size that was asked for, and differs from frame to frame', () => {
  const picture = flat([126, 128, 128]);
  const simulator = createCompositeSimulator(picture.format, { noise: 20 });
  const [first, second] = [simulator.simulate(picture), simulator.simulate(picture)];
  const lumas = pixels(first, [100, 100, 400, 100]).map(([y]) => y);
  const millivolts = (Math.sqrt(lumas.reduce((sum, y) => sum + (y - 126) ** 2, 0) / lumas.length) * 700) / 219;
  // The decoder takes some of it for colour.
  expect(millivolts).toBeGreaterThan(15);
  expect(millivolts).toBeLessThan(21);
  expect(differingRows(first, second, 3).length).toBeGreaterThan(570);
});

test('a ghost is a weaker copy, later along the line', () => {
  const frame = simulate(
    paint((x) => [x >= 300 && x < 320 ? 216 : 16, 128, 128]),
    { ghost: 0.25, ghostDelay: 20 },
  );
  const [black, stripe, ghost] = [450, 305, 305 + 270].map((x) => meanColour(pixels(frame, [x, 200, 10, 10]))[0]);
  expect((ghost - black) / (stripe - black)).toBeCloseTo(0.25, 1);
});

test.each(['pal', 'ntsc', 'secam'])('%s keeps a picture in the worst channel', (standard) => {
  const picture = paint((x) => [x < 360 ? 40 : 200, 128, 128], { height: heightOf(standard) });
  const simulator = createCompositeSimulator(picture.format, { standard, noise: 200, ghost: -0.5, ghostDelay: 3 });
  for (let frame = 0; frame < 3; frame++) {
    const output = simulator.simulate(picture);
    const [left, right] = [150, 500].map((x) => meanColour(pixels(output, [x, 100, 60, 200]))[0]);
    expect(right - left).toBeGreaterThan(40);
  }
});
