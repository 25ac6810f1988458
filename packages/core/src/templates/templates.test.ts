import { expect, test } from 'vitest';
import { halfBandTaps } from '../plan/chroma-filters.js';
import { checkFilter } from './check-filter.js';
import { filterTemplate, filterTemplates } from './templates.js';

const figure5 = filterTemplate('Figure 5');
const limitsBroken = (...args: Parameters<typeof checkFilter>) => [
  ...new Set(checkFilter(...args).failures.map(({ limit }) => limit)),
];

test("the bt601 chroma filter is inside Figure 5, Figure 4 and BT.1847's chroma template", () => {
  const { failures, ripple, stopBandLoss } = checkFilter({ taps: halfBandTaps() }, figure5);
  expect(failures).toEqual([]);
  expect([ripple, Math.floor(10 * stopBandLoss) / 10]).toEqual([expect.closeTo(0.023, 3), 51.4]);
  for (const name of ['figure-4', 'bt1847-chroma']) {
    expect(checkFilter({ taps: halfBandTaps() }, filterTemplate(name)).failures).toEqual([]);
  }
});

test('(1, 2, 1) fails Figure 5 by what its response, cos squared, predicts', () => {
  const decibels = (megahertz: number) => 40 * Math.log10(Math.cos((Math.PI * megahertz) / 13.5));
  const [ripple, loss, ...others] = checkFilter({ taps: [1, 2, 1] }, figure5).failures;
  expect(ripple).toMatchObject({ limit: 'ripple', to: 2.75, worst: { megahertz: 2.75, allowed: 0.05 } });
  expect(ripple.worst.value).toBeCloseTo(decibels(2.75), 5);
  expect(loss).toMatchObject({ limit: 'loss', from: 4 });
  const { megahertz, margin } = loss.worst;
  expect(margin).toBeCloseTo(-decibels(megahertz) - (40 + (15 * (megahertz - 4)) / 2.25), 5);
  expect(others).toEqual([]);
});

test('a lopsided filter fails on delay, and one off half amplitude on symmetry', () => {
  expect(limitsBroken({ taps: [...halfBandTaps(), 0, 3] }, figure5)).toContain('delay');
  expect(limitsBroken({ taps: [1, 4, 6, 4, 1] }, figure5)).toContain('symmetry');
});

test('luma needs a filter above its own sampling rate', () => {
  const figure3 = filterTemplate('bt601-luma');
  expect(limitsBroken({ taps: [1] }, figure3)).toEqual(['loss']);
  // A Blackman-windowed sinc at 27 MHz, cut off at 6.5 MHz.
  const taps = Array.from({ length: 121 }, (_, n) => {
    const [x, angle] = [(2 * Math.PI * 6.5 * (n - 60)) / 27, (Math.PI * (n - 60)) / 60];
    return (x === 0 ? 1 : Math.sin(x) / x) * (0.42 + 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle));
  });
  expect(limitsBroken({ taps, sampleRate: 27e6 }, figure3)).toEqual([]);
});

test.each(filterTemplates.filter(({ halfAmplitude }) => !halfAmplitude))(
  '$name places a notch in a response',
  (template) => {
    const [[stop]] = template.loss;
    const brickWall = (megahertz: number) => ({ gain: megahertz < 0.95 * stop ? 1 : 0, delay: 100 });
    expect(checkFilter(brickWall, template).pass).toBe(true);
    const notched = (f: number) => (f > 1 && f < 2 ? { gain: 0.99, delay: 100 } : brickWall(f));
    const [{ limit, from, to }, ...others] = checkFilter(notched, template).failures;
    expect([limit, from, to, others]).toEqual(['ripple', expect.closeTo(1, 0.5), expect.closeTo(2, 0.5), []]);
  },
);

test('taps that sum to nothing are refused', () => {
  for (const taps of [[], [1, -1], [NaN]]) expect(() => checkFilter({ taps }, figure5)).toThrow('no gain');
});
