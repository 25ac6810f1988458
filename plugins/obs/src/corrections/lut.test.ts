import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Frame, frameBytes, planConversion, runReference, wrapFrame } from '@studioswing/core';
import { afterAll, expect, test } from 'vitest';
import { ffmpeg, rawInput, rgbFrame, worstError } from '../testing/pictures.js';
import { conformanceTrials, inside, type Trial, trialOf } from '../testing/trials.js';
import { commonCorrections, correctionLut, lutFileName, type LutOptions } from './lut.js';

const folder = mkdtempSync(join(tmpdir(), 'studioswing-lut-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** `lut3d` rounds down, which at 8 bits costs up to a code. At 16 it shows the LUT's own error. */
function throughLut3d(input: Frame, options: LutOptions, depth: 8 | 16 = 16): Frame {
  const path = join(folder, 'lut.cube');
  writeFileSync(path, correctionLut(options));
  const given = runReference(planConversion(input.format, { pixFmt: depth === 8 ? 'rgb24' : 'rgb48le' }), input);
  const bytes = ffmpeg([...rawInput(given), '-vf', `lut3d=${path}`, '-f', 'rawvideo', '-'], frameBytes(given));
  return runReference(planConversion(given.format, { pixFmt: 'rgb24' }), wrapFrame(given.format, bytes));
}

function errorOf({ input, expected, counts }: Trial, options: LutOptions, depth?: 8 | 16): number {
  return worstError(throughLut3d(input, options, depth), expected, counts);
}

const redecodes: LutOptions[] = [
  ...commonCorrections.filter(({ from }) => !from),
  { encodedAs: 'bt2020', decodedAs: 'bt601' },
  { encodedAs: 'rgb', decodedAs: 'rgb', decodedRange: 'full' },
  { encodedAs: 'bt601', encodedRange: 'full' },
  { encodedAs: 'bt601', points: 2 },
];

test.each(redecodes)("FFmpeg's lut3d undoes %j to within one code", (options) => {
  const trial = trialOf(options);
  expect(worstError(trial.input, trial.expected, trial.counts)).toBeGreaterThan(10);
  expect(errorOf(trial, options)).toBeLessThanOrEqual(1);
});

test('and to within two when it works at 8 bits', () => {
  expect(errorOf(trialOf(redecodes[0]), redecodes[0], 8)).toBeLessThanOrEqual(2);
});

test.each([
  ['bt709', 'srgb', 1, 1],
  ['bt601-525', 'bt709', 1, 11],
  ['bt601-625', 'bt709', 2, 17],
  ['bt2020', 'bt709', 32, 35],
])('%s to %s is within %i codes, and %i at the edge of the gamut', (from, to, within, atEdge) => {
  const trial = trialOf({ from, to });
  const converted = throughLut3d(trial.input, { from, to });
  expect(worstError(converted, trial.expected, inside(trial).counts)).toBeLessThanOrEqual(within);
  expect(worstError(converted, trial.expected)).toBeLessThanOrEqual(atEdge);
});

// A wrong decode is a linear map, which the corners of the cube settle.
test.each(conformanceTrials().filter(({ correction }) => !correction.from))(
  'conforms: $name',
  ({ correction, trial }) => {
    expect(errorOf(trial(), { ...correction, points: 2 })).toBeLessThanOrEqual(1);
  },
);

test('the green of a capture loop comes back', () => {
  // 0,191,0 after one pass out as BT.709 and in as BT.601.
  const corrected = throughLut3d(rgbFrame(1, 1, Uint8Array.of(15, 223, 5)), { encodedAs: 'bt709', decodedAs: 'bt601' });
  expect(worstError(corrected, rgbFrame(1, 1, Uint8Array.of(0, 191, 0)))).toBeLessThanOrEqual(1);
});

test('colours and ranges may be in any spelling, and jpeg is full range', () => {
  expect(lutFileName({ encodedAs: 'Rec.601', decodedAs: '709' })).toBe('undo-bt601-read-as-bt709.cube');
  expect(lutFileName({ encodedRange: 'Partial', decodedRange: 'pc' })).toBe('undo-limited-range-read-as-full.cube');
  expect(lutFileName({ encodedAs: 'jpeg' })).toBe('undo-bt601-read-as-bt709-and-undo-full-range-read-as-limited.cube');
});

test.each<[LutOptions, RegExp]>([
  [{}, /would change nothing/],
  [{ encodedAs: 'bt601-625', decodedAs: 'bt601-525' }, /would change nothing/],
  [{ encodedAs: 'bt610' }, /--encoded-as: "bt610" is not a known colour/],
  [{ encodedAs: 'rgb', decodedAs: 'bt709' }, /only one of them is rgb/],
  [{ from: 'bt601' }, /--from: the two BT.601 systems have different primaries/],
  [{ encodedAs: 'bt601', points: 1000 }, /--points cannot be 1000/],
])('%j is refused', (options, message) => {
  expect(() => correctionLut(options)).toThrow(message);
});
