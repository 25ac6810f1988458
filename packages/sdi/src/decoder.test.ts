import { frameBytes, systemFormat, systems, videoSystem } from '@studioswing/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createSdiPacker, createSdiEncoder, decodeSdi } from './index.js';
import { asFile, concatenate, decodeAll, legalNoise, matches, noiseStream } from './testing/streams.js';

/** One of each raster. The 1/1.001 twins have the same words. */
const rasters = systems.filter(({ frameRate, name }) => frameRate.den === 1 || name === '525');

it.each(rasters.map(({ name }) => name))(
  'finds the raster of %s, and gives its picture back byte for byte',
  async (name) => {
    const { pictures, words } = noiseStream(name, 1);
    const { decoder, faults, pictures: decoded } = await decodeAll(asFile(words));
    expect([decoder.system, ...decoder.alike].map((system) => system.name)).toContain(name);
    expect([faults, matches(decoded, pictures)]).toEqual([[], [0]]);
  },
);

it('tells 1080i from 1080p, and says which rates the words cannot tell apart', async () => {
  const found = async (name: string) => {
    const { system, alike } = await decodeSdi([asFile(noiseStream(name, 1).words.subarray(1_000_001))]);
    return [system, ...alike].map((each) => each.name);
  };
  expect([await found('1080i25'), await found('1080p50')]).toEqual([['1080i25'], ['1080p25', '1080p50']]);
});

it.each(['tff', 'bff'])('gives back 480 rows, %s', async (scan) => {
  const system = videoSystem('525');
  const frame = legalNoise(
    systemFormat(system, { picture: system.pictures[scan === 'tff' ? 1 : 2], pixFmt: 'yuv422p10le' }),
    1,
  );
  const { decoder, pictures } = await decodeAll(asFile(createSdiEncoder(frame.format).encode(frame)), {
    size: frame.format,
    scan,
  });
  expect(decoder.format).toEqual(frame.format);
  expect(matches(pictures, [Buffer.from(frameBytes(frame))])).toEqual([0]);
});

describe('each packing', () => {
  const [ten, eight] = ['yuv422p10le', 'yuv422p'].map((pixFmt) => noiseStream('525', 2, pixFmt));

  it.each([
    ['words', 10],
    ['packed', 10],
    ['serial', 10],
    ['hex', 10],
    ['hex', 8],
    ['bytes', 8],
  ] as const)('%s at %i bits is recognised, from any byte on', async (packing, depth) => {
    const { words, pictures } = depth === 8 ? eight : ten;
    const bytes = createSdiPacker({ packing, depth })(words);
    for (const [start, expected] of [
      [0, [0, 1]],
      [300_001, [1]],
    ] as const) {
      const { decoder, faults, pictures: decoded } = await decodeAll(bytes.subarray(start));
      expect([decoder.packing, decoder.depth, matches(decoded, pictures)]).toEqual([packing, depth, expected]);
      expect(faults.map(({ code }) => code)).toEqual(start === 0 ? [] : ['cut-off']);
    }
  });

  it('packs ten bits highest first', () => {
    expect([...createSdiPacker({ packing: 'packed' })(Uint16Array.of(0x3ff, 0, 0, 0x274))]).toEqual([
      0xff, 0xc0, 0, 0x02, 0x74,
    ]);
  });
});

describe.each(['625', '720p60'])('serial bits of %s', (system) => {
  const { words, pictures } = noiseStream(system, 3);
  const bytes = createSdiPacker({ packing: 'serial' })(words);
  const delayed = (part: Uint8Array, bits: number) =>
    part.map((byte, at) => (byte << bits) | ((part[at - 1] ?? 0) >> (8 - bits)));

  it('are read upside down, and off the byte boundaries', async () => {
    const inverted = delayed(Buffer.concat([Buffer.alloc(7), bytes, Buffer.alloc(1)]), 3).map((byte) => ~byte);
    const { faults, pictures: decoded } = await decodeAll(inverted);
    expect([faults, matches(decoded, pictures)]).toEqual([[], [0, 1, 2]]);
  });

  it('are aligned again after a slip, and the next frame is right', async () => {
    const middle = bytes.length / 2 - 100_000;
    const slipped = Buffer.concat([
      bytes.subarray(0, middle),
      delayed(Buffer.concat([bytes.subarray(middle + 11), Buffer.alloc(1)]), 1),
    ]);
    const { faults, pictures: decoded } = await decodeAll(slipped);
    expect([faults.map(({ code }) => code), matches(decoded, pictures)]).toEqual([['line-length'], [0, -1, 2]]);
  });
});

describe.each(['625', '720p60'])('damage to %s', (name) => {
  const { totalSamples, totalLines, width } = videoSystem(name);
  const [length, channels] = [2 * totalSamples, name === '625' ? 1 : 2];
  const { words, pictures } = noiseStream(name, 3);
  const startOf = (line: number) => (totalLines + line - 1) * length;
  const line = fc.integer({ min: 30, max: 300 });
  const runs = { seed: 656, numRuns: 6 };

  async function decodeFlipped(at: number, mask: number) {
    const damaged = words.slice();
    damaged[at] ^= mask;
    const { faults, pictures: decoded } = await decodeAll(asFile(damaged));
    return { faults: faults.map(({ code, place }) => ({ code, ...place })), frames: matches(decoded, pictures) };
  }

  it('corrects one wrong bit in a timing word, reports two, and loses no picture to either', async () => {
    const wrongBits = fc.uniqueArray(fc.integer({ min: 2, max: 9 }), { minLength: 1, maxLength: 2 });
    const word = fc.constantFrom(3 * channels, length - 2 * width - 1);
    const property = fc.asyncProperty(line, word, wrongBits, async (line, word, bits) => {
      const { faults, frames } = await decodeFlipped(
        startOf(line) + word,
        bits.reduce((mask, bit) => mask | (1 << bit), 0),
      );
      expect(faults[0]).toEqual({
        code: bits.length === 1 ? 'timing-corrected' : 'timing-unreadable',
        frame: 1,
        line,
        word,
      });
      expect(frames).toEqual([0, 1, 2]);
    });
    await fc.assert(property, runs);
  });

  it('rides over a broken preamble', async () => {
    const { faults, frames } = await decodeFlipped(startOf(100), 0x100);
    expect([faults[0], frames]).toEqual([{ code: 'timing-missing', frame: 1, line: 100, word: 0 }, [0, 1, 2]]);
  });

  it('finds a cut or an insertion at its line, and the next frame is right', async () => {
    const change = fc
      .oneof(fc.integer({ min: -40_000, max: -1 }), fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 9000 }))
      .filter((words) => words % length !== 0);
    const property = fc.asyncProperty(
      line,
      fc.integer({ min: 20, max: length - 20 }),
      change,
      async (line, word, change) => {
        const at = startOf(line) + word;
        const damaged = concatenate([
          words.subarray(0, at),
          new Array(Math.max(0, change)).fill(0x155),
          words.subarray(at - Math.min(0, change)),
        ]);
        const { faults, pictures: decoded } = await decodeAll(asFile(damaged));
        expect(faults[0]).toMatchObject({ code: 'line-length', place: { frame: 1, line } });
        expect(matches(decoded, pictures)).toEqual([0, -1, 2]);
      },
    );
    await fc.assert(property, { ...runs, numRuns: 10 });
  });

  it('notices whole lines that are missing', async () => {
    const { faults, pictures: decoded } = await decodeAll(
      asFile(concatenate([words.subarray(0, startOf(100)), words.subarray(startOf(103))])),
    );
    expect([faults.map(({ code }) => code), matches(decoded, pictures)]).toEqual([['lines-lost'], [0, -1, 2]]);
  });

  it('reports a cut-off last frame, and keeps the whole ones', async () => {
    const { faults, pictures: decoded } = await decodeAll(asFile(words.subarray(0, startOf(totalLines + 200) + 77)));
    expect([faults, matches(decoded, pictures)]).toMatchObject([[{ code: 'cut-off', place: { frame: 2 } }], [0, 1]]);
  });
});

describe('what is not a stream', () => {
  it('is refused after a few megabytes, with what was looked for', async () => {
    let taken = 0;
    function* endless() {
      for (; ; taken++) yield new Uint8Array(2 ** 20).map((_, at) => 1 + ((at * 7 + taken) % 250));
    }
    await expect(decodeSdi(endless(), { name: 'x.bin' })).rejects.toThrow(
      /x.bin has no lines of timing words \(3FFh 000h 000h.*as serial/,
    );
    expect(taken).toBeLessThan(10);
  });

  it('is refused when empty', () => expect(decodeSdi([])).rejects.toThrow(/is empty/));
});

describe('a stream of 625 lines', () => {
  const { words } = noiseStream('625', 1);

  it.each([
    ['720p50', /is not 720p50: it has the timing words of BT.656.\nIts lines are those of 625/],
    ['525', /is not 525: it has lines of 1728 words, and not 1716.\nIts lines are those of 625/],
  ])('is not taken for %s', (system, message) =>
    expect(decodeSdi([asFile(words)], { system })).rejects.toThrow(message),
  );

  it('is refused if its lines are so long that a frame of them could fill the memory', async () => {
    const line = concatenate([words.subarray(0, 1728), new Uint16Array(100_000).fill(0x200)]);
    const stream = asFile(concatenate([line, line, line]));
    await expect(decodeSdi([stream], { system: '625' })).rejects.toThrow('lines of 101728 words');
  });

  it.each([{}, { system: '525' }, { aspect: 'wide?' }])(
    'is closed when it is left, or refused for %o',
    async (options) => {
      let isClosed = false;
      function* endless() {
        try {
          for (;;) yield asFile(words);
        } finally {
          isClosed = true;
        }
      }
      const decoder = await decodeSdi(endless(), options).catch(() => undefined);
      for await (const frame of decoder?.frames() ?? []) if (frame) break;
      expect(isClosed).toBe(true);
    },
  );
});
