import { describe, expect, test } from 'vitest';
import { findPicture, lineFlags, pictureLines, rowOfLine, wholePicture } from './lines.js';
import { systemFormat } from './system-format.js';
import { lumaRate, systems, videoSystem } from './systems.js';

/** The lines on which a flag is 1, as ranges. */
function linesWith(name: string, flag: 'f' | 'v') {
  const system = videoSystem(name);
  const set = (line: number) => line >= 1 && line <= system.totalLines && lineFlags(system, line)[flag] === 1;
  return Array.from({ length: system.totalLines }, (_, index) => index + 1)
    .filter(set)
    .map((line) => (!set(line - 1) ? ` ${line}` : !set(line + 1) ? `-${line}` : ''))
    .join('')
    .trim();
}

describe('rasters', () => {
  test.each([
    ['625', 864, 13_500_000],
    ['525', 858, 13_500_000],
    ['720p50', 1980, 74_250_000],
    ['720p60', 1650, 74_250_000],
    ['720p59.94', 1650, 74_250_000 / 1.001],
    ['720p24', 4125, 74_250_000],
    ['1080i25', 2640, 74_250_000],
    ['1080i29.97', 2200, 74_250_000 / 1.001],
    ['1080p24', 2750, 74_250_000],
    ['1080p50', 2640, 148_500_000],
    ['1080p60', 2200, 148_500_000],
  ])('%s has %i samples a line at %d Hz', (name, totalSamples, hertz) => {
    const system = videoSystem(name);
    const { num, den } = lumaRate(system);
    expect(system.totalSamples).toBe(totalSamples);
    expect(num / den).toBeCloseTo(hertz, 3);
  });

  test.each([
    ['625', 12],
    ['525', 16],
    ['720p50', 440],
  ])('in %s the active line ends %i periods before 0H (BT.601 Table 3, BT.1847 Table 1)', (name, periods) => {
    const { totalSamples, activeStart, width } = videoSystem(name);
    expect(totalSamples - activeStart - width).toBe(periods);
  });

  test.each([
    ['625', '313-625', '1-22 311-335 624-625'],
    ['525', '1-3 266-525', '1-19 264-282'],
    ['1080i25', '564-1125', '1-20 561-583 1124-1125'],
    ['1080p25', '', '1-41 1122-1125'],
    ['720p50', '', '1-25 746-750'],
  ])('F and V in %s', (name, f, v) => {
    expect([linesWith(name, 'f'), linesWith(name, 'v')]).toEqual([f, v]);
  });

  test('names in other spellings', () => {
    expect(['PAL', '1080i50', '1080I59.94', 'ebu1'].map((name) => videoSystem(name).name)).toEqual([
      '625',
      '1080i25',
      '1080i29.97',
      '720p50',
    ]);
    expect(() => videoSystem('1080p51')).toThrow(/--system: "1080p51".*\n.*Choose from .*720p50/);
  });
});

describe('stored pictures', () => {
  test.each([
    ['625', 576, 'tff', [23, 336, 24], [310, 623]],
    ['525', 486, 'bff', [283, 21, 284], [525, 263]],
    ['525', 480, 'tff', [23, 286, 24], [262, 525]],
    ['525', 480, 'bff', [285, 23, 286], [524, 262]],
    ['1080i25', 1080, 'tff', [21, 584, 22], [560, 1123]],
    ['720p50', 720, 'progressive', [26, 27, 28], [744, 745]],
  ] as const)('%s as %i rows, %s', (name, height, scan, top, bottom) => {
    const system = videoSystem(name);
    const picture = findPicture(system, { width: system.width, height, scan });
    const lines = pictureLines(system, picture);
    expect([lines.slice(0, 3), lines.slice(-2)]).toEqual([top, bottom]);
    expect(systemFormat(system, { picture })).toMatchObject({ height, scan });
  });

  test.each(systems)('the whole picture of $name holds each active line once', (system) => {
    const picture = wholePicture(system);
    const lines = pictureLines(system, picture);
    const all = Array.from({ length: system.totalLines }, (_, index) => index + 1);
    expect([...lines].sort((a, b) => a - b)).toEqual(all.filter((line) => lineFlags(system, line).v === 0));
    expect(lines.map((line) => rowOfLine(system, picture, line))).toEqual(lines.map((_, row) => row));
  });

  test('704 samples have the shape of the picture', () => {
    for (const [name, rows] of [
      ['625', 576],
      ['525', 480],
    ] as const) {
      for (const [aspect, shape] of [
        ['4:3', 4 / 3],
        ['16:9', 16 / 9],
      ] as const) {
        const { num, den } = systemFormat(videoSystem(name), { aspect }).sampleAspect as { num: number; den: number };
        expect((704 * num) / den / rows).toBeCloseTo(shape, 12);
      }
    }
    expect(() => systemFormat(videoSystem('720p50'), { aspect: '4:3' })).toThrow('It is always 16:9.');
  });
});
