import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { EvidenceByCode, Finding } from '@studioswing/measure';
import { expect, test } from 'vitest';
import { obsFix } from './obs-fix.js';

const range = { decodedAs: 'full', black: 16, white: 235, passes: 1, clipped: true } as const;
const excursion = { limits: [16, 235], found: [0, 255], frames: 1, worstFrame: 0, worstShare: 1 } as const;
const samples: EvidenceByCode = {
  'matrix-mismatch': { encodedAs: 'bt601-525', decodedAs: 'bt709', passes: 2 },
  'range-compressed': range,
  'range-expanded': range,
  'transfer-shift': { curve: 'sRGB', exponent: 1.1 },
  'primaries-shift': { encodedAs: 'bt2020', decodedAs: 'bt709' },
  tint: { cb: 3, cr: 0 },
  'chroma-shift': { across: 1, down: 0 },
  'channels-swapped': { channels: 'cb-cr' },
  'field-chroma': { mixed: 0.5 },
  'field-order': { tagged: 'bff', measured: 'tff' },
  'depth-truncated': { claimedBits: 10, usedBits: 8 },
  aspect: { stretch: 0.9375 },
  cropped: { left: 0.1, right: 0, top: 0, bottom: 0 },
  orientation: { rotation: 90, mirrored: false },
  'frames-dropped': { count: 1, framesExamined: 9 },
  'frames-repeated': { count: 1, framesExamined: 9 },
  'av-offset': { milliseconds: 80.4 },
  'tags-missing': { assumed: {} },
  'tags-conflict': { conflicts: {} },
  'illegal-levels': excursion,
  'out-of-gamut': excursion,
  'reserved-codes': excursion,
  unexplained: { residual: 9, worst: 30 },
};

const stepsFor = (code: string, evidence: unknown = samples[code as keyof EvidenceByCode]) =>
  obsFix({ code, evidence } as Finding).steps;

/** Every English label of the installed OBS. */
function obsLabels(): string[] {
  const plugins = '/usr/share/obs/obs-plugins';
  return ['/usr/share/obs/obs-studio', ...readdirSync(plugins).map((name) => join(plugins, name))]
    .flatMap((folder) => [...readFileSync(join(folder, 'locale/en-US.ini'), 'utf8').matchAll(/="(.*)"/g)])
    .map(([, label]) => label.replaceAll('&', '').replace(/\.\.\.$/, ''));
}

test("every menu path is made of OBS's own labels", () => {
  const labels = obsLabels().filter((label) => label.length > 2);
  const text = Object.keys(samples)
    .flatMap((code) => stepsFor(code))
    .join('\n');
  const joints = [...text.matchAll(/ > /g)].map(({ index }) => [
    text.slice(index - 40, index),
    text.slice(index + 3, index + 50),
  ]);
  expect(joints.length).toBeGreaterThan(20);
  const isLabelled = ([before, after]: string[]) =>
    labels.some((label) => before.endsWith(label)) && labels.some((label) => after.startsWith(label));
  expect(joints.filter((joint) => !isLabelled(joint))).toEqual([]);
});

test.each([
  [
    'matrix-mismatch',
    /Color Space to Rec. 601.*"The source is" to "Rec. 601".*--encoded-as bt601 --decoded-as bt709.*2 times/s,
  ],
  ['range-compressed', /Media Source\) to Limited.*"Washed out/s],
  ['range-expanded', /Media Source\) to Full.*"Crushed/s],
  ['primaries-shift', /"Made for" to "Rec. 2020/],
  ['field-order', /Top Field First/],
  ['aspect', /by 1.067/],
  ['av-offset', /lower the Sync Offset of the source by 80 ms/],
])('the steps for %s go the right way', (code, expected) => {
  expect(stepsFor(code).join('\n')).toMatch(expected);
});

test('offers no filter for a matrix that the script lacks', () => {
  expect(stepsFor('matrix-mismatch', { encodedAs: 'smpte240m', decodedAs: 'bt709', passes: 1 }).join()).not.toMatch(
    /Undo|undefined/,
  );
});
