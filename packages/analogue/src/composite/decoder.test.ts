import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { wavHeader } from '../capture/wav.js';
import { differingRows, flat, heightOf, paint, patchError, patches, patchesPpm, pixels } from '../testing/pictures.js';
import {
  decode,
  encode,
  encodeChannels,
  hacktv,
  inPieces,
  joined,
  millivolt,
  scaled,
  withNoise,
} from '../testing/signals.js';
import { subcarrierFrequency } from './standards.js';

const standards = ['pal', 'ntsc', 'secam'] as const;
const pictures = { pal: patches(576), secam: patches(576), ntsc: patches(486) };
const pal = encode(pictures.pal, 3);
const clean = await decode([pal]);
const [palLine, palFrame] = [864, 864 * 625];

describe.each(standards)('%s', (standard) => {
  test.each([standard === 'pal' ? 40e6 : 13.5e6, 4 * subcarrierFrequency(standard)])(
    'a round trip at %d Hz holds flat colours within 2 codes',
    async (sampleRate) => {
      const frames = await decode([encode(pictures[standard], 2, { standard, sampleRate })], { sampleRate });
      expect(frames.map(({ standard, lostLines }) => [standard, lostLines])).toEqual([
        [standard, 0],
        [standard, 0],
      ]);
      for (const frame of frames) expect(patchError(frame)).toBeLessThanOrEqual(2);
    },
  );

  test('a clock that is 200 ppm off, gain, offset and noise are followed, and the pictures are tagged', async () => {
    const [ppm, gain, offset] = { pal: [200, 0.45, 200], ntsc: [-200, 0.8, -150], secam: [-200, 0.5, 100] }[standard];
    const sampleRate = 20e6 * (1 + ppm / 1e6);
    const sent = withNoise(encode(pictures[standard], 2, { standard, sampleRate }).subarray(333_333), 20);
    const frames = await decode([scaled(sent, gain, offset * millivolt)], { sampleRate: 20e6 });
    expect(frames.map(({ standard, lostLines }) => [standard, lostLines])).toEqual([[standard, 0]]);
    expect(patchError(frames[0], 'mean')).toBeLessThanOrEqual(2);

    const [{ format, rate }] = frames;
    const expected =
      standard === 'ntsc'
        ? { height: 486, scan: 'bff', primaries: 'bt601-525', num: 30000 }
        : { height: 576, scan: 'tff', primaries: 'bt601-625', num: 25 };
    expect({ ...format, ...rate }).toMatchObject({ width: 720, pixelFormat: 'yuv422p', range: 'limited', ...expected });
  });
});

describe("hacktv's signal", () => {
  const folder = mkdtempSync(join(tmpdir(), 'composite-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'patches');
  writeFileSync(path, patchesPpm(10));

  // hacktv makes every line a whole number of samples, so these are rates at which that is right.
  test.each([
    ['pal', 16_000_000, 'int16', 's16'],
    ['pal', 20_250_000, 'uint8', 'u8'],
    ['ntsc', 13_500_000, 'uint16', 'u16'],
    ['ntsc', 14_318_182, 'int16', 's16'],
    ['secam', 13_500_000, 'int16', 's16'],
    ['secam', 20_250_000, 'uint16', 'u16'],
  ])(
    '%s at %i Hz as %s, cut anywhere, has flat colours within 3 codes',
    async (standard, sampleRate, type, sampleFormat) => {
      const bytes = await hacktv(standard, sampleRate, 0.085, [`ffmpeg:${path}`], type);
      const [frame] = await decode([bytes.subarray(2 * 98_765)], { sampleRate, sampleFormat });
      expect([frame.standard, frame.lostLines]).toEqual([standard, 0]);
      expect(patchError(frame, sampleFormat === 'u8' ? 'mean' : 'pixel')).toBeLessThanOrEqual(3);
    },
  );
});

describe('field order', () => {
  test.each([
    ['pal', 576, 'tff'],
    ['pal', 576, 'bff'],
    ['pal', 1080, 'tff'],
    ['ntsc', 486, 'bff'],
    ['ntsc', 486, 'tff'],
    ['ntsc', 480, 'tff'],
    ['ntsc', 480, 'bff'],
  ])('%s sends the earlier field of %i rows, %s, first', async (standard, height, scan) => {
    const picture = paint((_, y) => [y % 2 === (scan === 'tff' ? 0 : 1) ? 200 : 50, 128, 128], { height, scan });
    const signal = encode(picture, 1, { standard });
    const length = standard === 'pal' ? 864 : 858;
    expect(signal[100 * length + 400]).toBeGreaterThan(2 * signal[400 * length + 400]);
    const [frame] = await decode([signal]);
    const earlier = frame.format.scan === 'tff' ? 100 : 101;
    expect([earlier, earlier + 1].map((row) => pixels(frame, [360, row, 1, 1])[0][0])).toEqual([200, 50]);
  });
});

describe('the receiver', () => {
  test.each(['pal', 'ntsc'] as const)(
    'a %s comb keeps detail at the subcarrier, which a notch turns to colour',
    async (standard) => {
      const frequency = subcarrierFrequency(standard) / 13.5e6;
      const stripes = paint((x) => [126 + 40 * Math.sin(2 * Math.PI * frequency * x), 128, 128], {
        height: heightOf(standard),
      });
      const signal = encode(stripes, 1, { standard });
      const swings = async (separation: string) => {
        const found = pixels((await decode([signal], { separation }))[0], [300, 200, 100, 4]);
        return [
          Math.max(...found.map(([y]) => y)) - 126,
          Math.max(...found.map(([, cb, cr]) => Math.hypot(cb - 128, cr - 128))),
        ];
      };
      const [[combDetail, combColour], [notchDetail, notchColour]] = [await swings('comb'), await swings('notch')];
      expect(combDetail).toBeGreaterThan(37);
      expect(combColour).toBeLessThan(2);
      expect(notchDetail).toBeLessThan(2);
      expect(notchColour).toBeGreaterThan(20);
    },
  );

  test("NTSC's set-up is taken off again, unless it is said to be 0", async () => {
    const black = flat([16, 128, 128], { height: 486 });
    const lumaOf = async (sent?: number, read?: number) =>
      pixels((await decode([encode(black, 1, { setup: sent })], { setup: read }))[0], [360, 200, 1, 1])[0][0];
    expect([await lumaOf(), await lumaOf(0, 0), await lumaOf(undefined, 0)]).toEqual([
      16,
      16,
      Math.round(16 + 0.075 * 219),
    ]);
  });

  test('weak chroma is restored from the burst, and luma alone gives a grey picture', async () => {
    const [luma, chroma] = encodeChannels(pictures.pal, 1, { separate: true });
    expect(patchError((await decode([luma.map((sample, n) => sample + 0.4 * chroma[n])]))[0])).toBeLessThanOrEqual(2);
    expect(pixels((await decode([luma]))[0], [360, 60, 1, 1])).toEqual([[161, 128, 128]]);
  });

  test('a subcarrier that is not locked to the line rate is followed', async () => {
    const [luma, chroma] = encodeChannels(pictures.ntsc, 3, { separate: true, sampleRate: 27e6 });
    const turned = luma.map((sample, n) => {
      const angle = (2 * Math.PI * 0.02 * n) / 1716;
      const quarterLater = (chroma[n + 1] - chroma[n - 1]) / (2 * Math.sin((2 * Math.PI * 227.5) / 1716)) || 0;
      return sample + chroma[n] * Math.cos(angle) + quarterLater * Math.sin(angle);
    });
    expect(patchError((await decode([turned], { sampleRate: 27e6 }))[2])).toBeLessThanOrEqual(2);
  });

  test('mains hum is clamped away', async () => {
    const humming = pal.map((sample, n) => 0.8 * sample + 40 * millivolt * Math.sin((2 * Math.PI * 50 * n) / 13.5e6));
    expect(patchError((await decode([humming]))[1])).toBeLessThanOrEqual(2);
  });
});

describe('captures', () => {
  test.each([40, palFrame / 2 - 3, palFrame - 1])(
    'one that starts at sample %i gives its whole frames',
    async (start) => {
      const frames = await decode([pal.subarray(start, 2 * palFrame)]);
      expect(frames).toHaveLength(start < palLine ? 2 : 1);
      for (const frame of frames) expect(patchError(frame)).toBeLessThanOrEqual(2);
    },
  );

  test('the size of the pieces makes no difference', async () => {
    const pieces = await decode(inPieces(pal, 4099));
    expect(pieces.map((frame, index) => differingRows(frame, clean[index], 0))).toEqual([[], [], []]);
  });

  test('a WAV file gives its own rate, and what follows its samples is not read', async () => {
    const samples = encode(pictures.pal, 1, { sampleRate: 20e6 });
    const frames = await decode([wavHeader({ sampleRate: 20e6, channels: 1 }, samples.byteLength), samples, samples]);
    expect(frames.map((frame) => patchError(frame) <= 2)).toEqual([true]);
  });

  test('noise or silence before the signal is passed over', async () => {
    const lead = new Int16Array(1_234_567);
    for (const start of [lead, withNoise(lead, 200)]) expect(await decode([start, pal])).toHaveLength(3);
  });
});

describe('damage costs its own lines', () => {
  const at = palFrame + 100 * palLine + 300;
  /** Lines 101 to `last` of the second frame, and the two before and after them that the comb joins to them. */
  const rowsTo = (last: number) => (row: number) => row % 2 === 0 && row / 2 + 23 >= 99 && row / 2 + 23 <= last + 2;

  test.each([
    ['silence', joined([pal.subarray(0, at), new Int16Array(20 * palLine), pal.subarray(at + 20 * palLine)]), 121],
    ['the lowest code', pal.slice().fill(-32768, at, at + 20 * palLine), 121],
    [
      'noise',
      joined([pal.subarray(0, at), withNoise(new Int16Array(20 * palLine), 400), pal.subarray(at + 20 * palLine)]),
      121,
    ],
    ['lost samples', joined([pal.subarray(0, at), pal.subarray(at + 5000)]), 112],
  ])('%s', async (_, signal, lastLine) => {
    const damaged = await decode([signal]);
    expect(damaged.map(({ lostLines }) => lostLines > 0)).toEqual([false, true, false]);
    const rows = damaged.map((frame, index) => differingRows(frame, clean[index], 3));
    expect([rows[0], rows[1].filter((row) => !rowsTo(lastLine)(row)), rows[2]]).toEqual([[], [], []]);
    expect(patchError(damaged[2])).toBeLessThanOrEqual(2);
  });

  test('a loss of whole lines is put right at the next field', async () => {
    const damaged = await decode([pal.subarray(0, at), pal.subarray(at + 7 * palLine)]);
    expect(differingRows(damaged[1], clean[1], 3).filter((row) => row % 2 === 1)).toEqual([]);
    expect(differingRows(damaged[2], clean[2], 3)).toEqual([]);
  });

  test('a gap of several frames keeps the count of frames', async () => {
    const frames = await decode([pal, new Int16Array(3 * palFrame + 12_345), pal]);
    expect(frames.map(({ lostLines }) => lostLines > 600)).toEqual([
      false,
      false,
      false,
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
    expect(patchError(frames[6])).toBeLessThanOrEqual(2);
  });
});

describe('with no sync, the error gives the cause', () => {
  const fast = encode(pictures.pal, 2, { sampleRate: '4fsc' });
  test.each([
    ['rate', fast, {}, /1135.0 samples long.*\nTry --sample-rate 17.73\dM for 625 lines\.$/],
    ['rate, too high', pal, { sampleRate: '40M' }, /\nTry --sample-rate 13.500M for 625 lines/],
    ['polarity', scaled(pal, -1), {}, /upside down.\nTry --invert\.$/],
    ['needless --invert', pal, { invert: true }, /Try it without --invert\.$/],
    ['unsigned samples', scaled(pal, 1, 0x8000), {}, /look like u16.\nTry --sample-format u16\.$/],
    ['8-bit samples', new Uint8Array(scaled(pal, 1 / 256, 128)), {}, /\nTry --sample-format u8\.$/],
    ['16-bit samples', pal, { sampleFormat: 'u8' }, /\nTry --sample-format s16\.$/],
    ['all three', new Uint8Array(scaled(fast, -1 / 256, 128)), {}, /u8 and --invert and --sample-rate 17.73/],
    ['noise', withNoise(new Int16Array(1e6), 200), {}, /no sync at 13.5 MHz, in any sample format or polarity/],
    ['too short', pal.subarray(0, 100_000), {}, /has line sync, but no whole interlaced frame/],
    ['too short, upside down', scaled(pal.subarray(0, 100_000), -1), { invert: true }, /has line sync, but no whole/],
    ['far too short', pal.subarray(0, 1500), {}, /is too short: it has 1500 samples/],
    [
      'sound',
      wavHeader({ sampleRate: 48_000, channels: 2 }),
      { name: 'a.wav' },
      /^a.wav says that it has 48000 samples/,
    ],
    ['too many channels', wavHeader({ sampleRate: 20e6, channels: 9 }), {}, /9 channels, and 1 to 8 can be read/],
    ['a rate beyond the limit', pal, { sampleRate: '1G' }, /from 13.5 MHz to 500 MHz/],
    ['a set-up beyond the limit', pal, { setup: 100 }, /--setup cannot be 100/],
    ['nothing', new Int16Array(0), { name: 'a.s16' }, /^a.s16 is empty/],
    ['the wrong standard', pal, { standard: 'ntsc' }, /has 625 lines, but NTSC has 525/],
  ])('%s', async (_, signal, options, message) => {
    await expect(decode([signal], options)).rejects.toThrow(message);
  });

  test('a source with no end is given up, and closed', async () => {
    let [pieces, isClosed] = [0, false];
    function* forEver(piece: Int16Array) {
      try {
        for (pieces = 0; ; pieces++) yield piece;
      } finally {
        isClosed = true;
      }
    }
    await expect(decode(forEver(fast))).rejects.toThrow('--sample-rate');
    expect([pieces, isClosed]).toEqual([0, true]);
    await expect(decode(forEver(new Int16Array(1_350_000)))).rejects.toThrow('no sync');
    expect(pieces).toBeLessThanOrEqual(50);
  });
});
