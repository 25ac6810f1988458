import { type ColourTags, type Frame, videoFormat, type VideoFormatInit, type StoredTags } from '@studioswing/core';
import { describe, expect, it } from 'vitest';
import { paintedFrame } from '../testing/painted-frame.js';
import { type CheckOptions, createChecker } from './checker.js';
import { FrameSpans } from './frame-spans.js';
import { Timeline } from './timeline.js';

const base = { width: 256, height: 40, pixelFormat: 'yuv444p', colour: 'bt709', range: 'limited', scan: 'progressive' };
type More = Partial<VideoFormatInit>;

const picture = (codesAt: (x: number, y: number) => number[], more: More = {}) =>
  paintedFrame({ ...base, ...more }, codesAt);
const greys = (luma: (x: number, y: number) => number, more: More = {}) => {
  const neutral = more.pixelFormat?.includes('10') ? 512 : 128;
  return picture((x, y) => [luma(x, y), neutral, neutral], more);
};
const ramp = (black: number, white: number, more?: More) =>
  greys((x) => Math.round(black + ((white - black) * x) / 255), more);

function check(frames: Frame[], options: CheckOptions = {}, tags?: StoredTags) {
  const checker = createChecker(frames[0].format, options);
  for (const frame of frames) checker.add(frame);
  return checker.result(tags);
}

const summary = (...args: Parameters<typeof check>) =>
  check(...args).findings.map(({ severity, code }) => `${severity} ${code}`);

describe('tags', () => {
  it.each([
    [200, 'bt601-525'],
    [720, 'bt709'],
  ])('says what players will assume of %i untagged lines', (height, matrix) => {
    const [finding] = check([greys(() => 100, { width: 8, height, colour: undefined, range: undefined })]).findings;
    expect(finding).toMatchObject({
      code: 'tags-missing',
      severity: 'warning',
      evidence: { assumed: { matrix, range: 'limited' } },
    });
  });

  it("finds no fault where players agree: in a missing range, or in untagged R'G'B'", () => {
    expect(summary([greys(() => 100, { range: undefined })])).toEqual(['info tags-missing']);
    expect(
      summary([picture(() => [9, 99, 200], { pixelFormat: 'rgb24', colour: undefined, range: undefined })]),
    ).toEqual([]);
  });

  it('finds a conflict only where the two places mean different things', () => {
    const tags = (colour: string, range?: string): ColourTags => videoFormat({ ...base, colour, range });
    const between = (container: ColourTags, stream: ColourTags) =>
      check([greys(() => 100)], {}, { container, stream }).findings;
    expect(between(tags('bt709', 'full'), tags('bt709'))).toEqual([]);
    expect(between({ ...tags('bt601-625'), matrix: 'bt601-525', transfer: 'bt709' }, tags('bt601-625'))).toEqual([]);
    expect(between(tags('bt709', 'full'), tags('bt709', 'limited'))).toMatchObject([
      {
        code: 'tags-conflict',
        evidence: { conflicts: { range: { container: 'full', stream: 'limited' } } },
        repair: { steps: [{ kind: 'retag', tags: { range: 'limited' } }] },
      },
    ]);
  });
});

describe('range', () => {
  it('passes a ramp that fills its range, or only a part of it', () => {
    for (const frame of [
      ramp(16, 235),
      ramp(0, 255, { range: 'full' }),
      ramp(50, 200),
      ramp(40, 210, { range: 'full' }),
    ]) {
      expect(summary([frame])).toEqual([]);
    }
  });

  it.each([
    ['8 bits', ramp(16, 235, { range: 'full' })],
    [
      '10 bits',
      greys((x, y) => 64 + Math.round((876 * (x + (y % 4) / 4)) / 255.75), {
        range: 'full',
        pixelFormat: 'yuv420p10le',
      }),
    ],
    [
      "R'G'B' from a console",
      picture((x) => (x < 99 ? [16, 16, 16] : [235, 60, 235]), { range: 'full', pixelFormat: 'bgra' }),
    ],
  ])('retags limited samples under a full tag: %s', (_, frame) => {
    expect(check([frame]).findings).toMatchObject([
      {
        code: 'range-compressed',
        evidence: { black: 16, white: expect.toBeOneOf([234, 235]) },
        repair: { steps: [{ kind: 'retag', tags: { range: 'limited' } }] },
      },
    ]);
  });

  it('goes by chroma in graphics that have little black or white', () => {
    const bars = (colours: number[][], range: string, text?: number[]) =>
      picture((x, y) => (text && y === 0 && x < 2 ? [text[x], 128, 128] : colours[x >> 7]), { range });
    const [limited, full] = [
      [
        [63, 102, 240],
        [188, 154, 16],
      ],
      [
        [54, 99, 255],
        [201, 157, 1],
      ],
    ];
    expect(
      [bars(limited, 'limited', [16, 235]), bars(full, 'full', [0, 255])].flatMap((frame) => summary([frame])),
    ).toEqual([]);
    expect(summary([bars(limited, 'full', [16, 235])])).toEqual(['warning range-compressed']);
    expect(summary([bars(full, 'limited', [0, 255])])).toContain('warning range-expanded');
    expect(summary([bars(full, 'limited', [16, 235])])).toEqual(['warning out-of-gamut', 'warning reserved-codes']);
  });

  it('converts what was squeezed twice', () => {
    expect(check([ramp(30, 218)]).findings).toMatchObject([
      { code: 'range-compressed', repair: { steps: [{ kind: 'convert' }] } },
    ]);
  });

  it('retags full samples shown as limited, and does not offer to legalise them', () => {
    const { findings } = check([ramp(0, 255)]);
    expect(findings.filter(({ severity }) => severity !== 'info')).toMatchObject([
      { code: 'range-expanded', evidence: { clipped: false } },
    ]);
    for (const { repair } of findings) expect(repair.steps).toEqual([{ kind: 'retag', tags: { range: 'full' } }]);
  });

  it('calls a few samples above white overshoot', () => {
    const frame = greys((x, y) => (y === 3 && x % 40 === 0 ? 250 : 16 + (x % 220)));
    expect(check([frame]).findings).toMatchObject([
      { code: 'illegal-levels', severity: 'info', evidence: { found: [16, 250] } },
    ]);
  });
});

describe('limits', () => {
  const patches = (codes: number[]) => greys((x) => codes[Math.floor((x * codes.length) / 256)]);

  it('raises no alarm for 16 and 235, and finds 1 and 254 outside but not reserved', () => {
    expect(summary([patches([16, 235])], { limits: 'nominal' })).toEqual([]);
    const { findings } = check([patches([1, 16, 235, 254])]);
    expect(findings.map(({ code }) => code)).toEqual(['illegal-levels', 'out-of-gamut']);
    expect(findings[0].evidence).toMatchObject({
      limits: [5, 246],
      found: [1, 254],
      worstShare: expect.closeTo(0.5, 1),
    });
  });

  it('holds 240 against the nominal limits only', () => {
    expect(summary([patches([100, 240])])).toEqual(['info illegal-levels']);
    expect(summary([patches([100, 240])], { limits: 'nominal' })).toContain('warning illegal-levels');
  });

  /** B' is 200 + 1.81 * 72 = 331. */
  const withBlue = (isBlue: (x: number, y: number) => boolean) =>
    picture((x, y) => [200, isBlue(x, y) ? 200 : 128, 128], { width: 400, height: 100 });

  it('allows 1% of the picture outside the gamut', () => {
    expect(summary([withBlue((x, y) => x < 18 && y < 18)])).toEqual([]);
    expect(summary([withBlue((x, y) => x < 21 && y < 21)])).toEqual(['warning out-of-gamut']);
  });

  it("does not count specks that R 103's filters remove, though they cover 4%", () => {
    expect(summary([withBlue((x, y) => x % 8 === 4 && y % 3 === 1)])).toEqual([]);
  });

  it('finds reserved codes in chroma, and none in full range', () => {
    const speck = (x: number, y: number) => [100, x === 9 && y < 2 ? 255 : 128, 128];
    expect(summary([picture(speck)])).toEqual(['warning reserved-codes']);
    expect(summary([picture(speck, { range: 'full' })])).toEqual([]);
  });

  it('says when, and keeps the worst picture', () => {
    const [good, bad, worse] = [0, 40, 80].map((width) => withBlue((x) => x < width));
    const {
      findings,
      picture: kept,
      duration,
    } = check([good, bad, worse, good, bad], { keepPicture: true, rate: { num: 10, den: 1 } });
    expect(findings[0].evidence).toMatchObject({
      frames: 3,
      worstFrame: 2,
      timeRanges: [
        { firstFrame: 1, lastFrame: 2, start: 0.1, end: 0.3 },
        { firstFrame: 4, lastFrame: 4, start: 0.4, end: 0.5 },
      ],
    });
    expect([
      duration,
      kept?.index,
      Buffer.compare(kept?.frame.planes[1].data ?? Buffer.of(), worse.planes[1].data),
    ]).toEqual([0.5, 2, 0]);
  });

  it('checks the levels of a matrix that it cannot decode, and says what it left out', () => {
    const { findings, notMeasured } = check([greys(() => 250, { matrix: 'ictcp' })]);
    expect([findings.map(({ code }) => code), notMeasured]).toEqual([
      ['illegal-levels'],
      [{ codes: ['out-of-gamut'], reason: expect.stringContaining('ictcp') }],
    ]);
  });
});

describe('depth', () => {
  const deep = (luma: (x: number) => number) => check([greys(luma, { pixelFormat: 'yuv422p10le' })]);

  it.each([
    ['zeros', (x: number) => 4 * (40 + (x % 160))],
    ['repeated bits', (x: number) => 4 * (40 + (x % 160)) + ((40 + (x % 160)) >> 6)],
  ])('finds 8 bits widened with %s', (_, luma) => {
    expect(deep(luma).findings).toMatchObject([
      { code: 'depth-truncated', evidence: { claimedBits: 10, usedBits: 8 } },
    ]);
  });

  it('passes a true ramp and a staircase, and does not judge a flat field', () => {
    expect(deep((x) => 300 + x).findings).toEqual([]);
    expect(deep((x) => 64 + 27 * (x >> 3)).findings).toEqual([]);
    expect(deep(() => 400)).toMatchObject({ findings: [], notMeasured: [{ codes: ['depth-truncated'] }] });
  });
});

describe('field order', () => {
  /** Waves that move along. `lag` is how many field periods the odd rows come after the even ones. */
  const moving = (lag: number, scan: string, speed = 3) =>
    Array.from({ length: 6 }, (_, frame) =>
      greys((x, y) => 125 + Math.round(70 * Math.sin((x - speed * (2 * frame + lag * (y % 2))) / 17 + y / 30)), {
        scan,
      }),
    );

  it.each([
    [1, 'tff', []],
    [-1, 'bff', []],
    [0, 'progressive', []],
    [0, 'unknown', []],
    [1, 'bff', [['warning', 'tff']]],
    [1, 'unknown', [['warning', 'tff']]],
    [-1, 'tff', [['warning', 'bff']]],
    [-1, 'progressive', [['warning', 'bff']]],
    [0, 'tff', [['info', 'progressive']]],
  ])('a lag of %i flagged %s gives %j', (lag, scan, expected) => {
    expect(check(moving(lag, scan))).toMatchObject({
      findings: expected.map(([severity, measured]) => ({ code: 'field-order', severity, evidence: { measured } })),
      notMeasured: [],
    });
  });

  it('does not judge a still picture', () => {
    expect(check(moving(1, 'bff', 0))).toMatchObject({
      findings: [],
      notMeasured: [{ codes: ['field-order'] }],
    });
  });
});

it.each([
  [1, 1],
  [3, 2],
  [2, 5],
])('takes a picture of %ix%i', (width, height) => {
  const frame = greys(() => 100, { width, height, pixelFormat: 'yuv420p', scan: 'tff' });
  expect(summary([frame, frame])).toEqual([]);
});

it('keeps a bounded record of a long recording, which still covers all of it', () => {
  const [spans, timeline] = [new FrameSpans(), new Timeline()];
  for (let index = 0; index < 5000; index++) {
    const moment = { index, start: index, end: index + 1 };
    if (index % 2 === 1 && (index < 1000 || index >= 4000)) spans.add(moment);
    timeline.add({ min: 16, max: index === 3333 ? 255 : 235, outside: 0 }, moment);
  }
  const covers = (frame: number) =>
    spans.timeRanges.some(({ firstFrame, lastFrame }) => firstFrame <= frame && frame <= lastFrame);
  expect([spans.frames, spans.timeRanges.length, ...[1, 501, 2500, 4999].map(covers)]).toEqual([
    1000,
    100,
    true,
    true,
    false,
    true,
  ]);
  expect(timeline.points).toHaveLength(313);
  expect(timeline.points.filter(({ max }) => max === 255)).toMatchObject([{ start: 3328, end: 3344 }]);
});
