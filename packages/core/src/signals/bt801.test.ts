import { describe, expect, test } from 'vitest';
import type { Frame } from '../format/frame.js';
import { readSamples } from '../format/samples.js';
import { pictureLines, wholePicture } from '../systems/lines.js';
import { videoSystem } from '../systems/systems.js';
import { findSignal } from './catalogue.js';
import { layOut } from './drawing.js';
import { createGenerator, drawingGenerator } from './generator.js';
import { table } from './testing/bt801-tables.js';

const luma = (code: number) => new Array<number>(720).fill(code);
const chroma = (code: number) => new Array<number>(360).fill(code);
const grey = (y: number[]) => [y, chroma(128), chroma(128)];
const every = (values: number[], step: number, first = 0) => values.filter((_, index) => index % step === first);
const int = (values: number[], formula = (a: number) => a) => values.map((a) => Math.floor(formula(a) + 1e-9));

const cbRamp = (a: number[]) => [
  int(a, (v) => 126 - (169 / 224) * (v - 128)),
  int(every(a, 2)),
  int(every(a, 2), (v) => 128.5 - (0.114 / 0.701) * (v - 128)),
];
const crRamp = (a: number[]) => [
  int(a, (v) => 126 - (88 / 224) * (v - 128)),
  int(every(a, 2), (v) => 128.5 - (0.299 / 0.886) * (v - 128)),
  int(every(a, 2)),
];

/** Annex 1 §1.1 to §1.15, on the printed tables. */
const lines: Record<string, number[][]> = {
  1: grey(table('a1')),
  2: grey(table('a2')),
  3: grey(table('a3')),
  4: grey(int(table('a4'))),
  5: cbRamp(table('a5')),
  6: cbRamp(table('a6')),
  7: crRamp(table('a5')),
  8: crRamp(table('a6')),
  9: [every(table('a7'), 2, 1), every(table('a7'), 4), every(table('a7'), 4, 2)],
  10: grey(table('a8')),
  11: [luma(41), table('a9'), chroma(110)],
  12: [luma(81), chroma(90), table('a9')],
  13: [luma(210), table('a10'), chroma(146)],
  14: [luma(170), chroma(166), table('a10')],
  '15a': [table('y100'), table('cb100'), table('cr100')],
  '15b': [table('y75'), table('cb75'), table('cr75')],
};

/** Each row as text, so that whole pictures compare quickly. */
function rowsOf(frame: Frame): string[] {
  const { height } = frame.format;
  const components = readSamples(frame);
  return Array.from({ length: height }, (_, y) =>
    components.map((codes) => codes.subarray((y * codes.length) / height, ((y + 1) * codes.length) / height)).join(),
  );
}

const distinctRows = (frame: Frame) => [...new Set(rowsOf(frame))];

describe.each(Object.entries(lines))('signal %s', (number, line) => {
  test('is as tabulated on every line of 625', () => {
    const frame = createGenerator(`bt801-${number}`).frame(0);
    expect(frame.format).toMatchObject({ width: 720, height: 576, pixelFormat: 'yuv422p', scan: 'tff' });
    expect(distinctRows(frame)).toEqual([line.join()]);
  });

  test('gains two zeros at 10 bits, in 525', () => {
    const frame = createGenerator(`bt801-${number}`, { system: '525', pixFmt: 'v210' }).frame(0);
    expect(frame.format).toMatchObject({ height: 486, scan: 'bff', primaries: 'bt601-525' });
    expect(distinctRows(frame)).toEqual([line.map((codes) => codes.map((code) => code << 2)).join()]);
  });
});

test.each([
  ['4', 0, 1, 254],
  ['5', 1, 1, 128],
  ['6', 1, 128, 254],
  ['7', 2, 1, 128],
  ['8', 2, 128, 254],
])('signal %s holds in component %i every code from %i to %i', (number, component, first, last) => {
  const codes = new Set(readSamples(createGenerator(`bt801-${number}`).frame(0))[component]);
  expect([codes.size, Math.min(...codes), Math.max(...codes)]).toEqual([last - first + 1, first, last]);
});

test.each([
  ['625', [0, 124, 250], [125, 249]],
  ['525', [0, 149, 300, 449], [150, 299, 450]],
])('in %s signal 2 changes every five seconds', (system, white, black) => {
  const generator = createGenerator('white-black', { system });
  for (const index of black) expect(distinctRows(generator.frame(index))).toEqual([grey(luma(16)).join()]);
  for (const index of white) expect(distinctRows(generator.frame(index))).toEqual([lines[2].join()]);
});

describe('the check field', () => {
  const equaliser = [table('a12'), table('a14'), table('a14')].join();
  const polarity = [table('a11'), table('a14'), table('a14')].join();
  const pll = [table('a13'), table('a15'), table('a15')].join();

  // Figure 1, notes 2 and 3: each field's first line, and the range for the first line of its second half.
  // prettier-ignore
  test.each([
    ['625', [[23, 160, 168], [336, 470, 478]]],
    ['525', [[20, 140, 148], [283, 400, 408]]],
  ])('has its halves and its polarity word on the right lines of %s', (name, fields) => {
    const system = videoSystem(name);
    const rows = rowsOf(drawingGenerator(layOut(findSignal('bt801-16'), { system: name, allLines: true })).frame(0));
    const lineNumbers = pictureLines(system, wholePicture(system));
    fields.forEach(([first, earliest, latest], field) => {
      const inField = rows.filter((_, row) => row % 2 === field);
      const half = inField.indexOf(pll);
      expect(lineNumbers[field]).toBe(first);
      expect(first + half).toBeGreaterThanOrEqual(earliest);
      expect(first + half).toBeLessThanOrEqual(latest);
      expect(inField).toEqual(inField.map((_, i) => (i >= half ? pll : i + field === 0 ? polarity : equaliser)));
    });
  });

  test('stores its polarity word in 625, but not in 525', () => {
    expect(distinctRows(createGenerator('check-field').frame(0))).toEqual([polarity, equaliser, pll]);
    for (const height of [486, 480]) {
      const frame = createGenerator('check-field', { size: { width: 720, height } }).frame(0);
      expect(distinctRows(frame)).toEqual([equaliser, pll]);
    }
  });
});

describe('where a signal is not defined', () => {
  test('the error lists the systems', () => {
    const places = /It is defined in 625 \(720x576\) and 525 \(720x486 or 720x480\)/;
    expect(() => createGenerator('bt801-4', { system: '1080p25' })).toThrow(places);
    expect(() => createGenerator('bt801-4', { size: { width: 704, height: 576 } })).toThrow(places);
    expect(() => createGenerator('bt801-4', { system: '625', size: { width: 720, height: 480 } })).toThrow(places);
  });

  test.each([{ pixFmt: 'yuv420p' }, { pixFmt: 'rgb24' }, { range: 'full' }, { to: 'bt709' }, { siting: 'center' }])(
    'a pattern of words refuses %o, and lists the formats',
    (options) => {
      for (const name of ['bt801-9', 'bt801-16']) expect(() => createGenerator(name, options)).toThrow(/uyvy422.*v210/);
    },
  );
});
