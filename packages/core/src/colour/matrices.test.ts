import { describe, expect, it } from 'vitest';
import { identity, product } from '../maths/matrix.js';
import { type Ratio, toNumber } from '../maths/ratio.js';
import { codeLevels } from './levels.js';
import { decodingMatrix, encodingMatrix, lumaWeights } from './matrices.js';
import { chromaticities, gamutMatrix } from './primaries.js';
import type { Matrix, Primaries } from './tags.js';

const printed = (matrix: readonly (readonly Ratio[])[] = [], digits = 4) =>
  matrix.map((row) => row.map((entry) => Number(toNumber(entry).toFixed(digits))));

describe('the matrices', () => {
  it.each([
    ['bt601-625', 1.402, 1.772],
    ['bt709', 1.5748, 1.8556],
    ['bt2020', 1.4746, 1.8814],
  ] as const)('%s has the scale factors that its standard prints', (matrix, red, blue) => {
    const [[, , fromCr], , [, fromCb]] = printed(decodingMatrix(matrix), 10);
    expect([fromCr, fromCb]).toEqual([red, blue]);
  });

  it.each(Object.keys(lumaWeights) as Matrix[])('%s decodes exactly what it encodes', (matrix) => {
    expect(product(decodingMatrix(matrix), encodingMatrix(matrix))).toEqual(identity);
  });

  it('names a matrix that it cannot convert', () => {
    expect(() => encodingMatrix('ictcp')).toThrow(/The ictcp matrix cannot be converted/);
  });
});

it.each([
  [8, 16, 235, 240, 1, 254],
  [10, 64, 940, 960, 4, 1019],
  [12, 256, 3760, 3840, 16, 4079],
])('has the studio levels at %i bits', (depth, ...levels) => {
  const { luma, chroma, limits } = codeLevels('limited', depth);
  expect([luma.zero, luma.zero + luma.span, chroma.zero + chroma.span / 2, limits.min, limits.max]).toEqual(levels);
});

describe('the primaries', () => {
  it("give BT.2087's matrix from BT.709 to BT.2020", () => {
    expect(printed(gamutMatrix('bt709', 'bt2020'))).toEqual([
      [0.6274, 0.3293, 0.0433],
      [0.0691, 0.9195, 0.0114],
      [0.0164, 0.088, 0.8956],
    ]);
  });

  it.each(Object.keys(chromaticities) as Primaries[])('%s keeps white white', (primaries) => {
    for (const row of printed(gamutMatrix(primaries, 'bt709'), 12)) expect(row[0] + row[1] + row[2]).toBeCloseTo(1, 10);
  });
});
