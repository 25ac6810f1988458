import { expect, test } from 'vitest';
import {
  bitRate,
  describeColour,
  formatCode,
  integerCoefficients,
  parseCode,
  quantisationNoise,
  videoSystem,
} from './index.js';

test.each([7, 8.5, 17, NaN])('no figure is given for a depth of %d', (depth) => {
  const calls = [
    () => bitRate(videoSystem('625'), '4:2:2', depth),
    () => describeColour('16', { depth }),
    () => formatCode(16, depth),
    () => integerCoefficients({ coefficientBits: 8, depth }),
    () => parseCode('16d', depth),
    () => quantisationNoise(depth),
  ];
  for (const call of calls) expect(call).toThrow(`--depth cannot be ${depth}.\nGive a whole number from 8 to 16.`);
});
