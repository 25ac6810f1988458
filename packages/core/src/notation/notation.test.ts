import { describe, expect, test } from 'vitest';
import { analogueWeights } from './analogue-weights.js';
import { formatCode, parseCode } from './code-notation.js';
import { type ColourDescription, describeColour } from './describe-colour.js';

const near = (values: readonly number[], digits: number) => values.map((value) => expect.closeTo(value, digits));
const coded = ({ coded: all }: ColourDescription, name: string) =>
  all.filter(({ matrix, range, depth }) => `${matrix} ${range} ${depth}` === name)[0];

describe('BT.601 §2.4', () => {
  test('its examples', () => {
    expect([formatCode(0b10010001, 8), formatCode(0b10010001, 8, 16)]).toEqual(['145d', '91h']);
    expect([formatCode(0b1001000101, 10), formatCode(0b1001000101, 10, 16)]).toEqual(['145.25d', '91.4h']);
    expect([0, 64, 1023].map((code) => formatCode(code, 10))).toEqual(['0.00d', '16.00d', '255.75d']);
    expect(['145d', '145,25d', '91.4h', 'C0.0h'].map((text) => parseCode(text, 10))).toEqual([580, 581, 581, 0x300]);
  });

  test('every code reads back', () => {
    for (const depth of [8, 10, 12]) {
      const codes = Array.from({ length: 2 ** depth }, (_, code) => code);
      for (const base of [10, 16] as const) {
        expect(codes.map((code) => parseCode(formatCode(code, depth, base), depth))).toEqual(codes);
      }
    }
  });

  test.each(['145.3d', '256d', '145', '9Gh', ''])('"%s" is no 10-bit code', (text) => {
    expect(parseCode(text, 10)).toBeUndefined();
  });
});

// BT.601 Table 1 (Y', R' - Y', B' - Y'), then the lecture's table to two places (Y, R - Y, G - Y, B - Y).
test.each([
  ['white', [1, 0, 0], [1, 0, 0, 0]],
  ['black', [0, 0, 0], [0, 0, 0, 0]],
  ['red', [0.299, 0.701, -0.299], [0.3, 0.7, -0.3, -0.3]],
  ['green', [0.587, -0.587, -0.587], [0.59, -0.59, 0.41, -0.59]],
  ['blue', [0.114, -0.114, 0.886], [0.11, -0.11, -0.11, 0.89]],
  ['yellow', [0.886, 0.114, -0.886], [0.89, 0.11, 0.11, -0.89]],
  ['cyan', [0.701, -0.701, 0.299], [0.7, -0.7, 0.3, 0.3]],
  ['magenta', [0.413, 0.587, 0.587], [0.41, 0.59, -0.41, 0.59]],
])('the colour differences of %s', (name, table1, lecture) => {
  const { luma, differences } = describeColour(name);
  expect([luma, differences[0], differences[2]]).toEqual(table1);
  expect([luma, ...differences]).toEqual(near(lecture, 2));
});

test('codes at each matrix, range and depth', () => {
  const [red, yellow] = [describeColour('red'), describeColour('75% yellow')];
  expect(coded(red, 'bt601 limited 8').codes).toEqual([81, 90, 240]);
  expect(coded(red, 'bt709 limited 8').codes).toEqual([63, 102, 240]);
  expect(coded(red, 'bt601 full 8').codes).toEqual([76, 85, 255]);
  expect(coded(yellow, 'bt601 limited 10').codes).toEqual([646, 176, 567]);
  expect(coded(yellow, 'bt709 limited 12').codes).toEqual([2694, 704, 2171]);
});

test("§2.5.4 quantises R'G'B' first, which can move a code", () => {
  // 75% is 180.25, stored as 180. Luma is then 0.886 x 180 + 0.114 x 16 = 161.3, where §2.5.3 has 161.5.
  const { codes, viaDigitalRgb } = coded(describeColour('75% yellow'), 'bt601 limited 8');
  expect([codes, viaDigitalRgb]).toEqual([
    [162, 44, 142],
    [161, 44, 142],
  ]);
});

test('the analogue signals', () => {
  const { i, q } = analogueWeights;
  expect([i.blue, i.red, q.blue, q.red]).toEqual(near([-0.268, 0.7358, 0.4127, 0.4778], 4));
  const red = describeColour('red');
  expect(red.yuv).toEqual(near([0.299, -0.147, 0.615], 3));
  expect(red.yiq).toEqual(near([0.299, 0.596, 0.212], 3));
  expect(red.ydbdr).toEqual(near([0.299, -0.45, -1.333], 3));
  expect([red.hue, red.saturation]).toEqual([expect.closeTo(103.5, 1), expect.closeTo(0.632, 3)]);
  expect(describeColour('blue').hue).toBeCloseTo(347.1, 1);
  expect(describeColour('30% grey')).not.toHaveProperty('hue');
});

test.each([
  ['red', 'bt601 limited', 'bt709 limited', [255, 24, 0]],
  ['lime', 'bt601 limited', 'bt709 limited', [0, 216, 0]],
  ['red', 'bt709 limited', 'bt601 limited', [233, 0, 2]],
  ['32', 'bt709 full', 'bt709 limited', [19, 19, 19]],
  ['black', 'bt709 limited', 'bt709 full', [16, 16, 16]],
])('%s encoded as %s and decoded as %s', (value, encoded, decoded, shown) => {
  const name = ({ matrix, range }: { matrix: string; range: string }) => `${matrix} ${range}`;
  const { wrongDecodes } = describeColour(value);
  expect(
    wrongDecodes.find((each) => name(each.encodedAs) === encoded && name(each.decodedAs) === decoded)?.shown,
  ).toEqual(shown);
});

describe('ways to write a colour', () => {
  test.each([
    ['#F0F', {}],
    ['ff00ff', {}],
    ['0xFF00FF', {}],
    ['rgb(255, 0, 255)', {}],
    ['255 0 255', {}],
    ['1.0,0,1', {}],
    ['100%,0%,100%', {}],
    ['Magenta', {}],
    ['940,64,940', { depth: 10, fromRange: 'tv' }],
    ['235.00d,10h,EB.0h', {}],
  ])('%s', (value, options) => {
    expect(describeColour(value, options).rgb).toEqual([1, 0, 1]);
  });

  test("Y'CbCr codes come back as they were, even outside R'G'B'", () => {
    const colour = describeColour('91.4h,16d,16d', { from: 'bt709' });
    expect(coded(colour, 'bt709 limited 10').codes).toEqual([581, 64, 64]);
    expect(colour.rgb[0]).toBeLessThan(0);
  });

  test.each(['', 'mauve', '1,2', '300,0,0', '#12345', '1,,2', '-1,0,0', '1.2.3%red', '1e3,0,0'])(
    '"%s" is refused',
    (value) => {
      expect(() => describeColour(value)).toThrow(/is not a colour: .*\nWrite #bf00bf/);
    },
  );
});

test.each([
  ['eb1010', { fromRange: 'limited' }],
  ['FFh,00h,00h', { fromRange: 'full' }],
  ['255.75d,0d,0d', { fromRange: 'full', depth: 10 }],
])('%s is pure red with %o', (text, options) => {
  expect(describeColour(text, options).rgb).toEqual([1, 0, 0]);
});

test.each([
  ['191.5,0,0', /191.5 is too much for a share of white/],
  ['255,50%,0', /255 is too much for a share of white/],
  ['purple', /the names are white, yellow/],
])('%s is refused with its real fault', (text, message) => {
  expect(() => describeColour(text)).toThrow(message);
});
