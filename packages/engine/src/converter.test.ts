import { createFrame, type Frame, planConversion, planeSizes, videoFormat, type VideoFormat } from '@studioswing/core';
import { conformanceSuite, fixtureFrame } from '@studioswing/fixtures';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { availableKernels, buildNativeKernels, createConverter } from './index-node.js';
import { conversions, expectExact } from './testing/arbitrary-conversions.js';

await buildNativeKernels();

it('has native kernels as well as WebAssembly', () => {
  expect(availableKernels()).toEqual(expect.arrayContaining(['wasm', process.arch === 'x64' ? 'sse2' : 'neon']));
});

describe.each(availableKernels())('%s', (kernels) => {
  const suite = conformanceSuite({
    convert({ plan, input }) {
      const converter = createConverter(plan, { kernels });
      expect(converter.kernels).toBe(kernels);
      return converter.convert(input);
    },
  });
  it.each(suite)('$name', ({ run }) => run());
});

const guard = 0xa5;
const guardBytes = 80;

/** A frame with guard bytes before, between and after its rows, and a test that they are all still there. */
function guardedFrame(format: VideoFormat, padding: number) {
  const planes = planeSizes(format).map(({ rowBytes, rows }) => {
    const stride = rowBytes + padding;
    const memory = new Uint8Array(2 * guardBytes + stride * rows - padding).fill(guard);
    const isRow = (at: number) => at >= 0 && at < stride * rows && at % stride < rowBytes;
    const intact = () => memory.every((byte, at) => byte === guard || isRow(at - guardBytes));
    return { data: memory.subarray(guardBytes, -guardBytes), stride, intact };
  });
  return { format, planes, intact: () => planes.every((plane) => plane.intact()) };
}

it("gives the reference's bytes for any formats, size, strides and thread count, and writes nothing else", () => {
  const property = fc.property(conversions, ({ plan, input, align, threads }) => {
    const results = availableKernels().map((kernels) => {
      const output = guardedFrame(plan.to, align - 1);
      const converter = createConverter(plan, { kernels, threads });
      converter.convert(input, output);
      expect([converter.kernels, output.intact()]).toEqual([kernels, true]);
      return output;
    });
    expectExact(plan, input, results);
  });
  fc.assert(property, { seed: 601, numRuns: 700 });
});

describe.each(availableKernels())('a %s converter', (kernels) => {
  const format = videoFormat({ width: 70, height: 9, pixelFormat: 'I420', colour: 'bt601' });
  const plan = planConversion(format, { to: 'bt709' });

  it('carries nothing over from one frame to the next', () => {
    const converter = createConverter(plan, { kernels });
    for (const seed of [1, 2, 3]) {
      const input = fixtureFrame('noise', format, { seed });
      input.planes.forEach(({ data }, plane) => converter.input.planes[plane].data.set(data));
      expectExact(plan, input, [converter.convert(converter.input, converter.output)]);
    }
  });

  it('follows a plane object that is pointed at other memory', () => {
    const converter = createConverter(plan, { kernels });
    const reused = createFrame(format);
    for (const seed of [1, 2]) {
      const input = fixtureFrame('noise', format, { seed, align: 64 });
      input.planes.forEach((plane, index) => Object.assign(reused.planes[index], plane));
      expectExact(plan, input, [converter.convert(reused)]);
    }
  });

  it('refuses to work in place', () => {
    const frame = createFrame(format);
    expect(() => createConverter(plan, { kernels }).convert(frame, frame)).toThrow(/same memory/);
  });

  it('refuses planes that are not bytes', () => {
    const planes = createFrame(format).planes.map(({ data, stride }) => ({ data: [...data], stride }));
    const frame = { format, planes } as unknown as Frame;
    expect(() => createConverter(plan, { kernels }).convert(frame)).toThrow(/Plane 0 of the input .* Uint8Array/);
  });

  it('refuses a frame of another shape, or one whose memory is too short', () => {
    const converter = createConverter(plan, { kernels });
    const frame = createFrame(format);
    const short: Frame = {
      format,
      planes: frame.planes.map(({ data, stride }) => ({ data: data.subarray(1), stride })),
    };
    expect(() => converter.convert(createFrame({ ...format, width: 72 }))).toThrow(/72x9 yuv420p, but 70x9 yuv420p/);
    expect(() => converter.convert(short)).toThrow(/Plane 0 of the input frame/);
    expect(() => converter.convert(frame, short)).toThrow(/Plane 0 of the output frame/);
  });
});

it('names the kernels that there are, when asked for others', () => {
  const plan = planConversion(videoFormat({ width: 2, height: 2, pixelFormat: 'I420' }));
  const foreign = process.arch === 'x64' ? 'neon' : 'sse2';
  expect(() => createConverter(plan, { kernels: foreign })).toThrow(/Choose from wasm, /);
  expect(() => createConverter(plan, { threads: 0 })).toThrow(/threads: 0/);
});
