import { describe, expect, test } from 'vitest';
import { measureComposite } from '../index.js';
import { flat } from '../testing/pictures.js';
import { encodeChannels, millivolt, valuesOf, withNoise } from '../testing/signals.js';

const standard = 'component';
const picture = flat([235, 240, 16], { width: 1280, height: 720, colour: 'bt709' });
const failures = async (samples: Int16Array) =>
  (await measureComposite([samples], { standard })).measurements
    .filter(({ pass }) => pass === false)
    .map(({ name }) => name);

test('the three channels have the levels and the frame sync of BT.1847', () => {
  const channels = encodeChannels(picture, 1, { standard });
  const at = (line: number, time: number) =>
    channels.map((samples) => Math.round(samples[(line - 1) * 1980 + time] / millivolt) + 0);
  const all = (level: number) => [level, level, level];
  expect(channels[0]).toHaveLength(1980 * 750);
  expect([at(100, -20), at(100, 0), at(100, 20), at(100, 110), at(100, 900)]).toEqual([
    all(-300),
    all(0),
    all(300),
    all(0),
    [700, 350, -350],
  ]);
  expect([1, 5, 6, 25, 26, 745, 746].map((line) => at(line, 900)[0])).toEqual([-300, -300, 0, 0, 700, 700, 0]);
});

test.each([74.25e6, 100e6])('our signal at %d Hz meets every tolerance', async (sampleRate) => {
  const channels = encodeChannels(picture, 1, { standard, sampleRate });
  const interleaved = new Int16Array(3 * channels[0].length).map((_, n) => channels[n % 3][Math.floor(n / 3)]);
  const report = await measureComposite([interleaved], { standard, sampleRate });
  expect(report.measurements.filter(({ pass }) => pass === true)).toHaveLength(28);
  expect(report.notMeasured).toEqual(['The capture ends before the next frame sync, so its lines cannot be counted.']);
});

describe('a signal drawn with straight edges', () => {
  const good = {
    a: 40,
    c: 40,
    rise: 4,
    sm: 300,
    sp: 300,
    e: 262,
    b: 442,
    h: 1280,
    line: 1980,
    lines: 750,
    top: 26,
    bottom: 745,
    broad: 5,
    clamp: 0,
  };

  /** A frame and a little, from part of the way through the frame before. */
  function draw(changes: Partial<typeof good>): Int16Array {
    const { a, c, rise, sm, sp, e, b, h, line, lines, top, bottom, broad, clamp } = { ...good, ...changes };
    const ramp = (time: number) => Math.max(0, Math.min(1, 0.5 + (0.8 * time) / rise));
    const row = (from: number, to: number, level: number) =>
      Int16Array.from({ length: line }, (_, n) => {
        const time = n - 100.3;
        const sync = -sm * ramp(time + a) + (sm + sp) * ramp(time) - sp * ramp(time - c);
        return (
          millivolt * (sync + level * (ramp(time - from) - ramp(time - to)) + (time > 90 && time < 100 ? clamp : 0))
        );
      });
    const [frameSync, blank, white] = [row(260, 260 + h, -300), row(0, 0, 0), row(e, 1980 - b, 700)];
    const samples = new Int16Array((lines + 20) * line);
    for (let index = 0; index < lines + 20; index++) {
      const number = ((index + lines - 10) % lines) + 1;
      samples.set(number <= broad ? frameSync : number >= top && number <= bottom ? white : blank, index * line);
    }
    return samples;
  }

  test('is measured as it was drawn, through noise', async () => {
    const report = await measureComposite([withNoise(draw({ a: 38, c: 42, sm: 296, sp: 296, e: 264 }), 3)], {
      standard,
    });
    expect(report.measurements.filter(({ pass }) => pass === false)).toEqual([]);
    const values = valuesOf(report);
    const expected = {
      'y.negativeWidth': 38,
      'y.positiveWidth': 42,
      'y.negativeLevel': 296,
      'y.rise': 4,
      activeStart: 264,
      activeEnd: 442,
      totalLines: 750,
    };
    for (const [name, value] of Object.entries(expected)) expect(values[name], name).toBeCloseTo(value, 0);
  });

  test.each([
    [{ a: 44 }, ['y.negativeWidth']],
    [{ c: 36 }, ['y.positiveWidth']],
    [{ rise: 6 }, ['y.rise']],
    [{ sm: 292 }, ['y.negativeLevel']],
    [{ sp: 308 }, ['y.positiveLevel']],
    [{ clamp: 120 }, ['clampPeriod']],
    [{ e: 259 }, ['activeStart']],
    [{ b: 452 }, ['activeEnd', 'activeLength']],
    [{ h: 1284 }, ['broadWidth']],
    [{ line: 1979 }, ['lineLength']],
    [{ broad: 4 }, ['broadLines']],
    [{ lines: 751 }, ['totalLines']],
    [{ top: 25 }, ['topLine', 'frameBlanking']],
    [{ top: 27, bottom: 746 }, ['bottomLine']],
  ])('with %o fails just %o', async (changes, names) => {
    expect(await failures(draw(changes))).toEqual(names);
  });

  test('silence, noise and the wrong rate are refused', async () => {
    const silence = new Int16Array(1_600_000);
    for (const samples of [silence, withNoise(silence, 100), draw({ line: 1650 })]) {
      await expect(failures(samples)).rejects.toThrow('no whole frame of 720p50');
    }
  });
});
