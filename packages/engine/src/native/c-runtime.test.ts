import { createFrame, type Frame, videoFormat, type VideoFormatInit } from '@studioswing/core';
import { conformanceCases, conformanceSuite } from '@studioswing/fixtures';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { availableKernels, buildNativeKernels, createConverter } from '../index-node.js';
import { conversions, expectExact } from '../testing/arbitrary-conversions.js';
import { cRuntime } from '../testing/c-runtime.js';
import { sanitiserFlags } from './build.js';

await buildNativeKernels();
const levels = availableKernels().filter((kernels) => kernels !== 'wasm');
const sanitised = await cRuntime({ flags: sanitiserFlags });

describe('swing.h, under AddressSanitizer and UBSan', () => {
  it("plans any conversion for itself, and gives the reference's bytes at every CPU level", () => {
    const cases = fc.sample(conversions, { seed: 709, numRuns: 1000 });
    const results = levels.map((level) =>
      sanitised(
        cases.map(({ plan, preserve, input, align, threads }) => ({
          plan: { ...plan, preserve: preserve && plan.preserve },
          ...{ input, level, threads, padding: align - 1 },
        })),
      ),
    );
    cases.forEach(({ plan, input }, index) => {
      const wasm = createConverter(plan, { kernels: 'wasm' }).convert(input);
      expectExact(plan, input, [wasm, ...results.map((frames) => frames[index] as Frame)]);
    });
  });

  const format = (tags: Partial<VideoFormatInit>) =>
    videoFormat({ width: 4, height: 4, pixelFormat: 'yuv420p', colour: 'bt709', range: 'limited', ...tags });

  it.each([
    [{ transfer: 'pq' }, {}, /never relabelled/],
    [{}, { transfer: 'hlg' }, /never relabelled/],
    [{ matrix: 'ictcp' }, {}, /matrix is unknown, or/],
    [{ matrix: 'unknown' }, { pixelFormat: 'rgb24' }, /matrix is unknown, or/],
    [{ primaries: 'dci-p3' }, {}, /no way through linear light/],
  ] as const)('refuses %o to %o, with the reason', (from, to, reason) => {
    const plan = { from: format(from), to: format(to), chromaFilter: 'bilinear' } as const;
    expect(sanitised([{ plan, input: createFrame(plan.from) }])[0]).toMatch(reason);
  });
});

describe('NEON', async () => {
  const crossCompiled = { compiler: 'aarch64-linux-gnu-gcc', flags: ['-Werror', '-static'] };
  const run = process.arch === 'arm64' ? sanitised : await cRuntime(crossCompiled, ['qemu-aarch64']);
  const cases = conformanceCases();
  const results = run(cases.map((test) => ({ ...test, level: 'neon', threads: 2 })));
  const suite = conformanceSuite({
    convert: (test) => results[cases.findIndex(({ name }) => name === test.name)] as Frame,
  });
  it.each(suite)('$name', ({ run: check }) => check());

  it('agrees with WebAssembly byte for byte, through light too', () => {
    const random = fc.sample(conversions, { seed: 2020, numRuns: 200 });
    const frames = run(random.map(({ plan, input }) => ({ plan, input, level: 'neon' })));
    random.forEach(({ plan, input }, index) =>
      expectExact(plan, input, [frames[index] as Frame, createConverter(plan, { kernels: 'wasm' }).convert(input)]),
    );
  });
});
