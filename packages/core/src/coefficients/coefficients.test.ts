import { describe, expect, test } from 'vitest';
import { createFrame } from '../format/frame.js';
import { readSamples, writeSamples } from '../format/samples.js';
import { videoFormat, type VideoFormatInit } from '../format/video-format.js';
import { type ConvertOptions, planConversion } from '../plan/conversion.js';
import { runReference } from '../reference/reference.js';
import { planHardware } from './hardware-plans.js';
import { integerCoefficients } from './integer-matrix.js';

/** BT.601 Table 2: m, then Y, Cr and Cb. */
// prettier-ignore
const table2 = [
  [8, [77, 150, 29], [131, -110, -21], [-44, -87, 131]],
  [9, [153, 301, 58], [262, -219, -43], [-88, -174, 262]],
  [10, [306, 601, 117], [524, -439, -85], [-177, -347, 524]],
  [11, [612, 1202, 234], [1047, -877, -170], [-353, -694, 1047]],
  [12, [1225, 2404, 467], [2095, -1754, -341], [-707, -1388, 2095]],
  [13, [2449, 4809, 934], [4189, -3508, -681], [-1414, -2776, 4190]],
  [14, [4899, 9617, 1868], [8379, -7016, -1363], [-2828, -5551, 8379]],
  [15, [9798, 19235, 3735], [16758, -14033, -2725], [-5655, -11103, 16758]],
  [16, [19595, 38470, 7471], [33516, -28066, -5450], [-11311, -22205, 33516]],
] as const;

describe('Annex 2', () => {
  test.each(table2)('gives Table 2 for m = %i', (coefficientBits, y, cr, cb) => {
    for (const options of [{}, { depth: 10 }, { signalRange: { min: 0, max: 255 } }]) {
      const { rows } = integerCoefficients({ coefficientBits, ...options });
      expect(rows.map(({ coefficients }) => coefficients)).toEqual([y, cb, cr]);
    }
  });

  test('leaves plain rounding at the five entries that the table prints in bold', () => {
    const moved = table2
      .flatMap(([coefficientBits]) => integerCoefficients({ coefficientBits }).rows)
      .flatMap(({ coefficients, nearest }) => coefficients.filter((k, j) => k !== nearest[j]));
    expect(moved).toEqual([-174, 234, 4189, 3735, -5450]);
  });

  test("states the error that equation 10's sum over every input gives", () => {
    const [min, max] = [100, 131];
    const [{ coefficients: k, rmsError, peakError }] = integerCoefficients({
      coefficientBits: 7,
      to: 'bt709',
      signalRange: { min, max },
    }).rows;
    const codes = Array.from({ length: max - min + 1 }, (_, step) => min + step);
    const errors = codes.flatMap((r) =>
      codes.flatMap((g) =>
        codes.map((b) => (k[0] * r + k[1] * g + k[2] * b) / 128 - (0.2126 * r + 0.7152 * g + 0.0722 * b)),
      ),
    );
    expect(rmsError).toBeCloseTo(Math.sqrt(errors.reduce((sum, e) => sum + e * e, 0) / errors.length), 9);
    expect(peakError).toBeCloseTo(Math.max(...errors.map(Math.abs)), 9);
  });

  test('gives the well-known 8-bit decoder for full-range R′G′B′', () => {
    const { rows, inputZeros } = integerCoefficients({ coefficientBits: 8, from: 'bt601', range: 'full' });
    expect(inputZeros).toEqual([16, 128, 128]);
    expect(rows.map(({ coefficients, offset }) => [...coefficients, offset])).toEqual([
      [298, 0, 409, 0],
      [298, -100, -208, 0],
      [298, 516, 0, 0],
    ]);
  });

  test('names the option that is out of range', () => {
    expect(() => integerCoefficients({ coefficientBits: 0 })).toThrow('--coefficient-bits cannot be 0');
    expect(() => integerCoefficients({ coefficientBits: 8, signalRange: { min: 64, max: 940 } })).toThrow(
      /--signal-range cannot be 940/,
    );
  });
});

describe('hardware plans', () => {
  const width = 256;
  const noise = [73, 151, 199].map((step) => Array.from({ length: width }, (_, i) => (i * step + (i >> 3)) % 256));
  const int = (value: number) => Math.floor(value + 0.5);

  function run(init: Partial<VideoFormatInit>, options: ConvertOptions, bits: number, samples = noise) {
    const conversion = planConversion(videoFormat({ width, height: 1, pixelFormat: 'rgb24', ...init }), options);
    const input = createFrame(conversion.from);
    writeSamples(input, samples);
    const output = planHardware(conversion, bits).reduce((frame, plan) => runReference(plan, frame), input);
    return readSamples(output).map((codes) => [...codes]);
  }

  /** §2.5.4, as printed. */
  function section254([, y, cr, cb]: (typeof table2)[number], bits: number, d: number) {
    const [r, g, b] = noise.map((codes) => codes.map((code) => int(((219 * code) / 255 + 16) * d)));
    return [y, cb, cr].map((k, row) =>
      r.map((_, i) => int((k[0] * r[i] + k[1] * g[i] + k[2] * b[i]) / 2 ** bits) + (row > 0 ? 128 * d : 0)),
    );
  }

  test.each(table2.map((row) => [row[0], row] as const))('follow §2.5.4 bit for bit with m = %i', (bits, row) => {
    expect(run({}, { to: 'bt601', pixFmt: 'yuv444p' }, bits)).toEqual(section254(row, bits, 1));
    expect(run({}, { to: 'bt601', pixFmt: 'yuv444p10le' }, bits)).toEqual(section254(row, bits, 4));
  });

  test('subsample the rounded 4:4:4 chroma', () => {
    const [y, ...chroma] = section254(table2[0], 8, 1);
    const halved = chroma.map((c) =>
      c.flatMap((_, i) => (i % 2 ? [] : int((c[Math.max(0, i - 1)] + 2 * c[i] + c[i + 1]) / 4))),
    );
    expect(run({}, { to: 'bt601', pixFmt: 'uyvy422' }, 8)).toEqual([y, ...halved]);
  });

  test('keep alpha', () => {
    const output = run({ pixelFormat: 'rgba' }, { to: 'bt601', pixFmt: 'yuva444p' }, 8, [...noise, noise[0]]);
    expect(output).toEqual([...section254(table2[0], 8, 1), noise[0]]);
  });

  test('refuse a conversion that has no single matrix', () => {
    expect(() => run({}, { pixFmt: 'bgra' }, 8)).toThrow('keeps the matrix');
    expect(() => run({}, { pixFmt: 'yuv444p', to: 'bt2020' }, 8)).toThrow('--preserve signal');
  });
});
