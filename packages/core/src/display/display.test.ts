import { describe, expect, test } from 'vitest';
import { calibrate } from './calibration.js';
import { crtDisplay, referenceDisplay } from './display-curves.js';

const signals = Array.from({ length: 111 }, (_, step) => step / 100);
const greys = Array.from({ length: 21 }, (_, step) => step / 20);

describe.each([
  ['reference', referenceDisplay()],
  ['reference with a lifted black', referenceDisplay({ white: 120, black: 0.1 })],
  ['tube', crtDisplay({ white: 80, nearBlack: 0.05 })],
])('%s', (_, curve) => {
  test('meets its end points', () => {
    expect(curve.luminance(1)).toBeCloseTo(curve.white, 10);
    expect(curve.luminance(0)).toBeCloseTo(curve.black, 10);
    expect(curve.luminance(-curve.lift - 0.01)).toBe(0);
  });

  test('rises, and is undone by its inverse', () => {
    for (const signal of signals) {
      expect(curve.luminance(signal + 1e-6)).toBeGreaterThan(curve.luminance(signal));
      expect(curve.signal(curve.luminance(signal))).toBeCloseTo(signal, 10);
    }
  });
});

test('Annex 1, worked by hand', () => {
  expect(referenceDisplay().luminance(0.5)).toBeCloseTo(18.9465, 4);
  // 100^(1/2.4) = 6.81292 and 0.1^(1/2.4) = 0.383119. Half signal is their mean, to the power 2.4.
  const lifted = referenceDisplay({ white: 100, black: 0.1 });
  expect(lifted.lift).toBeCloseTo(0.383119 / (6.81292 - 0.383119), 6);
  expect(lifted.luminance(0.5)).toBeCloseTo(((6.81292 + 0.383119) / 2) ** 2.4, 3);
});

test.each([-0.01, 0, 0.01, 0.1, 3])('Appendix 1 finds b = %d again from one measurement', (b) => {
  const k = 100 / (1 + b) ** 2.6;
  const printed = (v: number) => (v < 0.35 ? k * (0.35 + b) ** (2.6 - 3) * (v + b) ** 3 : k * (v + b) ** 2.6);
  const curve = crtDisplay({ nearBlack: printed(16 / 876) });
  expect(curve.lift).toBeCloseTo(b, 9);
  for (const signal of [0.1, 0.349, 0.35, 0.9]) expect(curve.luminance(signal)).toBeCloseTo(printed(signal), 7);
});

test('impossible levels are refused', () => {
  for (const levels of [{ white: 0 }, { black: -1 }, { black: 100 }, { white: NaN }, { white: Infinity }]) {
    expect(() => referenceDisplay(levels)).toThrow('A display cannot have');
  }
  expect(() => crtDisplay({ nearBlack: 100 })).toThrow('code 80');
});

describe('calibration', () => {
  const measure = (display: (signal: number) => number) =>
    greys.map((signal) => ({ signal, luminance: display(signal) }));
  const gamma22 = (signal: number) => 120 * signal ** 2.2;

  test('finds the gamma and the error of a 2.2 display', () => {
    const { effectiveGamma, targetGamma, steps } = calibrate(measure(gamma22).reverse());
    expect([effectiveGamma, targetGamma]).toEqual([expect.closeTo(2.2, 10), expect.closeTo(2.4, 10)]);
    expect(steps[10].error).toBeCloseTo(2 ** 0.2 - 1, 10);
    expect(steps[0].error).toBeUndefined();
  });

  test.each([
    ['an LCD', (signal: number) => 0.1 + gamma22(signal)],
    ['a tube', crtDisplay({ nearBlack: 0.1 }).luminance],
    ['a right display', referenceDisplay({ black: 0.1 }).luminance],
  ])('its correction brings %s within a code of the curve, between the measured steps too', (_, display) => {
    const { correct, target } = calibrate(measure(display));
    for (const signal of signals.slice(0, 101)) {
      expect(Math.abs(target.signal(display(correct(signal))) - signal)).toBeLessThan(1 / 219);
    }
  });

  test('its correction never falls, even where the readings do', () => {
    const { correct } = calibrate(measure((signal) => (signal === 0.5 ? 5 : signal < 0.12 ? 0 : gamma22(signal))));
    const corrected = signals.map(correct);
    expect(corrected).toEqual([...corrected].sort((a, b) => a - b));
    expect([corrected[0], corrected[100]]).toEqual([0, expect.closeTo(1, 10)]);
  });

  test('needs white and a grey', () => {
    expect(() => calibrate(measure(gamma22).slice(0, -1))).toThrow('for white');
    expect(() => calibrate([{ signal: 1, luminance: 100 }])).toThrow('between black and white');
  });
});
