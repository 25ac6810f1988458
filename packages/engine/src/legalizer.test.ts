import { copyFrame, frameBytes, legalizeReference, pixelFormats, planLegalize, videoFormat } from '@studioswing/core';
import { compareFrames, fixtureFrame } from '@studioswing/fixtures';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { availableKernels, buildNativeKernels, createLegalizer } from './index-node.js';
import { limitCases } from './testing/arbitrary-limits.js';

await buildNativeKernels();

it("gives the reference's bytes on all kernels", () => {
  const property = fc.property(limitCases, ({ plan, input }) => {
    const expected = legalizeReference(plan, input);
    for (const kernels of availableKernels()) {
      const legalizer = createLegalizer(plan, { kernels });
      const { worst, where } = compareFrames(legalizer.legalize(input), expected);
      expect([legalizer.kernels, worst], `${JSON.stringify(plan.format)}: ${where}`).toEqual([kernels, 0]);
    }
  });
  fc.assert(property, { seed: 255, numRuns: 400, endOnFailure: true });
});

describe.each(availableKernels())('%s', (kernels) => {
  it.each(Object.keys(pixelFormats))(
    'keeps nothing from one %s frame to the next, and works in place',
    (pixelFormat) => {
      const plan = planLegalize(videoFormat({ width: 35, height: 6, pixelFormat, range: 'limited' }));
      const legalizer = createLegalizer(plan, { kernels });
      copyFrame(fixtureFrame('extremes', plan.format), legalizer.input);
      legalizer.legalize(legalizer.input, legalizer.output);
      const frame = fixtureFrame('noise', plan.format, { align: 16 });
      const expected = legalizeReference(plan, frame);
      expect(Buffer.compare(frameBytes(legalizer.legalize(frame, frame)), frameBytes(expected))).toBe(0);
    },
  );
});
