import { describe, expect, it } from 'vitest';
import { curves, lightToSignal, signalToLight } from './curves.js';

const signals = Array.from({ length: 1201 }, (_, step) => step / 1000);

describe.each(Object.values(curves))('the $name curve', (curve) => {
  it('runs from 0 to 1', () => {
    expect([0, 1].map((signal) => signalToLight(curve, signal))).toEqual([0, expect.closeTo(1, 12)]);
  });

  it('rises all the way, past white too', () => {
    const lights = signals.map((signal) => signalToLight(curve, signal));
    expect(lights.every((light, step) => step === 0 || light > lights[step - 1])).toBe(true);
  });

  it('is mirrored below zero', () => {
    for (const signal of [0.01, 0.5]) expect(signalToLight(curve, -signal)).toBe(-signalToLight(curve, signal));
  });

  it('comes back from light, but for the step where the printed constants do not meet', () => {
    for (const signal of signals.filter((each) => Math.abs(each - curve.toeEnd) > 0.001)) {
      expect(lightToSignal(curve, signalToLight(curve, signal))).toBeCloseTo(signal, 12);
    }
  });
});

it('has the well-known values of mid grey', () => {
  expect(lightToSignal(curves.camera, 0.18)).toBeCloseTo(0.409, 3);
  expect(lightToSignal(curves.srgb, 0.18)).toBeCloseTo(0.4614, 4);
  expect(signalToLight(curves.bt1886, 0.5)).toBeCloseTo(0.1895, 4);
});

it("has the camera curve's jump at 0.018, from 0.081 to 0.081248", () => {
  expect([0.018 - 1e-12, 0.018].map((light) => lightToSignal(curves.camera, light).toFixed(6))).toEqual([
    '0.081000',
    '0.081248',
  ]);
});
