import { describe, expect, test } from 'vitest';
import { frameBytes } from '../format/frame.js';
import { readSamples } from '../format/samples.js';
import { planConversion } from '../plan/conversion.js';
import { runReference } from '../reference/reference.js';
import { layOut } from './drawing.js';
import { createGenerator, drawingGenerator, type GeneratorOptions } from './generator.js';
import { bit, digit, grey, is, lettering, rgb } from './parts.js';
import type { Primitive, Signal } from './signal.js';

function signalOf(shapes: Primitive[], rest: Partial<Signal> = {}): Signal {
  return { name: 'test', aliases: [], purpose: '', fault: '', grid: { width: 8, height: 8 }, shapes, ...rest };
}

/** A small picture as rows of text, with `#` where it is not black. */
function drawn(shapes: Primitive[], options: GeneratorOptions = {}, index = 0) {
  const frame = createGenerator(signalOf(shapes), { size: { width: 8, height: 8 }, pixFmt: 'gray', ...options }).frame(
    index,
  );
  const text = [...readSamples(frame)[0]].map((code) => (code > 16 ? '#' : '.')).join('');
  return text.match(new RegExp(`.{${frame.format.width}}`, 'g'));
}

const paint = grey(1);
const row = { size: { width: 8, height: 1 } };

describe('primitives', () => {
  test('a disc is the largest that fits, and is round on the screen', () => {
    const disc: Primitive = { kind: 'disc', paint, area: [0, 0, 8, 8] };
    expect(drawn([disc], { size: { width: 8, height: 4 } })).toEqual(['...##...', '..####..', '..####..', '...##...']);
    expect(drawn([disc], { size: { width: 7, height: 3 } })).toEqual(['..###..', '..###..', '..###..']);
    // 4:3 on 16 by 6 pixels makes each half as wide as it is tall.
    expect(drawn([disc], { size: { width: 16, height: 6 }, aspect: '4:3' })?.[2]).toBe('..############..');
  });

  test('a stencil has whole cells, in the middle of its area', () => {
    const stencil: Primitive = { kind: 'stencil', paint, rows: ['#.#', '.#.'], area: [0, 0, 8, 8] };
    expect(drawn([stencil], { size: { width: 8, height: 2 } })).toEqual(['.##..##.', '...##...']);
    expect(lettering('--')[3]).toBe('.###...###.');
  });

  test('a nudge moves edges by pixels, and what leaves the picture is cut off', () => {
    expect(drawn([{ kind: 'box', paint, area: [4, 0, 4, 8], nudge: [-1, -9, 9, 9] }], row)).toEqual(['...#####']);
  });

  test('interlaced 4:2:0 keeps the chroma of each field apart', () => {
    const fields = signalOf([
      { kind: 'box', paint: rgb(1, 0, 0), parity: 0 },
      { kind: 'box', paint: rgb(0, 0, 1), parity: 1 },
    ]);
    const options = { size: { width: 2, height: 8 }, scan: 'tff', pixFmt: 'nv12', to: 'bt601' };
    expect(readSamples(createGenerator(fields, options).frame(0)).slice(1).join(' ')).toBe(
      '90,240,90,240 240,110,240,110',
    );
  });

  test('filtered chroma is what converting the 4:4:4 picture gives', () => {
    const card = signalOf([{ kind: 'disc', paint: rgb(1, 0, 0), area: [0, 0, 8, 8] }], { filterChroma: true });
    const size = { width: 16, height: 12 };
    const full = createGenerator(card, { size, pixFmt: 'yuv444p10le' }).frame(0);
    const converted = runReference(planConversion(full.format, { pixFmt: 'p010le' }), full);
    expect(createGenerator(card, { size, pixFmt: 'p010le' }).frame(0)).toEqual(converted);
  });

  test('the whole raster holds the stored picture unchanged', () => {
    const signal = signalOf([
      { kind: 'sweep', from: grey(0), to: paint, frequency: 'zone-plate', area: [0, 0, 1, 8] },
      { kind: 'box', paint, area: [2, 1, 3, 7], parity: 1 },
    ]);
    const options = { system: '525', pixFmt: 'gray' };
    const [whole, stored] = [true, false].map((allLines) =>
      drawingGenerator(layOut(signal, { ...options, allLines })).frame(0),
    );
    expect(whole.format).toMatchObject({ height: 487, scan: 'tff' });
    expect(frameBytes(whole).subarray(720).join()).toBe(frameBytes(stored).join());
  });
});

describe('conditions', () => {
  const counter = [0, 1, 2, 3].map((place): Primitive => ({
    kind: 'box',
    paint,
    area: [7 - place, 0, 8 - place, 8],
    when: [bit('frame', place)],
  }));

  test('frames may be asked for in any order, and those handed out stay as they were', () => {
    const generator = createGenerator(signalOf(counter), { ...row, pixFmt: 'gray', range: 'full' });
    const order = [5, 6, 0, 15, 3, 19];
    const read = order
      .map((index) => generator.frame(index))
      .map((frame) => [...frameBytes(frame)].map((code) => code / 255));
    expect(read.map((bits) => parseInt(bits.join(''), 2))).toEqual(order.map((index) => index % 16));
    expect(generator.frame(3)).toBe(generator.frame(35));
    expect(() => generator.frame(-1)).toThrow('Frames count from 0');
    expect(() => generator.sound(0.5)).toThrow('Frames count from 0');
  });

  test('on the format', () => {
    const when = [is('matrix', 1), digit('rate', 1, 7), is('scan', 2)];
    const options = { ...row, pixFmt: 'yuv444p', to: 'bt709', scan: 'bff', rate: { num: 30_000, den: 1001 } };
    expect(drawn([{ kind: 'box', paint, when }], options)).toEqual(['########']);
    expect(drawn([{ kind: 'box', paint, when }], { ...options, to: 'bt601' })).toEqual(['........']);
  });
});

describe('sound', () => {
  test('the line-up tone is 1 kHz at -18 dBFS, unbroken across frames of 525', () => {
    const generator = createGenerator('bars', { system: '525', tone: true });
    const sound = [0, 1, 2, 3, 4].flatMap((index) => [...generator.sound(index)]);
    expect(sound).toHaveLength(8008);
    expect(sound.filter((sample, n) => Math.abs(sample - 4125 * Math.sin((2 * Math.PI * n) / 48)) > 0.51)).toEqual([]);
    expect([generator.hasSound, createGenerator('bars').hasSound]).toEqual([true, false]);
  });

  test('a beep sounds in the frames of its flash', () => {
    const signal = signalOf([], { tones: [{ hertz: 440, when: [is('frameOfSecond', 0)] }] });
    const generator = createGenerator(signal, { ...row, rate: { num: 5, den: 2 } });
    const frames = [0, 1, 2, 3, 4, 5, 6];
    expect(frames.filter((index) => generator.sound(index).some(Boolean))).toEqual([0, 3, 5]);
  });
});

test("a BT.801 signal reaches R'G'B' by a conversion", () => {
  const { conversion, canvas } = layOut(signalOf([], { native: 'convertible' }), { system: '625', pixFmt: 'rgb24' });
  expect([canvas.pixelFormat, conversion?.to.pixelFormat, conversion?.to.range]).toEqual(['yuv422p', 'rgb24', 'full']);
});
