import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';

test('ten generations cost what the responses of the filters predict', () => {
  const output = execFileSync(process.execPath, [join(import.meta.dirname, '../dist/generations.js')], {
    encoding: 'utf8',
  });
  const [box, bilinear, bt601] = output
    .split('\n')
    .map((line) => [...line.matchAll(/([\d.]+)%/g)].map(([, kept]) => kept));

  [0.5, 1, 2, 2.75].forEach((megahertz, index) => {
    const [c, s] = [Math.cos, Math.sin].map((part) => part((Math.PI * megahertz) / 13.5) ** 2);
    // The box does its harm once. The triangle acts twice a generation, and its image folds back at each later one.
    expect(Number(box[index])).toBeCloseTo(100 * c, 0);
    expect(Number(bilinear[index])).toBeCloseTo(100 * c ** 2 * (c ** 2 + s ** 2) ** 9, 0);
    // Twenty passes, each within Figure 5's 0.05 dB.
    expect(Math.abs(20 * Math.log10(Number(bt601[index]) / 100))).toBeLessThan(20 * 0.05);
  });
});
