import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { matrixSpellings, primariesSpellings, transferSpellings } from '../colour/tags.js';
import { createFrame, frameBytes } from '../format/frame.js';
import { isSubsampled, pixelFormats } from '../format/pixel-formats.js';
import { sitingNames } from '../format/siting.js';
import { videoFormat, type VideoFormatInit } from '../format/video-format.js';
import type { ByteSource } from './frame-runs.js';
import { readY4mHeader, writeY4mHeader, y4mPixelFormats } from './header.js';
import { openY4m } from './stream.js';

const ntscRate = { num: 30000, den: 1001 };
const hd = { width: 1920, height: 1080, pixelFormat: 'yuv420p', colour: 'bt709', range: 'limited', siting: 'left' };
const square = { scan: 'progressive', sampleAspect: { num: 1, den: 1 } };

const read = (parameters: string) => readY4mHeader(`YUV4MPEG2 ${parameters}`, 'a.y4m');

function sourceOf(text: string): ByteSource {
  let left = Uint8Array.from(text, (character) => character.charCodeAt(0));
  const take = (length: number, into?: Uint8Array) => {
    const taken = left.subarray(0, length);
    into?.set(taken);
    left = left.subarray(taken.length);
    return Promise.resolve(taken.length);
  };
  return { read: (into) => take(into.length, into), skip: take };
}

async function readAll(text: string): Promise<string[]> {
  const reader = await openY4m(sourceOf(text), 'a.y4m');
  const frame = createFrame(reader.format, { align: 4 });
  const frames = [];
  while (await reader.next(frame)) frames.push(String.fromCharCode(...frameBytes(frame)));
  return frames;
}

describe('the header', () => {
  // These lines are in people's files. Every later version must write and read them as they are.
  test.each<[Partial<VideoFormatInit>, string]>([
    [{}, 'C420mpeg2 XCOLORRANGE=LIMITED XCP=111'],
    [{ colour: 'bt601-625' }, 'C420mpeg2 XCOLORRANGE=LIMITED XCP=565'],
    [{ colour: 'jpeg', range: 'full', siting: 'center' }, 'C420jpeg XCOLORRANGE=FULL XCP=1d5'],
    [
      { colour: 'bt2020', transfer: 'pq', pixelFormat: 'yuv420p10le', siting: 'topleft' },
      'C420p10 XCOLORRANGE=LIMITED XCP=9g93',
    ],
    [{ siting: 'bottom' }, 'C420mpeg2 XCP=11160'],
    [{ colour: undefined, range: 'unknown', siting: 'unknown' }, 'C420mpeg2 XCP=2220'],
  ])('%j is stored as %s', (tags, ending) => {
    const format = videoFormat({ ...hd, ...square, ...tags });
    const line = `YUV4MPEG2 W1920 H1080 F30000:1001 Ip A1:1 ${ending}`;
    expect(writeY4mHeader(format, ntscRate)).toBe(`${line}\n`);
    expect(readY4mHeader(line, 'a.y4m')).toEqual({ format, rate: ntscRate, mixedScan: false });
  });

  test("keeps every tag, and fits GStreamer's 80 bytes", () => {
    const names = (table: object) => fc.constantFrom('unknown', ...Object.keys(table));
    const formats = fc.record({
      width: fc.constantFrom(1, 720, 3840),
      height: fc.constantFrom(1, 576, 2160),
      pixelFormat: fc.constantFrom(...y4mPixelFormats),
      matrix: names(matrixSpellings),
      primaries: names(primariesSpellings),
      transfer: names(transferSpellings),
      range: fc.constantFrom('unknown', 'limited', 'full'),
      siting: fc.constantFrom('unknown', ...sitingNames.names),
      scan: fc.constantFrom('unknown', 'progressive', 'tff', 'bff'),
      sampleAspect: fc.constantFrom('unknown', { num: 1, den: 1 }, { num: 64, den: 45 }),
    });
    const property = fc.property(formats, (init) => {
      const siting = isSubsampled(pixelFormats[init.pixelFormat]) ? init.siting : 'unknown';
      const format = videoFormat({ ...init, siting } as VideoFormatInit);
      const header = writeY4mHeader(format, ntscRate);
      expect(readY4mHeader(header, 'a.y4m').format).toEqual(format);
      expect(header.length).toBeLessThanOrEqual(80);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test('takes parameters in any order, unknown ones, and 0:0', () => {
    expect(read('XYZ=1 C422 A0:0 It  H2 Q9 F0:0 W4 XCP=other!')).toEqual({
      format: videoFormat({ width: 4, height: 2, pixelFormat: 'yuv422p', siting: 'left', scan: 'tff' }),
      mixedScan: false,
    });
  });

  test.each([
    ['', 'yuv420p', 'center'],
    ['C420', 'yuv420p', 'center'],
    ['C420paldv', 'yuv420p', 'topleft'],
    ['XYSCSS=420MPEG2', 'yuv420p', 'left'],
    ['C411', 'yuv411p', 'left'],
    ['C420p10', 'yuv420p10le', 'unknown'],
    ['C444alpha', 'yuva444p', 'unknown'],
    ['Cmono16', 'gray16le', 'unknown'],
  ])('"%s" is %s, sited %s', (tag, pixelFormat, siting) => {
    expect(read(`W2 H2 ${tag}`).format).toMatchObject({ pixelFormat, siting });
  });

  test.each([
    ['H2', 'has no W parameter'],
    ['W0 H2', 'says "W0"'],
    ['W2 H-2', 'says "H-2"'],
    ['W2 H99999999999', 'from 1 to 16384'],
    ['W2 H2 Ffast', 'says "Ffast"'],
    ['W2 H2 C420p11', 'says "C420p11"'],
    ['W2 H2 F1:3601', 'from 1/3600 to 1000000'],
    ['W2 H2 F1000001:1', 'not a rate that can be handled'],
  ])('refuses "%s"', (parameters, message) => expect(() => read(parameters)).toThrow(message));
});

describe('the stream', () => {
  const header = 'YUV4MPEG2 W2 H2 Cmono\n';

  test('passes over frame parameters and a repeated header, and fills padded rows', async () => {
    expect(await readAll(`${header}FRAME\nabcdFRAME Ixyz X1\ne\ngh${header}FRAME\nijkl`)).toEqual([
      'abcd',
      'e\ngh',
      'ijkl',
    ]);
  });

  test.each([
    ['RIFF....AVI \n', 'is not Y4M'],
    ['YUV4MPEG2 W2', 'cut off in its header'],
    [`YUV4MPEG2 ${'X'.repeat(5000)}`, 'over 4096 bytes'],
    [`${header}FRAME\nabcdFRAME\nab`, 'frame 2 has 2 of its 4 bytes'],
    [header.repeat(3), 'no FRAME line where frame 1'],
    [`${header}FRAME\nabcdFRA`, 'frame 2 has 0 of its 4 bytes'],
    [`${header}FRAME\nabcdeFRAME\nabcd`, 'no FRAME line where frame 2'],
    [`${header}FRAME\nabcdYUV4MPEG2 W4 H1 Cmono\nFRAME\nabcd`, 'changes its size or format after frame 1'],
  ])('refuses fault %#', (text, message) => expect(readAll(text)).rejects.toThrow(message));

  test('reads or refuses any damaged stream, and never crashes', async () => {
    const whole = `YUV4MPEG2 W2 H2 F25:1 Ip A1:1 C444 XCP=1111\n${'FRAME\nabcdefghijkl'.repeat(2)}`;
    const edit = fc.tuple(fc.nat(whole.length), fc.nat(4), fc.string({ unit: 'binary-ascii', maxLength: 2 }));
    const property = fc.asyncProperty(edit, async ([at, cut, inserted]) => {
      const outcome = await readAll(whole.slice(0, at) + inserted + whole.slice(at + cut)).catch((error) => error);
      expect(Array.isArray(outcome) || outcome.name === 'StudioswingError').toBe(true);
    });
    await fc.assert(property, { seed: 2, numRuns: 1000 });
  });
});
