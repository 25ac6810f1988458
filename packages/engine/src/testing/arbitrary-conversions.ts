import {
  type Frame,
  frameBytes,
  type Plan,
  pixelFormats,
  planConversion,
  runReference,
  videoFormat,
} from '@studioswing/core';
import { chromaFilterNames, sitingNames } from '@studioswing/core/internal';
import { compareFrames, fixtureFrame } from '@studioswing/fixtures';
import fc from 'fast-check';
import { expect } from 'vitest';

/** The formats that have fused kernels come up more often, so that pairs of them do too. */
const common = [
  'yuv420p',
  'yv12',
  'nv12',
  'nv21',
  'yuv422p',
  'yuv420p10le',
  'yuv422p10le',
  'p010le',
  'bgra',
  'rgb0',
  'argb',
];

const end = fc.record({
  pixelFormat: fc.oneof(fc.constantFrom(...Object.keys(pixelFormats)), fc.constantFrom(...common)),
  colour: fc.constantFrom('bt601', 'bt709', 'bt601', 'bt709', 'bt2020', 'srgb', 'jpeg'),
  range: fc.constantFrom(undefined, undefined, 'limited', 'full'),
  siting: fc.oneof(fc.constant('left'), fc.constantFrom(...sitingNames.names)),
});

/** Any conversion of any small frame, with any strides. */
export const conversions = fc
  .record({
    from: end,
    to: end,
    width: fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 280 })),
    height: fc.integer({ min: 1, max: 26 }),
    scan: fc.constantFrom('progressive', 'progressive', 'tff'),
    chromaFilter: fc.constantFrom('bilinear', ...chromaFilterNames.names),
    preserve: fc.constantFrom(undefined, 'signal', 'signal', 'light'),
    picture: fc.constantFrom('noise' as const, 'extremes' as const),
    seed: fc.nat(),
    align: fc.constantFrom(1, 3, 4, 64),
    threads: fc.integer({ min: 1, max: 4 }),
  })
  .map(({ from, to, width, height, scan, chromaFilter, preserve, picture, seed, align, threads }) => {
    const options = {
      to: to.colour,
      range: to.range,
      pixFmt: to.pixelFormat,
      siting: to.siting,
      chromaFilter,
      preserve,
    };
    const plan = planConversion(videoFormat({ ...from, width, height, scan }), options);
    return { plan, preserve, input: fixtureFrame(picture, plan.from, { seed, align }), align, threads };
  });

/** The contract: the reference's bytes, or within one code of them through light, and every result the same. */
export function expectExact(plan: Plan, input: Frame, results: readonly Frame[]) {
  const expected = runReference(plan, input);
  const throughLight = plan.steps.some(({ kind }) => kind === 'light');
  const { worst, where } = compareFrames(results[0], expected);
  expect(worst, `${JSON.stringify([plan.from, plan.to, plan.chromaFilter])}: ${where}`).toBeLessThanOrEqual(
    throughLight ? 1 : 0,
  );
  const bytes = frameBytes(throughLight ? results[0] : expected);
  expect(results.map((result) => Buffer.compare(frameBytes(result), bytes))).toEqual(results.map(() => 0));
}
