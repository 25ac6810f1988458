import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createFrame, frameBytes } from '../format/frame.js';
import { componentSize } from '../format/geometry.js';
import { readSamples, writeSamples } from '../format/samples.js';
import { videoFormat, type VideoFormat } from '../format/video-format.js';
import { planConversion } from '../plan/conversion.js';
import { resampler } from '../plan/planner.js';
import { runReference } from '../reference/reference.js';
import { resample } from '../reference/resample.js';
import { limitsInCodes } from './limits.js';
import { planLegalize } from './plan.js';
import { legalizeReference } from './reference.js';

const format = (pixelFormat: string, width: number, height: number, more = {}) =>
  videoFormat({ width, height, pixelFormat, colour: 'bt709', range: 'limited', siting: 'left', ...more });

function frameOf(shape: VideoFormat, samples: ArrayLike<number>[]) {
  const frame = createFrame(shape);
  writeSamples(frame, samples);
  return frame;
}

function legalize(shape: VideoFormat, samples: ArrayLike<number>[], limits?: string) {
  return readSamples(legalizeReference(planLegalize(shape, { limits }), frameOf(shape, samples))).map((c) => [...c]);
}

function pixel(codes: number[], limits?: string, pixelFormat = 'yuv444p', more = {}) {
  const samples = codes.map((code) => [code]);
  return legalize(format(pixelFormat, 1, 1, more), samples, limits).flat();
}

/** How far 8-bit BT.709 codes lie outside 16..235, by the decoding equations as they are usually printed. */
function excess(y: number, cb: number, cr: number) {
  const [u, v] = [cb, cr].map((code) => ((code - 128) * 219) / 224);
  const rgb = [y + 1.5748 * v, y - 0.187324 * u - 0.468124 * v, y + 1.8556 * u];
  return Math.max(Math.max(...rgb) - 235, 16 - Math.min(...rgb));
}

function excesses(shape: VideoFormat, [luma, ...chroma]: number[][]) {
  const upsampling = resampler(shape, shape, 'bilinear')(1, 0);
  const gain = [...upsampling.horizontal, ...upsampling.vertical].reduce((all, pass) => all * pass.gain, 1);
  const [cb, cr] = chroma.map((values) => resample({ ...componentSize(shape, 1), values }, upsampling, shape).values);
  return luma.map((y, at) => excess(y, cb[at] / gain, cr[at] / gain));
}

const code = fc.integer({ min: 0, max: 255 });

describe('one pixel', () => {
  it.each([
    // Blue allows Cb up to 128 + (235 - 200) / 1.8142 = 147.3.
    [[200, 200, 128], undefined, [200, 147, 128]],
    [[200, 200, 128], 'r103', [200, 153, 128]],
    [[250, 140, 100], undefined, [235, 128, 128]],
    [[250, 128, 128], 'r103', [246, 128, 128]],
    [[0, 0, 255], undefined, [16, 128, 128]],
    [[0, 128, 128], 'r103', [5, 128, 128]],
  ])('%j within %s limits is %j', (input, limits, expected) => expect(pixel(input, limits)).toEqual(expected));

  it('has the limits that EBU R 103 tabulates', () => {
    expect(limitsInCodes('r103', 'limited', 8)).toEqual({ min: 5, max: 246 });
    expect(limitsInCodes('r103', 'limited', 10)).toEqual({ min: 20, max: 984 });
  });

  it("clips grey and R'G'B', and leaves alpha alone", () => {
    expect(pixel([250], undefined, 'gray')).toEqual([235]);
    expect(pixel([250, 3, 99, 255], undefined, 'rgba')).toEqual([235, 16, 99, 255]);
    expect(pixel([255, 0, 99], 'r103', 'rgb24', { range: 'full' })).toEqual([255, 0, 99]);
    expect(pixel([250, 128, 128, 255], undefined, 'yuva444p')).toEqual([235, 128, 128, 255]);
  });

  it('keeps luma and hue, and gives up only the saturation that it must', () => {
    const property = fc.property(fc.integer({ min: 16, max: 235 }), code, code, (y, cb, cr) => {
      const [luma, u, v] = pixel([y, cb, cr]);
      expect(luma).toBe(y);
      if (excess(y, cb, cr) < 1.4) expect([u, v]).toEqual([cb, cr]);
      if (excess(y, cb, cr) < 1.45) return;
      expect(Math.abs(excess(y, u, v))).toBeLessThan(0.91);
      const offHue = Math.abs((u - 128) * (cr - 128) - (v - 128) * (cb - 128)) / Math.hypot(cb - 128, cr - 128);
      expect(offHue).toBeLessThanOrEqual(Math.SQRT1_2);
    });
    fc.assert(property, { seed: 601, numRuns: 400 });
  });
});

describe.each(['bt601', 'bt709', 'bt2020'])('%s', (to) => {
  it.each([
    ['yuv444p', 'limited'],
    ['yuv444p', 'full'],
    ['yuv444p10le', 'limited'],
    ['yuv444p16le', 'limited'],
  ])("passes the surface of the R'G'B' cube, bars included, untouched as %s %s", (pixFmt, range) => {
    const steps = Array.from({ length: 256 }, (_, step) => step);
    const colours = steps.flatMap((step) => [0, 255].flatMap((a) => [0, 191, 255].map((b) => [step, a, b])));
    const turned = [0, 1, 2].map((channel) => [0, 1, 2].flatMap((by) => colours.map((c) => c[(channel + by) % 3])));
    const rgb = frameOf(format('rgb24', turned[0].length, 1, { range: 'full' }), turned);
    const coded = runReference(planConversion(rgb.format, { to, pixFmt, range, preserve: 'signal' }), rgb);
    expect(frameBytes(legalizeReference(planLegalize(coded.format), coded))).toEqual(frameBytes(coded));
  });
});

describe('subsampled chroma', () => {
  it('changes only the samples that an illegal pixel is made from', () => {
    // The fourth pixel lies between the second and the third sample.
    const luma = [120, 120, 120, 200, 120, 120, 120, 120];
    const flat = (value: number) => Array(4).fill(value);
    expect(legalize(format('yuv422p', 8, 1), [luma, flat(170), flat(128)])).toEqual([
      luma,
      [170, 147, 147, 170],
      flat(128),
    ]);
  });

  it("leaves the other field's chroma alone", () => {
    const luma = [200, 120, 200, 120, 200, 120, 200, 120];
    const [, cb] = legalize(format('yuv420p', 1, 8, { scan: 'tff' }), [luma, Array(4).fill(170), Array(4).fill(128)]);
    expect(cb).toEqual([147, 170, 147, 170]);
  });

  it('follows a pixel that was legal only because opposite hues cancelled', () => {
    const [, cb] = legalize(format('yuv422p', 3, 1), [
      [235, 235, 128],
      [168, 88],
      [128, 128],
    ]);
    expect(cb).toEqual([128, 128]);
  });

  it('leaves every pixel legal, so that a second run changes nothing', () => {
    const shapes = fc.record({
      pixelFormat: fc.constantFrom('yuv420p', 'nv12', 'uyvy422', 'yuv411p', 'yuv410p', 'yuv440p'),
      width: fc.integer({ min: 1, max: 12 }),
      height: fc.integer({ min: 1, max: 12 }),
      siting: fc.constantFrom('left', 'center', 'topleft', 'bottom'),
      scan: fc.constantFrom('progressive', 'tff'),
    });
    const planes = fc.array(fc.array(code, { minLength: 144, maxLength: 144 }), { minLength: 3, maxLength: 3 });
    const property = fc.property(shapes, planes, ({ pixelFormat, width, height, ...more }, samples) => {
      const shape = format(pixelFormat, width, height, more);
      const once = legalize(shape, samples);
      expect(Math.max(...excesses(shape, once))).toBeLessThan(1.45);
      expect(legalize(shape, once)).toEqual(once);
    });
    fc.assert(property, { seed: 709, numRuns: 100 });
  });
});
