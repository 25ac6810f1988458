import { describe, expect, test } from 'vitest';
import { measureComposite } from '../index.js';
import { flat } from '../testing/pictures.js';
import { encode, encodeChannels, hacktv, millivolt, valuesOf, withNoise } from '../testing/signals.js';

type Expected = Record<string, readonly [value: number, tolerance: number]>;

function expectValues(values: Record<string, number>, expected: Expected) {
  for (const [name, [value, tolerance]] of Object.entries(expected)) {
    expect(Math.abs(values[name] - value), `${name} is ${values[name]}, not ${value}`).toBeLessThanOrEqual(tolerance);
  }
}

const multiburst = [500, 1000, 2000, 4000, 4800, 5800];

// prettier-ignore
const perfect: Expected = {
  syncLevel: [300, 0.5], lineRate: [15_625, 0.1], syncWidth: [4.7, 0.05], equalisingWidth: [2.35, 0.05],
  broadWidth: [27.3, 0.05], burstLevel: [300, 1], burstStart: [5.6, 0.1], burstLength: [10, 0.2],
  subcarrier: [4_433_618.75, 1], noise: [0, 0.2], barLevel: [700, 1], barTilt: [0, 0.1], pulseToBar: [100, 1],
  pulseWidth: [200, 3], chromaLumaGain: [100, 0.5], chromaLumaDelay: [0, 1], nonLinearity: [0, 0.2],
  differentialGain: [0, 0.2], differentialPhase: [0, 0.2], chromaBarLevel: [700, 2], intermodulation: [0, 0.1],
  ...Object.fromEntries(multiburst.map((kilohertz) => [`multiburst${kilohertz}`, [0, 0.1]])),
};

const grey = flat([126, 128, 128]);

test("hacktv's insertion lines measure as perfect", async () => {
  const sampleRate = 20_250_000;
  const report = await measureComposite(
    [(await hacktv('pal', sampleRate, 0.09, ['--vits', 'test:colourbars'])).subarray(2468)],
    { sampleRate },
  );
  expect(report.notMeasured).toEqual([]);
  expectValues(valuesOf(report), perfect);
});

test.each(['13.5M', '4fsc'])('and so do ours at %s, with shaped sync', async (sampleRate) => {
  const options = { standard: 'pal', sampleRate };
  const report = await measureComposite([encode(grey, 2, { ...options, vits: true })], options);
  expectValues(valuesOf(report), { ...perfect, syncRise: [200, 5], syncWidth: [4.7, 0.003], burstStart: [5.6, 0.01] });
});

describe('known distortions come back', () => {
  // At four times the subcarrier, one sample is a quarter of its cycle.
  const sampleRate = 4 * 4_433_618.75;
  const [y, c] = encodeChannels(grey, 4, { sampleRate, vits: true, separate: true });
  const white = 700 * millivolt;
  const level = (n: number) => Math.max(0, y[n] / white);
  const sum = (n: number) => (y[n] ?? 0) + (c[n] ?? 0);
  const degrees = Math.PI / 180;
  const softened = (kilohertz: number) =>
    20 * Math.log10(0.8 + 0.2 * Math.cos((2000 * Math.PI * kilohertz) / sampleRate));

  test.each<[string, (n: number) => number, Expected]>([
    [
      'gain and offset',
      (n) => 0.8 * sum(n) + 50 * millivolt,
      {
        syncLevel: [240, 0.5],
        burstLevel: [240, 1],
        barLevel: [560, 1],
        blankingLevel: [50, 0.2],
        pulseToBar: [100, 0.5],
      },
    ],
    [
      'chroma gain',
      (n) => y[n] + 0.85 * c[n],
      { chromaLumaGain: [85, 0.3], chromaBarLevel: [595, 2], chromaLumaDelay: [0, 1] },
    ],
    ['chroma delay', (n) => y[n] + c[n - 2], { chromaLumaDelay: [2e9 / sampleRate, 1], chromaLumaGain: [100, 0.3] }],
    ['chroma advance', (n) => y[n] + c[n + 1], { chromaLumaDelay: [-1e9 / sampleRate, 1] }],
    // The steps are then 0.98, 0.94, 0.9, 0.86 and 0.82 of their size.
    [
      'compression',
      (n) => sum(n) - 0.1 * white * level(n) ** 2,
      { nonLinearity: [(100 * 0.16) / 0.98, 0.2], barLevel: [630, 1] },
    ],
    [
      'differential gain',
      (n) => y[n] + c[n] * (1 - 0.08 * level(n)),
      { differentialGain: [8, 0.2], differentialPhase: [0, 0.2] },
    ],
    [
      'differential phase',
      (n) => y[n] + c[n] * Math.cos(6 * degrees * level(n)) + c[n + 1] * Math.sin(6 * degrees * level(n)),
      { differentialPhase: [6, 0.2], differentialGain: [0, 0.2] },
    ],
    ['intermodulation', (n) => sum(n) + 0.04 * Math.hypot(c[n], c[n + 1]), { intermodulation: [2, 0.1] }],
    [
      'a soft filter',
      (n) => 0.8 * sum(n) + 0.1 * (sum(n - 1) + sum(n + 1)),
      {
        ...Object.fromEntries(multiburst.map((kilohertz) => [`multiburst${kilohertz}`, [softened(kilohertz), 0.05]])),
        pulseToBar: [80 + 20 * Math.cos((Math.PI * 1e9) / sampleRate / 400) ** 2, 0.5],
      },
    ],
  ])('%s', async (_, distort, expected) => {
    const report = await measureComposite([y.map((_, n) => Math.round(distort(n)))], { sampleRate });
    expectValues(valuesOf(report), expected);
  });

  test('noise, of which the part below 5 MHz counts', async () => {
    const inBand = 10 * Math.sqrt(5e6 / (sampleRate / 2));
    const report = await measureComposite(
      [
        withNoise(
          y.map((_, n) => sum(n)),
          10,
        ),
      ],
      { sampleRate },
    );
    expectValues(valuesOf(report), {
      noise: [inBand, 0.4],
      signalToNoise: [20 * Math.log10(700 / inBand), 0.5],
      barLevel: [700, 3],
      burstLevel: [300, 2],
    });
  });

  test('a fast clock', async () => {
    const report = await measureComposite([y.map((_, n) => sum(n))], { sampleRate: sampleRate * 1.0002 });
    expectValues(valuesOf(report), { lineRate: [15_625 * 1.0002, 0.05], subcarrier: [4_433_618.75 * 1.0002, 5] });
  });
});

test("NTSC's sync and burst are measured", async () => {
  const report = await measureComposite([encode(flat([126, 90, 170], { height: 486 }), 1, { sampleRate: 27e6 })], {
    sampleRate: 27e6,
  });
  expectValues(valuesOf(report), {
    syncLevel: [285.7, 0.3],
    syncRise: [140, 6],
    burstLevel: [285.7, 1],
    burstStart: [5.3, 0.02],
    burstLength: [9, 0.1],
    broadWidth: [27.1, 0.01],
  });
});

test('a gap where the meter looks leaves values out, and no more', async () => {
  const report = await measureComposite([encode(grey, 1, { vits: true }).fill(0, 90 * 864, 160 * 864)]);
  expect(valuesOf(report)).toHaveProperty('barLevel');
  expect(valuesOf(report)).not.toHaveProperty('syncRise');
});

test('what is absent is said to be', async () => {
  const plain = await measureComposite([encodeChannels(grey, 1, { separate: true })[0]]);
  expect(plain.notMeasured).toEqual([
    'There is no colour burst.',
    ...[17, 18, 330, 331].map((line) => `Line ${line} holds no insertion test signal.`),
  ]);
  expect(valuesOf(plain)).not.toHaveProperty('barLevel');
});
