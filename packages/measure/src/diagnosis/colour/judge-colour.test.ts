import { createFrame, createGenerator, frameBytes, plan, runReference, wrapFrame } from '@studioswing/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createDiagnoser } from '../diagnoser.js';
import {
  after,
  type Change,
  codesOf,
  compressed,
  decodedAs,
  diagnoseFrames,
  expanded,
  onCodes,
  onRgb,
  smallCard,
  tagged,
  unmeasured,
} from '../testing/recordings.js';

const swapped = onCodes(([y, cb, cr]) => [y, cr, cb]);
const toSrgb = (light: number) => (light < 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);

/** BT.2087's matrix. */
const toBt2020 = onRgb((rgb) => {
  const light = rgb.map((value) => value ** 2.4);
  const rows = [
    [0.6274, 0.3293, 0.0433],
    [0.0691, 0.9195, 0.0114],
    [0.0164, 0.088, 0.8956],
  ];
  return rows.map((row) => (row[0] * light[0] + row[1] * light[1] + row[2] * light[2]) ** (1 / 2.4));
});

describe('one fault', () => {
  test('BT.601 shown as BT.709 has its direction, its size, and a retag', () => {
    const { findings } = diagnoseFrames([tagged({ matrix: 'bt709' })(smallCard({ to: 'bt601-525' }).frame(0))]);
    expect(findings).toMatchObject([
      {
        message: 'Encoded as BT.601, shown as BT.709: pure green is 15% too dark.',
        evidence: { encodedAs: 'bt601-525', decodedAs: 'bt709', passes: 1 },
        repair: { steps: [{ kind: 'retag', tags: { matrix: 'bt601-525' } }] },
      },
    ]);
  });

  test.each<[string, Change, string, object]>([
    ['BT.709 decoded as BT.601', decodedAs(601), 'matrix-mismatch', { encodedAs: 'bt709', decodedAs: 'bt601-525' }],
    ['BT.709 decoded as BT.2020', decodedAs(2020), 'matrix-mismatch', { encodedAs: 'bt709', decodedAs: 'bt2020' }],
    ['a full-range tag', tagged({ range: 'full' }), 'range-compressed', { decodedAs: 'full', black: 16, white: 235 }],
    ['a second compression', compressed, 'range-compressed', { black: 30, white: 218, passes: 1 }],
    ['full samples', expanded, 'range-expanded', { black: 0, white: 255, clipped: false }],
    ['Cb for Cr', swapped, 'channels-swapped', { channels: 'cb-cr' }],
    ['blue for red', onRgb(([r, g, b]) => [b, g, r]), 'channels-swapped', { channels: 'red-blue' }],
    ['an sRGB curve', onRgb((rgb) => rgb.map((v) => toSrgb(v ** 2.4))), 'transfer-shift', { curve: 'BT.1886 to sRGB' }],
    ['a power', onRgb((rgb) => rgb.map((v) => v ** 0.7)), 'transfer-shift', { exponent: 0.7 }],
    ['BT.2020 light', toBt2020, 'primaries-shift', { encodedAs: 'bt2020', decodedAs: 'bt709' }],
    ['a BT.2020 tag', tagged({ primaries: 'bt2020' }), 'primaries-shift', { encodedAs: 'bt709', decodedAs: 'bt2020' }],
    ['a PQ tag', tagged({ transfer: 'pq' }), 'transfer-shift', { curve: 'bt709 tagged as pq' }],
    [
      'a cast',
      onCodes(([y, cb, cr]) => [y, cb - 6, cr + 4]),
      'tint',
      { cb: expect.closeTo(-6, 0), cr: expect.closeTo(4, 0) },
    ],
    ['weak blue', onRgb(([r, g, b]) => [r, g, 0.8 * b]), 'tint', { cb: expect.closeTo(-11.2, 0) }],
  ])('%s', (_, change, code, evidence) => {
    expect(after(change).findings).toMatchObject([{ code, evidence }]);
  });

  test('clipping is said to have lost data', () => {
    const [finding] = after(expanded, decodedAs(709)).findings;
    expect(finding).toMatchObject({ code: 'range-expanded', evidence: { clipped: true } });
    expect(finding.repair.lost).toContain('clipped');
    expect(after(expanded).findings[0].repair.lost).toBeUndefined();
  });
});

describe('several faults', () => {
  test.each([2, 3, 4])('a capture loop is counted, %i times round', (passes) => {
    expect(after(...Array(passes).fill(decodedAs(601))).findings).toMatchObject([
      { evidence: { encodedAs: 'bt709', passes } },
    ]);
  });

  test('JPEG frames in a BT.709 video have both faults, and one retag cures them', () => {
    const diagnosis = diagnoseFrames([
      tagged({ matrix: 'bt709', range: 'limited' })(smallCard({ to: 'jpeg' }).frame(0)),
    ]);
    expect(codesOf(diagnosis).sort()).toEqual(['matrix-mismatch', 'range-expanded']);
    expect(diagnosis.repair.steps).toEqual([{ kind: 'retag', tags: { matrix: 'bt601-525', range: 'full' } }]);
  });

  test('three faults are named, the last first', () => {
    const gamma = onRgb((rgb) => rgb.map((value) => value ** 1.3));
    expect(codesOf(after(decodedAs(601), gamma, compressed))).toEqual([
      'range-compressed',
      'transfer-shift',
      'matrix-mismatch',
    ]);
  });

  test('an expansion that was clipped and then compressed has nothing to undo', () => {
    const diagnosis = after(expanded, decodedAs(709), compressed);
    expect(codesOf(diagnosis)).toEqual(['range-compressed', 'range-expanded']);
    expect(diagnosis.repair.steps).toEqual([]);
  });

  test('the whole repair, run by the exact reference, leaves a clean recording', () => {
    const broken = [decodedAs(601), compressed, compressed].reduce(
      (frame, change) => change(frame),
      smallCard().frame(0),
    );
    const repaired = diagnoseFrames([broken]).repair.steps.reduce((frame, step) => {
      if (step.kind !== 'convert') throw new Error(`Unexpected ${step.kind}`);
      return wrapFrame(
        frame.format,
        frameBytes(runReference(plan(step.from, step.to), { ...frame, format: step.from })),
      );
    }, broken);
    expect(diagnoseFrames([repaired]).findings).toEqual([]);
  });

  test('a fault that comes in mid-recording says when', () => {
    const generator = smallCard();
    const spoilt = Array.from({ length: 50 }, (_, n) => (n < 30 ? generator.frame(n) : compressed(generator.frame(n))));
    expect(diagnoseFrames(spoilt).findings).toMatchObject([
      { code: 'range-compressed', evidence: { timeRanges: [{ firstFrame: 30 }] } },
    ]);
  });
});

describe('no fault', () => {
  test("a stock converter's errors", () => {
    const errors = fc.tuple(
      fc.integer({ min: -3, max: 3 }),
      fc.integer({ min: -1, max: 1 }),
      fc.integer({ min: -2, max: 2 }),
    );
    fc.assert(
      fc.property(errors, ([white, cb, cr]) => {
        expect(codesOf(after(onCodes(([y, u, v]) => [y + (white * (y - 16)) / 219, u + cb, v + cr])))).toEqual([]);
      }),
      { seed: 5, numRuns: 12 },
    );
  });

  test('a conversion of light that is tagged, or a relabelling among BT.601, BT.709 and sRGB', () => {
    expect(codesOf(after(toBt2020, tagged({ primaries: 'bt2020' })))).toEqual([]);
    expect(
      codesOf(
        after(
          onRgb((rgb) => rgb.map((v) => toSrgb(v ** 2.4))),
          tagged({ transfer: 'srgb' }),
        ),
      ),
    ).toEqual([]);
    expect(codesOf(after(tagged({ primaries: 'bt601-525', transfer: 'srgb' })))).toEqual([]);
  });
});

test.each<[string, Change]>([
  ['less saturation', onCodes(([y, cb, cr]) => [y, 128 + 0.8 * (cb - 128), 128 + 0.8 * (cr - 128)])],
  ['no colour', onCodes(([y]) => [y, 128, 128])],
  [
    'a turn of hue',
    onCodes(([y, cb, cr]) => [
      y,
      128 + 0.98 * (cb - 128) - 0.2 * (cr - 128),
      128 + 0.2 * (cb - 128) + 0.98 * (cr - 128),
    ]),
  ],
  ['more brightness', onCodes(([y, cb, cr]) => [y + 8, cb, cr])],
  ['a dimmer', onRgb((rgb) => rgb.map((value) => 0.85 * value))],
  ['an S curve', onRgb((rgb) => rgb.map((value) => value * value * (3 - 2 * value)))],
  ['green for red', onRgb(([r, g, b]) => [g, r, b])],
])('%s is unexplained, and is given no other name', (_, change) => {
  const { findings } = after(change);
  expect(findings).toMatchObject([{ code: 'unexplained', repair: { steps: [] } }]);
});

describe('bars', () => {
  const bars = (signal: string) => createGenerator(signal, { system: '625', pixFmt: 'yuv422p' }).frame(0);

  test.each([
    ['bt801-15a', 'colour bars, 100/0/100/0'],
    ['bt801-15b', 'colour bars, 100/0/75/0'],
    ['rp219', 'SMPTE colour bars, 75/0/75/0'],
  ])('%s is recognised, and shows a wrong matrix and a wrong range', (signal, description) => {
    expect(diagnoseFrames([bars(signal)])).toMatchObject({ subject: 'bars', description, findings: [] });
    expect(codesOf(diagnoseFrames([tagged({ matrix: 'bt709' })(bars(signal))]))).toEqual(['matrix-mismatch']);
    expect(codesOf(diagnoseFrames([tagged({ range: 'full' })(bars(signal))]))).toEqual(['range-compressed']);
  });

  test('what they cannot show is listed', () => {
    expect(unmeasured(diagnoseFrames([bars('bt801-15a')]))).toEqual(
      expect.arrayContaining(['transfer-shift', 'field-order', 'aspect']),
    );
  });

  test('other patterns are not taken for bars', () => {
    const diagnoser = createDiagnoser();
    const frames = [createFrame(bars('pluge').format), ...['pluge', 'multiburst', 'zone-plate'].map(bars)];
    expect(frames.map((frame) => (diagnoser.skip(), diagnoser.add(frame)))).toEqual([false, false, false, false]);
    expect(diagnoser.result()).toBeUndefined();
  });
});
