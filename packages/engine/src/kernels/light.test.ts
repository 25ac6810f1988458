import { createFrame, type Frame, planConversion, runReference, videoFormat, writeSamples } from '@studioswing/core';
import { fixtureFrame } from '@studioswing/fixtures';
import { describe, it } from 'vitest';
import { availableKernels, buildNativeKernels, createConverter } from '../index-node.js';
import { expectExact } from '../testing/arbitrary-conversions.js';

await buildNativeKernels();

const shape = { width: 256, height: 192, pixelFormat: 'gbrp16le', range: 'full' };

/** Colours with one primary at black, which a wider gamut holds as large numbers that cancel on the way back. */
function gamutSurface(colour: string): Frame {
  const frame = createFrame(videoFormat({ ...shape, colour }));
  const pixels = shape.width * shape.height;
  const code = (primary: number, pixel: number) =>
    pixel % 3 === primary ? 0 : (pixel * [40503, 27145, 47975][primary]) % 65536;
  writeSamples(
    frame,
    [0, 1, 2].map((primary) => Uint16Array.from({ length: pixels }, (_, pixel) => code(primary, pixel))),
  );
  return frame;
}

function expectWithinOneCode(input: Frame, to: string) {
  const plan = planConversion(input.format, { to, preserve: 'light' });
  expectExact(
    plan,
    input,
    availableKernels().map((kernels) => createConverter(plan, { kernels }).convert(input)),
  );
}

describe.each([
  ['bt2020', 'bt709'],
  ['bt2020', 'srgb'],
  ['srgb', 'bt601-525'],
])('16-bit %s to %s through light is within one code', (from, to) => {
  it('where the gamut matrix cancels to black', () => {
    const surface = gamutSurface(to);
    expectWithinOneCode(runReference(planConversion(surface.format, { to: from, preserve: 'light' }), surface), to);
  });

  it('for noise far outside the cube', () => {
    const format = videoFormat({ ...shape, pixelFormat: 'yuv444p16le', range: 'limited', colour: from });
    expectWithinOneCode(fixtureFrame('noise', format), to);
  });
});
