import { readFileSync, writeFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { frameBytes, videoFormat } from '@studioswing/core';
import { fixtureFrame } from '@studioswing/fixtures';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { openVideo } from '../read/open.js';
import { workshop } from '../testing/files.js';
import { pngSignature, writeChunk } from './chunks.js';
import { decodePng } from './decode.js';
import { encodePng, pngPixelFormats } from './encode.js';

const { at, ffmpeg } = workshop();

/** A picture one row high, from its stored bytes. */
function png(width: number, depth: number, type: number, row: number[], extra: Record<string, Iterable<number>> = {}) {
  const header = [0, 0, 0, width, 0, 0, 0, 1, depth, type, 0, 0, 0];
  const chunks = { IHDR: header, ...extra, IDAT: deflateSync(Buffer.of(0, ...row)), IEND: [] };
  const written = Object.entries(chunks).flatMap(([name, data]) =>
    writeChunk({ type: name, data: Buffer.of(...data) }),
  );
  return Buffer.concat([pngSignature, ...written]);
}

const words = (...values: number[]) => values.flatMap((value) => [24, 16, 8, 0].map((shift) => (value >> shift) & 255));

/** An iCCP chunk as editors write it, around a profile that has only a description. */
function profile(description: Buffer): Buffer {
  const table = Buffer.of(...words(1), ...Buffer.from('desc'), ...words(144, description.length));
  return Buffer.concat([
    Buffer.from('ICC profile\0\0'),
    deflateSync(Buffer.concat([Buffer.alloc(128), table, description])),
  ]);
}

describe("FFmpeg's pictures decode as FFmpeg decodes them", () => {
  const kinds = [
    ['rgb24', 'rgb24'],
    ['rgba', 'rgba'],
    ['rgb48be', 'rgb48le'],
    ['rgba64be', 'rgba64le'],
    ['gray', 'gray'],
    ['gray16be', 'gray16le'],
    ['ya8', 'rgba'],
    ['monob', 'gray'],
    ['pal8', 'rgb24'],
  ];
  const cases = kinds.flatMap(([stored, read]) =>
    ['-pred mixed', '-pred avg -flags +ildct'].map((coding, index) => ({ stored, read, coding, name: stored + index })),
  );

  beforeAll(() => {
    const source = '-f lavfi -i testsrc=s=37x21:d=0.04,format=gbrap,noise=alls=30';
    ffmpeg(
      `${source} ${cases.map(({ stored, coding, name }) => `-pix_fmt ${stored} ${coding} ${name}.png`).join(' ')}`,
    );
    const outputs = cases.map(({ read, name }, index) => `-map ${index} -pix_fmt ${read} -f rawvideo ${name}.raw`);
    ffmpeg(`${cases.map(({ name }) => `-i ${name}.png`).join(' ')} ${outputs.join(' ')}`);
  });

  test.each(cases)('$stored, $coding', ({ read, name }) => {
    const frame = decodePng(readFileSync(at(`${name}.png`)));
    expect(frame.format).toMatchObject({ width: 37, height: 21, pixelFormat: read, range: 'full' });
    expect(Buffer.from(frameBytes(frame))).toEqual(readFileSync(at(`${name}.raw`)));
  });
});

test('FFmpeg reads back every format that is written', () => {
  const frames = pngPixelFormats.map((pixelFormat) =>
    fixtureFrame('noise', videoFormat({ width: 19, height: 7, pixelFormat, colour: 'srgb', range: 'full' })),
  );
  frames.forEach((frame, index) => writeFileSync(at(`ours${index}.png`), encodePng(frame)));
  const outputs = pngPixelFormats.map((name, index) => `-map ${index} -pix_fmt ${name} -f rawvideo ours${index}.raw`);
  ffmpeg(`${frames.map((_, index) => `-i ours${index}.png`).join(' ')} ${outputs.join(' ')}`);
  frames.forEach((frame, index) =>
    expect(readFileSync(at(`ours${index}.raw`))).toEqual(Buffer.from(frameBytes(frame))),
  );
});

test.each([
  ['2-bit grey', png(4, 2, 0, [0b00011011]), [0, 85, 170, 255]],
  [
    'a 4-bit palette with alpha',
    png(2, 4, 3, [0x10], { PLTE: [1, 2, 3, 4, 5, 6], tRNS: [9] }),
    [4, 5, 6, 255, 1, 2, 3, 9],
  ],
  [
    'one transparent colour',
    png(2, 8, 2, [1, 2, 3, 1, 2, 4], { tRNS: [0, 1, 0, 2, 0, 3] }),
    [1, 2, 3, 0, 1, 2, 4, 255],
  ],
])('%s', (_, bytes, samples) => expect([...frameBytes(decodePng(bytes))]).toEqual(samples));

test.each<[Record<string, Iterable<number>>, object]>([
  [{}, { primaries: 'unknown', transfer: 'unknown' }],
  [{ sRGB: [0] }, { primaries: 'bt709', transfer: 'srgb' }],
  [
    { sRGB: [0], cICP: [9, 16, 0, 0] },
    { primaries: 'bt2020', transfer: 'pq', range: 'limited' },
  ],
  [{ iCCP: Buffer.from('Display P3\0\0') }, { primaries: 'display-p3', transfer: 'srgb' }],
  [
    { gAMA: words(100000), cHRM: words(31270, 32900, 64000, 33000, 29000, 60000, 15000, 6000) },
    { primaries: 'bt601-625', transfer: 'linear' },
  ],
  [{ iCCP: profile(Buffer.from('sRGB IEC61966-2.1')) }, { primaries: 'bt709', transfer: 'srgb' }],
  [{ iCCP: profile(Buffer.from('Display P3', 'utf16le').swap16()) }, { primaries: 'display-p3', transfer: 'srgb' }],
  [{ pHYs: [...words(15, 16), 0] }, { sampleAspect: { num: 16, den: 15 } }],
])('chunks %# give %j, which survives a rewrite', (chunks, tags) => {
  const frame = decodePng(png(1, 8, 2, [1, 2, 3], chunks));
  expect(frame.format).toMatchObject(tags);
  expect(decodePng(encodePng(frame)).format).toEqual(frame.format);
});

test.each<[Record<string, Iterable<number>>, string[]]>([
  [{ iCCP: profile(Buffer.from('Adobe RGB (1998)')) }, ['an ICC profile']],
  [{ gAMA: words(55556) }, ['a gamma of 1.80']],
  [{ cHRM: words(31270, 32900, 64000, 33000, 21000, 71000, 15000, 6000) }, ['primaries of its own']],
  [{ gAMA: words(45455) }, []],
])('chunks %# that no tag can stand for are named: %j', async (chunks, named) => {
  writeFileSync(at('odd.png'), png(1, 8, 2, [1, 2, 3], chunks));
  const warnings: string[] = [];
  for (const from of [undefined, 'srgb']) {
    await openVideo(at('odd.png'), { from, onWarning: (text) => warnings.push(text) });
  }
  expect(warnings).toEqual(named.map((what) => expect.stringContaining(`has ${what}, which cannot be applied`)));
});

test('damage is refused with its cause', () => {
  const whole = png(1, 8, 2, [1, 2, 3]);
  expect(() => decodePng(whole.subarray(0, -14), 'a.png')).toThrow('a.png is not a whole PNG picture: it is cut off');
  expect(() => decodePng(Buffer.from(whole).fill(7, 44, 45))).toThrow('checksum');
  expect(() => decodePng(png(1, 8, 2, Array(9999).fill(0)))).toThrow('does not match its size');
  expect(() => decodePng(png(1, 8, 3, [0]))).toThrow('palette is missing');
});

test('no header and data make it crash', () => {
  const bytes = fc.array(fc.nat(255), { maxLength: 8 });
  const extra = fc.dictionary(fc.constantFrom('PLTE', 'tRNS', 'cICP', 'iCCP', 'cHRM', 'gAMA', 'pHYs'), bytes);
  const property = fc.property(fc.nat(4), fc.constantFrom(0, 1, 4, 8, 16), fc.nat(6), bytes, extra, (...parts) => {
    try {
      expect(decodePng(png(...parts)).format.width).toBe(parts[0]);
    } catch (error) {
      expect(error).toHaveProperty('name', 'StudioswingError');
    }
  });
  fc.assert(property, { seed: 3, numRuns: 1500 });
});
