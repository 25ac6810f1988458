import { createFrame, frameBytes, type Plan, planConversion, videoFormat } from '@studioswing/core';
import { fixtureFrame } from '@studioswing/fixtures';
import { describe, expect, it } from 'vitest';
import { wasmRunner } from '../wasm/runner.js';
import { generalProgram } from './general.js';
import type { Program } from './program.js';
import { shortcutProgram } from './shortcuts.js';

const size = { width: 640, height: 480 };
const chromaPlaces = [
  { pixelFormat: 'yuv420p', siting: 'left', scan: 'progressive' },
  { pixelFormat: 'yuv420p', siting: 'left', scan: 'tff' },
  { pixelFormat: 'nv12', siting: 'center', scan: 'progressive' },
  { pixelFormat: 'yuv422p', siting: 'left', scan: 'progressive' },
] as const;
const formats = ['bt601', 'bt709'].flatMap((colour) =>
  ['limited', 'full'].flatMap((range) => chromaPlaces.map((place) => ({ colour, range, ...place }))),
);

function bytesFrom(program: Program, { from, to }: Plan) {
  const output = createFrame(to);
  wasmRunner(program, from, to).run(fixtureFrame('noise', from, { seed: 73 }), output);
  return frameBytes(output);
}

// The general program has a proof of its own, and is quick enough for pictures in which most sums of chroma occur.
describe.each(formats)('$colour $range $pixelFormat $siting $scan', (format) => {
  const { colour, range, pixelFormat, siting, scan } = format;
  const ycbcr = videoFormat({ ...size, ...format });
  const rgb = videoFormat({ ...size, pixelFormat: 'argb', colour, scan });

  it.each([
    ["to R'G'B'", planConversion(ycbcr, { pixFmt: 'bgra' })],
    ["from R'G'B'", planConversion(rgb, { to: colour, range, pixFmt: pixelFormat, siting })],
    ['to the other matrix', planConversion(ycbcr, { to: colour === 'bt601' ? 'bt709' : 'bt601' })],
  ])('has fused kernels %s, which agree with the general ones', (_, plan) => {
    const fused = shortcutProgram(plan);
    expect(fused).toBeDefined();
    expect(Buffer.compare(bytesFrom(fused as Program, plan), bytesFrom(generalProgram(plan), plan))).toBe(0);
  });
});
