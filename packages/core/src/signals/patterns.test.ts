import { describe, expect, test } from 'vitest';
import { type PixelFormat, pixelFormats } from '../format/pixel-formats.js';
import { readSamples } from '../format/samples.js';
import { systems } from '../systems/systems.js';
import { signals } from './catalogue.js';
import { createGenerator, type GeneratorOptions } from './generator.js';
import { sinePeak, sineTable } from './marks.js';

/** A signal's first frame at 4:4:4, as a way to look up a pixel. */
function picture(name: string, options: GeneratorOptions) {
  const frame = createGenerator(name, { pixFmt: 'yuv444p10le', ...options }).frame(0);
  const components = readSamples(frame);
  return (x: number, y: number) => components.map((codes) => codes[y * frame.format.width + x]).join(' ');
}

/** The runs of one colour along a row, as `width: codes`. */
function runs(at: ReturnType<typeof picture>, y: number, width = 1920) {
  const starts = Array.from({ length: width }, (_, x) => x).filter((x) => x === 0 || at(x, y) !== at(x - 1, y));
  return starts.map((x, run) => `${(starts[run + 1] ?? width) - x}: ${at(x, y)}`);
}

const grey = (width: number, code: number) => `${width}: ${code} 512 512`;

describe('bars', () => {
  const size = { width: 8, height: 2 };
  // prettier-ignore
  test.each([
    ['bt601', 'yuv444p', ['235 128 128', '162 44 142', '131 156 44', '112 72 58', '84 184 198', '65 100 212', '35 212 114', '16 128 128']],
    ['bt601', 'yuv444p10le', ['940 512 512', '646 176 567', '525 625 176', '450 289 231', '335 735 793', '260 399 848', '139 848 457', '64 512 512']],
    ['bt709', 'rgb24', ['255 255 255', '191 191 0', '0 191 191', '0 191 0', '191 0 191', '191 0 0', '0 0 191', '0 0 0']],
  ])('in %s as %s', (to, pixFmt, codes) => {
    const at = picture('bars', { size, to, pixFmt });
    expect(codes.map((_, x) => at(x, 1))).toEqual(codes);
  });

  test('are computed at 12 bits, not shifted up to them', () => {
    expect(picture('bars', { size, to: 'bt709', pixFmt: 'yuv444p12le' })(1, 0)).toBe('2694 704 2171');
  });

  test.each(Object.keys(pixelFormats) as PixelFormat[])('change luma and chroma together in %s', (pixFmt) => {
    const { subsampling, family, depth } = pixelFormats[pixFmt];
    const options = { size: { width: 45, height: 1 }, pixFmt };
    const [first, ...others] = readSamples(createGenerator('bars', options).frame(0));
    const [, second = first, third = first, alpha = []] = [first, ...others];
    const colours = new Set(
      [...first].map((code, x) => [code, ...[second, third].map((c) => c[Math.floor(x / subsampling[0])])].join()),
    );
    expect([family, colours.size]).toEqual([family, 8]);
    expect([...alpha].filter((code) => code !== 2 ** depth - 1)).toEqual([]);
  });
});

test('rp219 has the published widths and codes', () => {
  const at = picture('rp219', {});
  // prettier-ignore
  expect(runs(at, 629)).toEqual([
    grey(240, 414), grey(205, 721), '206: 674 176 543', '206: 581 589 176', '206: 534 253 207', '206: 251 771 817',
    '206: 204 435 848', '205: 111 848 481', grey(240, 414),
  ]);
  expect(runs(at, 630)).toEqual(['240: 754 615 64', '205: 245 412 629', grey(1235, 721), '240: 127 960 471']);
  const ramp = runs(at, 720);
  // The ramp's last column is already white.
  expect(ramp.at(-2)).toBe(grey(1 + 205, 940));
  expect([...ramp.slice(0, 2), ramp.at(-1)]).toEqual(['240: 877 64 553', '205: 141 697 606', '240: 250 409 960']);
  expect(ramp.slice(2, -1).map((run) => Number(run.split(' ')[1]))).toEqual(
    Array.from({ length: 877 }, (_, i) => 64 + i),
  );
  // prettier-ignore
  expect(runs(at, 810)).toEqual([
    grey(240, 195), grey(309, 64), grey(411, 940), grey(171, 64), grey(69, 46), grey(68, 64), grey(69, 82), grey(68, 64),
    grey(69, 99), grey(206, 64), grey(240, 195),
  ]);
});

test('pluge has the patches of BT.814', () => {
  const at = picture('pluge', {});
  expect(runs(at, 345)).toEqual([grey(312, 64), grey(288, 80), grey(720, 64), grey(288, 80), grey(312, 64)]);
  expect(runs(at, 734)).toEqual([grey(312, 64), grey(288, 48), grey(720, 64), grey(288, 48), grey(312, 64)]);
  expect(runs(at, 540)).toEqual([grey(888, 64), grey(144, 940), grey(888, 64)]);
});

test('multiburst has 0.5 to 5.8 MHz in 625 lines, all of one height', () => {
  const at = picture('multiburst', { system: '625' });
  [0.5, 1, 2, 4, 4.8, 5.8].forEach((megahertz, burst) => {
    for (let x = 0; x < 81; x++) {
      const ideal = 502 + 263 * Math.sin((2 * Math.PI * megahertz * x) / 13.5);
      expect(Math.abs(parseInt(at(126 + 99 * burst + x, 0)) - ideal)).toBeLessThan(1);
    }
  });
});

test('the zone plate is round on the screen, and reaches half the sampling rate at its sides', () => {
  const at = picture('zone-plate', { system: '625', aspect: '16:9' });
  for (let step = 0; step < 576; step++) {
    const [x, y] = [(step * 37) % 720, step];
    const ideal = 502 + 438 * Math.cos((Math.PI * ((x - 360) ** 2 + (((y - 288) * 11) / 16) ** 2)) / 720);
    expect(Math.abs(parseInt(at(x, y)) - ideal)).toBeLessThan(1.3);
  }
});

test('no entry of the sine table depends on the last bits of a sine', () => {
  const distances = sineTable().map(
    (entry, step) => entry - (sinePeak / 2) * (1 + Math.sin((2 * Math.PI * step) / 4096)),
  );
  expect(Math.max(...distances.map(Math.abs))).toBeLessThan(0.5 - 1e-6);
});

test('rp178 is magenta over grey, with its polarity word', () => {
  const words = (system: string, index: number) =>
    readSamples(createGenerator('rp178', { system, pixFmt: 'v210' }).frame(index));
  const [y, cb, cr] = words('625', 0);
  expect([y[0], y[719], y[720], cb[0], cr[359], y.at(-1), cb.at(-1)]).toEqual([
    0x198, 0x80, 0x198, 0x300, 0x300, 0x110, 0x200,
  ]);
  const [even, odd] = [words('720p50', 0)[0], words('720p50', 1)[0]];
  expect([even[0], even[1], odd[0], odd[360 * 1280 - 1], odd[360 * 1280]]).toEqual([0x190, 0x198, 0x198, 0x198, 0x110]);
});

test('every pattern can be drawn in every system, and at any size', () => {
  for (const { name, frameRate } of systems) expect(createGenerator('bars', { system: name }).rate).toEqual(frameRate);
  for (const signal of signals.filter(({ systems: only }) => !only)) {
    for (const size of [
      { width: 1, height: 1 },
      { width: 321, height: 9 },
      { width: 16_384, height: 2 },
    ]) {
      const [luma] = readSamples(createGenerator(signal, { size }).frame(0));
      expect(luma.every((code) => code >= 1 && code <= 254)).toBe(true);
    }
  }
});

test('signals survive JSON', () => {
  expect(JSON.parse(JSON.stringify(signals))).toEqual(signals);
});
