import { describe, expect, expectTypeOf, test } from 'vitest';
import {
  command,
  flag,
  inputOptions,
  integer,
  overwriteOption,
  repeated,
  required,
  text,
  withDefault,
} from './index.js';
import { parseArguments } from './parse.js';

const example = command({
  summary: 'Test',
  operands: ['IN...', 'OUT'],
  options: {
    ...inputOptions,
    ...overwriteOption,
    jobs: withDefault(integer('N', 'Jobs', { min: 1 }), 2),
    label: repeated(text('TEXT', 'A label')),
    keepColour: flag('Keep'),
  },
  examples: [],
  run({ operands, options }) {
    expectTypeOf(operands).toEqualTypeOf<[string[], string]>();
    expectTypeOf(options.jobs).toEqualTypeOf<number>();
  },
});

const parse = (line: string, declared = example) => parseArguments(line.split(' '), declared, 'studioswing test');

test('options and operands may come in any order, and names in any spelling', () => {
  expect(parse('--from Rec.601 a b -y --from_pix_fmt=I420 c --label x=1 --label -2 --keep-color')).toMatchObject({
    operands: [['a', 'b'], 'c'],
    options: { from: 'bt601', fromPixFmt: 'yuv420p', overwrite: true, jobs: 2, label: ['x=1', '-2'], keepColour: true },
  });
});

test('pipes, negative numbers and file names with a leading dash are operands', () => {
  expect(parse('- -5 -clip.y4m --out.mp4').operands).toEqual([['-', '-5', '-clip.y4m'], '--out.mp4']);
});

test('-- ends the options, or starts what is passed through', () => {
  expect(parse('a -- -y').operands).toEqual([['a'], '-y']);
  expect(parse('a b -- -y', { ...example, passThrough: 'ARGS' })).toMatchObject({
    options: { overwrite: false },
    passed: ['-y'],
  });
});

test.each([
  ['25', 25, 1],
  ['29.97', 30000, 1001],
  ['23.976', 24000, 1001],
  ['23.98', 24000, 1001],
  ['59,94', 60000, 1001],
  ['12.5', 25, 2],
  ['30.00', 30, 1],
  ['30000/1001', 30000, 1001],
])('--rate %s is %i/%i', (typed, num, den) => {
  expect(parse(`a b --rate ${typed}`).options.rate).toEqual({ num, den });
});

test("FFmpeg's yuvj names stand for full range as well", () => {
  expect(parse('a b --from-pix-fmt YUVJ422P').options).toMatchObject({ fromPixFmt: 'yuv422p', fromRange: 'full' });
  expect(parse('a b --from-range pc --from-pix-fmt yuvj420p').options.fromRange).toBe('full');
});

describe('a mistake is named, with its remedy', () => {
  test.each([
    ['a b --form bt601', /no option --form\.\nDid you mean --from\?/],
    ['a b --from bt790', /--from: "bt790".*\nDid you mean bt709\?/],
    ['a b --from', /--from needs a value/],
    ['a b --from --size 2x2', /--from needs a value/],
    ['a b --jobs 0', /--jobs cannot be "0"\.\nGive a whole number, at least 1/],
    ['a b --jobs 1.5', /whole number/],
    ['a b --size 1920', /Give WxH/],
    ['a b --size 99999x2', /from 1 to 16384/],
    ['a b --rate 1/0', /--rate cannot be/],
    ['a b --rate 2000000', /--rate: .*\n.*from 1\/3600 to 1000000/],
    ['a b --from-pix-fmt yuvj420p --from-range tv', /yuvj420p means --from-range full, not tv/],
    ['a b --overwrite=no', /takes no value/],
    ['a', /needs OUT\.\nUsage: studioswing test IN\.\.\. OUT \[OPTIONS\]/],
  ])('%s', (line, message) => expect(() => parse(line)).toThrow(message));

  test('an extra operand, and a missing option', () => {
    const strict = command({ ...example, operands: ['[FILE]'], options: { type: required(text('T', 'The type')) } });
    expect(() => parse('a b --type x', strict)).toThrow('"b" is one argument too many');
    expect(() => parse('a', strict)).toThrow('needs --type');
  });
});
