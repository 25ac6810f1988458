import { type Frame, pixelFormats, planConversion, runReference } from '@studioswing/core';
import { describe, expect, it } from 'vitest';
import { paintedFrame } from '../testing/painted-frame.js';
import { createScope } from './scope.js';
import { scopeTypes } from './scope-types.js';

const size = { width: 48, height: 16 };
const flat = (codes: number[], colour = 'bt709') =>
  paintedFrame({ ...size, pixelFormat: 'yuv444p', colour }, () => codes);

function pixelsOf(type: string, frame: Frame, options = {}) {
  const scope = createScope(type, frame.format, options);
  const bytes = scope.draw(frame);
  return (test: (red: number, green: number, blue: number) => boolean) => {
    const found = [];
    for (let at = 0; at < bytes.length; at += 4) {
      if (test(bytes[at], bytes[at + 1], bytes[at + 2])) {
        found.push({ x: (at / 4) % scope.width, y: Math.floor(at / 4 / scope.width) });
      }
    }
    return found;
  };
}

const bright = (...rgb: number[]) => Math.max(...rgb) >= 240;
const distinct = (values: number[]) => [...new Set(values)];

/** The rows of the rules for white and for black. */
function rules(type: string) {
  const rows = pixelsOf(type, flat([100, 128, 128]))((red, green, blue) => red === 96 && green === 104 && blue === 118);
  return rows.filter(({ x, y }) => x === 100 && y > 15).map(({ y }) => y);
}

describe('the waveform', () => {
  it('puts white and black on their rules, where they are in the picture', () => {
    const frame = paintedFrame({ ...size, pixelFormat: 'yuv420p' }, (x) => [x < 24 ? 235 : 16, 128, 128]);
    const trace = pixelsOf('waveform', frame)(bright);
    const [white, black] = rules('waveform');
    expect(trace.filter(({ x }) => x === 100).map(({ y }) => y)).toContain(white);
    expect(trace.filter(({ x }) => x === 500).map(({ y }) => y)).toContain(black);
    expect(distinct(trace.map(({ y }) => y)).length).toBeLessThanOrEqual(4);
  });

  it('shows a single stray pixel when it reads them all', () => {
    const frame = paintedFrame({ width: 1300, height: 300, pixelFormat: 'gray', range: 'limited' }, (x, y) => [
      x === 1001 && y === 77 ? 250 : 16,
    ]);
    const [white] = rules('waveform');
    const trace = pixelsOf('waveform', frame, { samples: Infinity })((red, green) => green > red + 15);
    expect(trace.filter(({ y }) => y < white).length).toBeGreaterThan(0);
  });
});

it("parades red as full R' and no G' or B'", () => {
  const trace = pixelsOf('parade', flat([63, 102, 240]))(bright);
  const [white, black] = rules('parade');
  const levels = [100, 320, 550].map((column) => trace.find(({ x }) => x === column)?.y ?? NaN);
  levels.forEach((y, lane) => expect(Math.abs(y - [white, black, black][lane])).toBeLessThanOrEqual(2));
});

describe('the vectorscope', () => {
  /** How far the trace lies from the middle of the target for 75% green. */
  function miss(frame: Frame) {
    const find = pixelsOf('vector', frame);
    const [dot, greens] = [find(bright), find((red, green, blue) => green > 150 && green < 170 && red + blue < 150)];
    const boxSides = greens.filter(({ x, y }) => greens.some((other) => other.y === y && other.x === x + 10));
    const target = { x: boxSides[0].x + 5, y: boxSides[0].y + 5 };
    return Math.min(...dot.map(({ x, y }) => Math.hypot(x - target.x, y - target.y)));
  }

  it("has the targets of the picture's own matrix", () => {
    expect(miss(flat([112, 72, 58], 'bt601'))).toBeLessThan(1);
    expect(miss(flat([133, 63, 52], 'bt709'))).toBeLessThan(1);
    expect(miss(flat([112, 72, 58], 'bt709'))).toBeGreaterThan(8);
  });
});

it('draws a histogram whose heights go by the square root of the count', () => {
  const frame = paintedFrame({ width: 256, height: 5, pixelFormat: 'yuv444p' }, (_, y) => [y ? 60 : 200, 128, 128]);
  const blue = pixelsOf('histogram', frame)((red, _, value) => value === 255 && red < 200).filter(({ x }) => x > 17);
  const heights = distinct(distinct(blue.map(({ x }) => x)).map((x) => blue.filter((pixel) => pixel.x === x).length));
  expect(heights).toHaveLength(2);
  expect(heights[0] / heights[1]).toBeCloseTo(2, 1);
});

it('draws the same for every way of packing the same samples', () => {
  const planar = (name: string) => {
    const { family, depth, subsampling } = pixelFormats[name as keyof typeof pixelFormats];
    return [family, depth, ...subsampling].join();
  };
  const source = paintedFrame({ width: 13, height: 7, pixelFormat: 'yuv444p', colour: 'bt709' }, (x, y) => [
    30 + 15 * x,
    90 + 11 * y,
    170 - 6 * x,
  ]);
  const drawn = new Map<string, Uint8Array>();
  for (const pixFmt of Object.keys(pixelFormats)) {
    const frame = runReference(planConversion(source.format, { pixFmt }), source);
    const bytes = createScope('parade', frame.format, { width: 160, height: 90 }).draw(frame);
    const first = drawn.get(planar(pixFmt)) ?? bytes;
    drawn.set(planar(pixFmt), first);
    expect(
      bytes.every((byte, at) => byte === first[at]),
      pixFmt,
    ).toBe(true);
  }
});

it.each(scopeTypes.names)('%s keeps nothing from one frame to the next', (type) => {
  const [first, second] = [flat([63, 102, 240]), flat([200, 100, 110])];
  const options = { width: 160, height: 90 };
  const scope = createScope(type, first.format, options);
  const before = scope.draw(first).join();
  const after = scope.draw(second, new Uint8ClampedArray(160 * 90 * 4)).join();
  expect(after).not.toBe(before);
  expect(after).toBe(createScope(type, second.format, options).draw(second).join());
});

it('names what is wrong with its arguments', () => {
  const frame = flat([16, 128, 128]);
  expect(() => createScope('vectr', frame.format)).toThrow('Did you mean vector?');
  expect(() => createScope('vector', frame.format, { width: 10 })).toThrow('10x360');
  expect(() => createScope('vector', frame.format).draw(frame, new Uint8Array(8))).toThrow('921600 bytes');
});
