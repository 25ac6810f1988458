import { expect, test } from 'vitest';
import { bitRate, quantisationNoise, systemTiming } from './figures.js';
import { videoSystem } from './systems.js';
import { triLevel } from './tri-level.js';

// The lecture's worked examples. It prints 135 for 4:2:0, which is the rate of 4:1:0.
test.each([
  ['625', '4:2:2', 8, 216],
  ['625', '4:2:2', 10, 270],
  ['525', '422', 10, 270],
  ['625', '4:2:0', 8, 162],
  ['625', '4:1:0', 8, 135],
  ['625', '4:2:2:4', 10, 405],
  ['720p50', '4:2:2', 10, 1485],
  ['1080p50', '4:2:2', 10, 2970],
])('%s at %s and %i bits is %i Mbit/s', (name, sampling, depth, megabits) => {
  expect(bitRate(videoSystem(name), sampling, depth).total).toBe(megabits * 1e6);
});

test("the lecture's second exercise: the picture of 1080p50, in bytes a second", () => {
  const bytes = (sampling: string) => bitRate(videoSystem('1080p50'), sampling, 8).active / 8;
  expect([bytes('4:4:4'), bytes('4:2:0')]).toEqual([311_040_000, 155_520_000]);
});

test('chroma sampling rates (BT.601 Tables 3 and 4, BT.1847 item 5.7)', () => {
  const rate = (name: string, sampling: string) => bitRate(videoSystem(name), sampling, 8).chromaRate;
  expect([rate('525', '4:2:2'), rate('625', '4:4:4'), rate('720p50', '4:2:2')]).toEqual([6.75e6, 13.5e6, 37.125e6]);
});

test.each(['4:2:1', '4:5:5', '0:0:0', 'rgb', '4:2'])('%s is no sampling structure', (sampling) => {
  expect(() => bitRate(videoSystem('625'), sampling, 8)).toThrow('--sampling');
});

test('625 lines: 64 µs a line, and a quarter of the time blanked', () => {
  const { linePeriod, lineRate, analogueBlanking, blanking } = systemTiming(videoSystem('625'));
  expect([linePeriod, lineRate]).toEqual([64, 15_625]);
  expect(analogueBlanking).toEqual({ ofLine: 0.1875, ofLines: 0.08, ofFrame: expect.closeTo(0.2525, 12) });
  expect(blanking.ofFrame).toBeCloseTo(1 - (720 * 576) / (864 * 625), 12);
});

test('quantisation noise', () => {
  expect(quantisationNoise(10).peak).toBeCloseTo(60.2, 1);
  expect(quantisationNoise(8).sine).toBeCloseTo(6.02 * 8 + 1.76, 1);
  expect(quantisationNoise(8).video).toBeCloseTo(57.6, 1);
});

test('the times of BT.1847 Table 1 that follow from the raster', () => {
  const { activeEnd, activeStart, activeLength, broadWidth } = triLevel;
  const limits = [activeEnd, activeStart, activeLength, broadWidth].map(({ min, max }) => `${min}-${max}`);
  expect(limits).toEqual(['440-446', '260-266', '1268-1280', '1277-1283']);
});
