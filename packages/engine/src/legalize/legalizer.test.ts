import { copyFrame, frameBytes, legalizeReference, pixelFormats, planLegalize, videoFormat } from '@studioswing/core';
import { compareFrames, fixtureFrame } from '@studioswing/fixtures';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { limitCases } from '../testing/arbitrary-limits.js';
import { createLegalizer } from './legalizer.js';

it("gives the reference's bytes", () => {
  const property = fc.property(limitCases, ({ plan, input }) => {
    const { worst, where } = compareFrames(createLegalizer(plan).legalize(input), legalizeReference(plan, input));
    expect(worst, `${JSON.stringify(plan.format)}: ${where}`).toBe(0);
  });
  fc.assert(property, { seed: 255, numRuns: 400, endOnFailure: true });
});

it.each(Object.keys(pixelFormats))('keeps nothing from one %s frame to the next, and works in place', (pixelFormat) => {
  const plan = planLegalize(videoFormat({ width: 35, height: 6, pixelFormat, range: 'limited' }));
  const legalizer = createLegalizer(plan);
  copyFrame(fixtureFrame('extremes', plan.format), legalizer.input);
  legalizer.legalize(legalizer.input, legalizer.output);
  const frame = fixtureFrame('noise', plan.format, { align: 16 });
  const expected = legalizeReference(plan, frame);
  expect(Buffer.compare(frameBytes(legalizer.legalize(frame, frame)), frameBytes(expected))).toBe(0);
});
