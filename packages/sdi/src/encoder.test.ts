import { createFrame, systemFormat, videoFormat, videoSystem, writeSamples } from '@studioswing/core';
import { fixtureFrame } from '@studioswing/fixtures';
import { describe, expect, it } from 'vitest';
import { createSdiEncoder, createSdiGenerator } from './index.js';
import { crcByShiftRegister } from './testing/shift-registers.js';
import { noiseStream } from './testing/streams.js';

function linesOf(system: string, words: Uint16Array) {
  const length = 2 * videoSystem(system).totalSamples;
  return (line: number) => [...words.subarray((line - 1) * length, line * length)];
}

function black(system: string) {
  const frame = createFrame(systemFormat(videoSystem(system)));
  frame.planes.forEach(({ data }, plane) => data.fill(plane === 0 ? 16 : 128));
  return linesOf(system, createSdiEncoder(frame.format, { system }).encode(frame));
}

describe('BT.656', () => {
  it.each([
    [
      '625',
      280,
      { 1: 0x2d8, 22: 0x2d8, 23: 0x274, 310: 0x274, 311: 0x2d8, 313: 0x3c4, 336: 0x368, 623: 0x368, 624: 0x3c4 },
    ],
    [
      '525',
      268,
      { 3: 0x3c4, 4: 0x2d8, 19: 0x2d8, 20: 0x274, 263: 0x274, 264: 0x2d8, 266: 0x3c4, 283: 0x368, 525: 0x368 },
    ],
  ])('has the lines of %s', (system, blanking, eavs) => {
    const savOf = { 0x274: 0x200, 0x2d8: 0x2ac, 0x368: 0x31c, 0x3c4: 0x3b0 } as Record<number, number>;
    const blank = (length: number) => Array.from({ length }, (_, word) => (word % 2 === 0 ? 0x200 : 0x040));
    const lineAt = black(system);
    for (const [line, eav] of Object.entries(eavs)) {
      expect(lineAt(Number(line))).toEqual([
        0x3ff,
        0,
        0,
        eav,
        ...blank(blanking),
        0x3ff,
        0,
        0,
        savOf[eav],
        ...blank(1440),
      ]);
    }
  });

  it.each([
    ['625', 576, 'tff', [23, 336, 24], 623],
    ['525', 486, 'bff', [283, 21, 284], 263],
    ['525', 480, 'tff', [23, 286, 24], 525],
    ['525', 480, 'bff', [285, 23, 286], 262],
  ])('in %s puts %i %s rows on their lines, as Cb Y Cr Y', (system, height, scan, top, bottom) => {
    const frame = createFrame(videoFormat({ width: 720, height, scan, pixelFormat: 'yuv422p10le', colour: 'bt601' }));
    const rowNumbers = (width: number, base: number) =>
      Array.from({ length: width * height }, (_, at) => base + Math.floor(at / width));
    writeSamples(frame, [rowNumbers(720, 100), rowNumbers(360, 200), rowNumbers(360, 300)]);
    const lineAt = linesOf(system, createSdiEncoder(frame.format).encode(frame));
    const starts = [...top, bottom].map((line) => lineAt(line).slice(-1440, -1436));
    expect(starts).toEqual([0, 1, 2, height - 1].map((row) => [200 + row, 100 + row, 300 + row, 100 + row]));
  });

  it('keeps reserved codes out of the picture, at either depth', () => {
    for (const [pixFmt, depth, limits] of [
      ['yuv422p10le', 10, [4, 1019]],
      ['yuv422p', 8, [4, 1016]],
    ] as const) {
      const frame = fixtureFrame('extremes', systemFormat(videoSystem('625'), { pixFmt }));
      const active = linesOf('625', createSdiEncoder(frame.format, { depth }).encode(frame))(100).slice(-1440);
      expect([Math.min(...active), Math.max(...active) & (depth === 8 ? 0x3fc : 0x3ff)]).toEqual(limits);
    }
  });

  it("draws the check field's polarity word on line 20, which no picture holds", () => {
    const lineAt = linesOf('525', createSdiGenerator('bt801-16', { system: '525' }).frame(0));
    expect([lineAt(20).slice(-4), lineAt(21).slice(-2)]).toEqual([
      [0x198, 0x300, 0x198, 0x080],
      [0x198, 0x300],
    ]);
  });
});

describe('HD-SDI', () => {
  it.each([
    ['1080i25', 1, [0x2d8, 0x204, 0x200], [0x2bb, 0x23c], [0x2f7, 0x1e8]],
    ['1080i25', 21, [0x274, 0x254, 0x200], [0x18f, 0x26f], [0x1c3, 0x1bb]],
    ['720p50', 26, [0x274, 0x268, 0x200], [0x19e, 0x2e8], [0x23a, 0x266]],
  ])('has the known words at the start of %s line %i, after black', (system, line, shared, luma, chroma) => {
    const both = [0x3ff, 0, 0, ...shared].flatMap((word) => [word, word]);
    expect(black(system)(line).slice(0, 16)).toEqual([...both, chroma[0], luma[0], chroma[1], luma[1]]);
  });

  it.each(['720p60', '1080p25'])("has a shift register's CRCs over noise in %s", (system) => {
    const lineAt = linesOf(system, noiseStream(system, 1).words);
    for (const line of [43, 44, 500, 746]) {
      const covered = [...lineAt(line - 1).slice(-2 * videoSystem(system).width), ...lineAt(line).slice(0, 12)];
      const [chroma, luma] = [0, 1].map((channel) => crcByShiftRegister(covered.filter((_, at) => at % 2 === channel)));
      expect(lineAt(line).slice(12, 16)).toEqual([chroma[0], luma[0], chroma[1], luma[1]]);
    }
  });
});

describe('other pictures', () => {
  it('converts them, and says so', () => {
    const frame = createFrame(
      videoFormat({ width: 1280, height: 720, pixelFormat: 'gbrp', colour: 'srgb', range: 'full' }),
    );
    frame.planes[2].data.fill(255);
    const encoder = createSdiEncoder(frame.format, { rate: { num: 60, den: 1 } });
    expect([encoder.system.name, encoder.notes]).toEqual([
      '720p60',
      [expect.stringMatching(/^converting .*gbrp.* to .*matrix bt709/)],
    ]);
    expect(linesOf('720p60', encoder.encode(frame))(100).slice(-4)).toEqual([409, 250, 960, 250]);
  });

  it('refuses a size or a depth that the raster does not have', () => {
    const format = videoFormat({ width: 704, height: 576, pixelFormat: 'yuv422p' });
    expect(() => createSdiEncoder(format, { system: '625' })).toThrow(/704x576 does not fill.*\nScale it to 720x576/);
    expect(() => createSdiGenerator('bars', { system: '720p50', depth: 8 })).toThrow(/HD needs 10/);
  });
});
