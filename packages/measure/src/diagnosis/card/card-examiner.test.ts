import { isDeepStrictEqual } from 'node:util';
import { createFrame, frameBytes, planConversion, runReference, wrapFrame } from '@studioswing/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createDiagnoser } from '../diagnoser.js';
import {
  after,
  codesOf,
  compressed,
  covered,
  diagnoseFrames,
  onCodes,
  redrawn,
  reorientations,
  smallCard,
  tagged,
  unmeasured,
} from '../testing/recordings.js';

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);

/** Puts part of the card, zoomed, at a place in a striped scene. */
const inScene = (left: number, top: number, zoom: number, crop = 0) =>
  redrawn(
    (at, x, y) => {
      const [u, v] = [(x + 0.5 - left) / zoom, (y + 0.5 - top) / zoom];
      if (u < crop || u >= 320 || v < 0 || v >= 180) return [30 + ((7 * x + 3 * y) % 200), 100, 150];
      const corners = [-0.25, 0.25].flatMap((du) => [-0.25, 0.25].map((dv) => at(u + du / zoom, v + dv / zoom)));
      return [0, 1, 2].map((plane) => corners.reduce((total, codes) => total + codes[plane] / 4, 0));
    },
    { width: 560, height: 320 },
  );

describe('finding the card', () => {
  test('anywhere in a scene, at any zoom', () => {
    fc.assert(
      fc.property(fc.nat(80), fc.nat(50), fc.integer({ min: 55, max: 150 }), (left, top, percent) => {
        const { area, findings, card } = after(inScene(left, top, percent / 100));
        expect([findings, card?.width]).toEqual([[], 320]);
        expect(Math.hypot(area.x - left, area.y - top, area.width - 3.2 * percent)).toBeLessThan(2.5);
      }),
      { seed: 5, numRuns: 10 },
    );
  });

  test.each([
    ['left', covered(0, 0, 160, 180)],
    ['right', covered(160, 0, 320, 180, [16, 128, 128])],
    ['top', covered(0, 0, 320, 48, [235, 128, 128])],
    ['middle', covered(90, 0, 150, 110, [16, 128, 128])],
  ])('with its %s hidden, it still says what it is, and shows a fault', (_, cover) => {
    const diagnosis = after(compressed, cover);
    expect(diagnosis.card).toMatchObject({ width: 320, height: 180, framesPerSecond: 25 });
    expect(codesOf(diagnosis)).toEqual(['range-compressed']);
  });

  test('with its patches hidden, colour is not judged', () => {
    const diagnosis = after(compressed, covered(10, 50, 310, 100));
    expect(diagnosis.findings).toEqual([]);
    expect(unmeasured(diagnosis)).toContain('matrix-mismatch');
  });

  test('with its identity hidden, colour is, and the rest is listed', () => {
    const diagnosis = after(compressed, covered(70, 22, 250, 46), covered(70, 134, 250, 158));
    expect([diagnosis.card, codesOf(diagnosis)]).toEqual([undefined, ['range-compressed']]);
    expect(unmeasured(diagnosis)).toEqual(expect.arrayContaining(['aspect', 'frames-dropped']));
  });

  test('a later version is refused, and not misread', () => {
    const light = [196, 128, 128];
    expect(() => after(covered(82, 25, 87, 31, light), covered(171, 137, 177, 143, light))).toThrow(
      'version 3 of the card',
    );
  });

  test('no picture, however odd or damaged, makes the reader fail', () => {
    const whole = smallCard().frame(0);
    const sizes = fc.record({ width: fc.integer({ min: 1, max: 330 }), height: fc.integer({ min: 1, max: 190 }) });
    fc.assert(
      fc.property(sizes, fc.nat(100), fc.nat(40), fc.nat(), (size, left, noise, seed) => {
        const speckle = (x: number, y: number) =>
          (Math.imul(x * 7919 + y * 104729 + seed, 0x9e3779b1) >>> 24) / 255 - 0.5;
        const frame = redrawn(
          (at, x, y) => at(x + left, y).map((code) => code + 4 * noise * speckle(x, y)),
          size,
        )(whole);
        const diagnoser = createDiagnoser();
        const found = diagnoser.add(frame, 0);
        expect(diagnoser.result() !== undefined).toBe(found);
        expect(JSON.stringify(diagnoser.result() ?? {})).not.toMatch(/NaN|null/);
      }),
      { seed: 5, numRuns: 40 },
    );
  });

  test("a field of bull's-eyes is not a card", () => {
    const frame = redrawn((at, x, y) => at(38 + (x % 28), 20 + (y % 28)))(smallCard().frame(0));
    expect(createDiagnoser().add(frame)).toBe(false);
    expect(createDiagnoser().add(createFrame(frame.format))).toBe(false);
  });
});

describe.each(reorientations)('a card %s', (words, orientation, change) => {
  test('is named, and its other faults are found', () => {
    expect(after(compressed, change).findings).toMatchObject([
      { code: 'range-compressed' },
      { code: 'orientation', message: `The picture is ${words}.`, evidence: orientation },
    ]);
  });

  test.each(reorientations.slice(0, 2))(
    'in a file that players show %s is put right by its repair',
    (_, turn, shown) => {
      const [stored, diagnoser] = [change(smallCard().frame(0)), createDiagnoser(turn)];
      diagnoser.add(stored);
      const steps = diagnoser.result()?.repair.steps ?? [];
      const repairs = reorientations.filter(([, each]) => isDeepStrictEqual(steps, [{ kind: 'reorient', ...each }]));
      const repaired = repairs.reduce((frame, [, , repair]) => repair(frame), stored);
      expect(Buffer.compare(frameBytes(shown(repaired)), frameBytes(smallCard().frame(0)))).toBe(0);
    },
  );
});

test('a card on its side has its place, its chroma and its shape given as they are stored', () => {
  const [, , turned] = reorientations[1];
  const squeezed = redrawn((at, x, y) => [at((x - 20) / 2, y)[0], ...at((x - 20) / 2, y - 2).slice(1)], { width: 380 });
  const { area, findings } = after(turned, squeezed);
  expect(area).toEqual({ x: 20, y: 0, width: 360, height: 320 });
  expect(findings.filter(({ code }) => code !== 'orientation')).toMatchObject([
    { code: 'chroma-shift', evidence: { across: 0, down: 2 } },
    { code: 'aspect', evidence: { stretch: expect.closeTo(2, 1) } },
  ]);
});

describe('shape', () => {
  test('a squeeze gives the pixel shape that undoes it', () => {
    expect(after(redrawn((at, x, y) => at((x + 0.5) / 1.5, y), { width: 480 })).findings).toMatchObject([
      {
        code: 'aspect',
        evidence: { stretch: expect.closeTo(1.5, 1) },
        repair: { steps: [{ sampleAspect: { num: 2, den: 3 } }] },
      },
    ]);
  });

  test('a crop to 4:3', () => {
    expect(after(redrawn((at, x, y) => at(x + 40, y), { width: 240 })).findings).toMatchObject([
      {
        code: 'cropped',
        evidence: { left: expect.closeTo(0.125, 2), right: expect.closeTo(0.125, 2), top: 0, bottom: 0 },
      },
    ]);
  });

  test.each([4, 24])('a crop of %i pixels before the card went into a scene', (crop) => {
    expect(after(inScene(40, 30, 1, crop)).findings).toMatchObject([
      { code: 'cropped', evidence: { left: expect.closeTo(crop / 320, 2), right: 0 } },
    ]);
  });
});

test.each([
  [2, 0],
  [-1, 0],
  [0, 3],
  [-4, -2],
])('chroma moved by %i, %i', (across, down) => {
  const moved = redrawn((at, x, y) => [at(x, y)[0], ...at(x - across, y - down).slice(1)]);
  expect(after(moved).findings).toMatchObject([{ code: 'chroma-shift', evidence: { across, down } }]);
});

test('chroma under the wrong siting tag is worth a retag, and is no fault', () => {
  const frame = smallCard({ pixFmt: 'yuv420p', siting: 'center' }).frame(0);
  expect(diagnoseFrames([frame]).findings).toEqual([]);
  expect(diagnoseFrames([tagged({ siting: 'left' })(frame)]).findings).toMatchObject([
    { severity: 'info', evidence: { across: -0.5, down: 0 }, repair: { steps: [{ tags: { siting: 'center' } }] } },
  ]);
});

describe('depth', () => {
  const deep = smallCard({ pixFmt: 'yuv444p10le' }).frame(0);
  const keep = (step: number) => onCodes((codes) => codes.map((code) => step * Math.round(code / step)));

  test('8 bits in 10, and 6 in 8', () => {
    expect(diagnoseFrames([keep(4)(deep)]).findings).toMatchObject([{ evidence: { claimedBits: 10, usedBits: 8 } }]);
    expect(after(keep(4)).findings).toMatchObject([{ evidence: { claimedBits: 8, usedBits: 6 } }]);
  });

  test('8 bits in 10, under noise that fills the gaps', () => {
    const noisy = redrawn((at, x, y) => at(x, y).map((code) => code + ((x + y) % 4) - 1.5));
    expect(codesOf(diagnoseFrames([noisy(keep(4)(deep))]))).toEqual(['depth-truncated']);
  });

  test('an 8-bit card in a deeper file has lost nothing', () => {
    const frame = smallCard().frame(0);
    const diagnosis = diagnoseFrames([runReference(planConversion(frame.format, { pixFmt: 'yuv444p10le' }), frame)]);
    expect([diagnosis.findings, unmeasured(diagnosis).includes('depth-truncated')]).toEqual([[], true]);
  });
});

describe('fields', () => {
  const frames = (scan: string) => upTo(4).map((index) => smallCard({ scan }).frame(index));

  test.each([
    ['tff', 'bff'],
    ['bff', 'tff'],
    ['tff', 'progressive'],
  ] as const)('%s flagged %s', (measured, scan) => {
    expect(diagnoseFrames(frames(measured)).findings).toEqual([]);
    expect(diagnoseFrames(frames(measured).map(tagged({ scan }))).findings).toMatchObject([
      { code: 'field-order', evidence: { measured, tagged: scan } },
    ]);
  });

  test('a picture moved down a line has changed its order', () => {
    expect(codesOf(diagnoseFrames(frames('tff').map(redrawn((at, x, y) => at(x, y - 1)))))).toEqual(['field-order']);
  });

  test('chroma shared by pairs of rows', () => {
    const mixed = redrawn((at, x, y) =>
      at(x, y).map((code, plane) => (plane === 0 ? code : (code + at(x, y ^ 1)[plane]) / 2)),
    );
    expect(diagnoseFrames(frames('tff').map(mixed)).findings).toMatchObject([
      { code: 'field-chroma', evidence: { mixed: 0.5 } },
    ]);
  });

  test('deinterlacing is no fault, and a still shows nothing', () => {
    const doubled = frames('tff')
      .map(redrawn((at, x, y) => at(x, y & ~1)))
      .map(tagged({ scan: 'progressive' }));
    for (const diagnosis of [diagnoseFrames(doubled), diagnoseFrames([tagged({ scan: 'bff' })(frames('tff')[0])])]) {
      expect([diagnosis.findings, unmeasured(diagnosis).includes('field-order')]).toEqual([[], true]);
    }
  });
});

describe('timing', () => {
  const generator = smallCard();
  const shown = (numbers: number[], rate = 25) =>
    diagnoseFrames(
      numbers.map((number) => generator.frame(number)),
      rate,
    );

  test('drops and repeats are counted, with their times', () => {
    expect(shown([10, 11, 14, 15, 15, 15, 16]).findings).toMatchObject([
      { code: 'frames-dropped', evidence: { count: 2, timeRanges: [{ firstFrame: 2, start: 0.08 }] } },
      { code: 'frames-repeated', evidence: { count: 2, timeRanges: [{ firstFrame: 4, lastFrame: 5 }] } },
    ]);
  });

  test('a loop, and an even doubling of the rate, are no fault; 25 to 30 is', () => {
    expect(shown([3, 4, 5, 0, 1, 2]).findings).toEqual([]);
    expect(shown([0, 0, 1, 1, 2, 2, 3], 50).findings).toEqual([]);
    expect(
      shown(
        upTo(14).map((n) => Math.floor((n * 5) / 6)),
        30,
      ).findings,
    ).toMatchObject([{ code: 'frames-repeated', message: expect.stringContaining('the recording at 30') }]);
  });

  test.each([0, 20, 120, -200, 1400])('sound that is %i ms late', (milliseconds) => {
    const diagnoser = createDiagnoser();
    for (const index of upTo(32)) {
      diagnoser.add(generator.frame(9000 + index), index / 25);
      diagnoser.addSound(generator.sound(9000 + index), 48_000, index / 25 + milliseconds / 1000);
    }
    const { findings = [], notMeasured = [] } = diagnoser.result() ?? {};
    expect(notMeasured.flatMap(({ codes }) => codes)).not.toContain('av-offset');
    expect(findings.map(({ evidence }) => evidence)).toEqual(
      Math.abs(milliseconds) > 32 ? [{ milliseconds: expect.closeTo(milliseconds, -1) }] : [],
    );
  });

  test('the diagnoser keeps no hold of a frame', () => {
    const diagnoser = createDiagnoser();
    const bytes = frameBytes(generator.frame(0)).slice();
    diagnoser.add(wrapFrame(generator.format, bytes));
    bytes.fill(0);
    expect(diagnoser.result()?.findings).toEqual([]);
  });
});
