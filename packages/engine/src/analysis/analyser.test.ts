import {
  componentSize,
  type Frame,
  legalizeReference,
  type LegalizePlan,
  pixelFormats,
  readSamples,
} from '@studioswing/core';
import { decodeMap, gainOf, resample, toNumber, type CodeSpace } from '@studioswing/core/internal';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { availableKernels, buildNativeKernels } from '../index-node.js';
import { createAnalyser } from '../internal-node.js';
import { limitCases } from '../testing/arbitrary-limits.js';

await buildNativeKernels();

const settings = { seed: 103, numRuns: 150, endOnFailure: true };
const count = (values: ArrayLike<number>, test: (value: number) => boolean) => Array.from(values).filter(test).length;

/** EBU R 103's filters as it states them, in floats, on one full-size component. */
function smoothed(values: ArrayLike<number>, { format: { width, height, scan } }: LegalizePlan) {
  const step = scan === 'tff' ? 2 : 1;
  return Array.from(values, (_, at) => {
    const [x, y] = [at % width, Math.floor(at / width)];
    let sum = 0;
    [1, 2, 1].forEach((down, row) => {
      const wanted = y + (row - 1) * step;
      const start = (wanted < 0 || wanted >= height ? y : wanted) * width;
      [1, 2, 3, 4, 3, 2, 1].forEach((across, column) => {
        sum += down * across * values[start + Math.max(0, Math.min(x + column - 3, width - 1))];
      });
    });
    return sum / 64;
  });
}

it('finds the extremes, and counts the codes beyond nominal and the reserved ones, exactly', () => {
  const property = fc.property(limitCases, ({ plan, input }) => {
    const { family, depth } = pixelFormats[plan.format.pixelFormat];
    const limited = (codes: Uint16Array, min: number, max: number) =>
      plan.format.range === 'full' ? 0 : count(codes, (code) => code < min << (depth - 8) || code > max);
    const expected = readSamples(input)
      .slice(0, 3)
      .map((codes, component) => ({
        min: Math.min(...codes),
        max: Math.max(...codes),
        beyondNominal: limited(codes, 16, (family === 'ycbcr' && component > 0 ? 240 : 235) << (depth - 8)),
        reserved: limited(codes, 1, (255 << (depth - 8)) - 1),
      }));
    const { analyse } = createAnalyser(plan);
    analyse(legalizeReference(plan, input));
    expect(analyse(input).components).toMatchObject(expected);
  });
  fc.assert(property, settings);
});

/** How far each pixel is outside the limits after the filters, in 8-bit codes. */
function excesses(plan: LegalizePlan, input: Frame) {
  const { format, clip, chroma } = plan;
  const { depth } = pixelFormats[format.pixelFormat];
  const unit = 2 ** (depth - 8);
  const [first, ...rest] = readSamples(input);
  const luma = smoothed(first, plan);
  const levels = luma.map((code) => Math.max(clip.min - code, code - clip.max) / unit);
  if (!chroma) return { levels, gamut: [] };

  const { gamut, upsampling } = chroma;
  const [cb, cr] = rest.slice(0, 2).map((values) => {
    const sums = resample({ ...componentSize(format, 1), values }, upsampling, format).values;
    return smoothed(sums, plan).map((sum) => sum / gainOf(upsampling) - gamut.neutral);
  });
  const weights = decodeMap({ ...format, depth } as CodeSpace).weights.map((row) => row.map(toNumber));
  const outside = luma.map((code, at) => {
    const rgb = weights.map(([y, u, v]) => code + (u * cb[at] + v * cr[at]) / y);
    return (Math.max(gamut.min - Math.min(...rgb), Math.max(...rgb) - gamut.max) - gamut.tolerance) / unit;
  });
  return { levels, gamut: outside };
}

it("counts what is outside after R 103's filters, to within a fraction of a code", () => {
  const property = fc.property(limitCases, ({ plan, input }) => {
    const { width, height, pixelFormat } = plan.format;
    const { components, outOfGamut } = createAnalyser(plan).analyse(input);
    const { levels, gamut } = excesses(plan, input);
    expect(components[0].illegal).toBeGreaterThanOrEqual(count(levels, (excess) => excess > 0.3));
    expect(components[0].illegal).toBeLessThanOrEqual(count(levels, (excess) => excess > -0.3));

    // R 103 has no rule for the edges. Repeating chroma there before or after interpolation differs, unless it is 4:4:4.
    const { depth, subsampling } = pixelFormats[pixelFormat];
    const [across, down] = subsampling;
    const atEdge = (at: number) =>
      (across > 1 && Math.min(at % width, width - 1 - (at % width)) < 3) ||
      (down > 1 && Math.min(Math.floor(at / width), height - 1 - Math.floor(at / width)) < 2);
    expect(outOfGamut).toBeGreaterThanOrEqual(
      gamut.filter((excess, at) => excess > (depth > 8 || across > 2 ? 1.5 : 0.6) && !atEdge(at)).length,
    );
    expect(outOfGamut).toBeLessThanOrEqual(gamut.filter((excess, at) => excess > 0 || atEdge(at)).length);
  });
  fc.assert(property, settings);
});

it('finds nothing outside in what has been legalised', () => {
  const property = fc.property(limitCases, ({ plan, input }) => {
    const { components, outOfGamut } = createAnalyser(plan).analyse(legalizeReference(plan, input));
    expect([outOfGamut, ...components.map(({ illegal }) => illegal)].filter(Boolean)).toEqual([]);
  });
  fc.assert(property, settings);
});

it('finds the same on all kernels, frame after frame', () => {
  const property = fc.property(limitCases, ({ plan, input }) => {
    const [wasm, ...native] = availableKernels().map((kernels) => {
      const analyser = createAnalyser(plan, kernels);
      analyser.analyse(analyser.input);
      return analyser.analyse(input);
    });
    expect(native).toEqual(native.map(() => wasm));
  });
  fc.assert(property, settings);
});
