import { describe, expect, it } from 'vitest';
import { createSdiGenerator } from '../index.js';
import { concatenate, inspectWords, noiseStream } from '../testing/streams.js';

const signal = (name: string, system = '625') => createSdiGenerator(name, { system }).frame(0).slice();
const bars = signal('bt801-15b');
const at = (line: number, word: number, length = 1728) => (line - 1) * length + word;

function changed(words: Uint16Array, changes: Record<number, number | readonly number[]>) {
  const copy = words.slice();
  for (const [place, change] of Object.entries(changes)) copy.set([change].flat(), Number(place));
  return copy;
}

describe('a test signal', () => {
  it.each(['bt801-1', 'bt801-3', 'bt801-5', 'bt801-9', 'bt801-13', 'bt801-15a', 'bt801-15b', 'bt801-16', 'rp178'])(
    '%s is recognised, and clean',
    async (name) => {
      expect(await inspectWords(signal(name))).toMatchObject({
        frames: 1,
        lines: 625,
        faults: [],
        signal: { name, differingSamples: 0 },
      });
    },
  );

  it('is not seen in noise', async () => {
    const { faults, signal: seen } = await inspectWords(noiseStream('525', 1).words);
    expect([faults, seen]).toEqual([[], undefined]);
  });

  it('has its wrong samples counted and placed', async () => {
    const report = await inspectWords(changed(bars, { [at(100, 500)]: [7, 7], [at(400, 1727)]: 7 }));
    expect(report).toMatchObject({
      signal: { differingSamples: 3 },
      faults: ['signal-differs 0:100:500', 'signal-differs 0:400:1727'],
    });
  });

  it('may go from white to black, if it is the one that does', async () => {
    const generator = createSdiGenerator('bt801-2');
    const report = await inspectWords(concatenate([124, 125].map((frame) => generator.frame(frame).slice())));
    expect(report).toMatchObject({ frames: 2, faults: [], signal: { name: 'bt801-2' } });
  });
});

describe('faults in the raster', () => {
  const { words } = noiseStream('625', 1);

  it.each([
    ['a reserved code in the picture', { [at(50, 1000)]: 0x3fe }, ['reserved-codes 0:50:1000']],
    ['a wrong level in the line blanking', { [at(7, 101)]: 0x044 }, ['blanking 0:7:101']],
    ['data in the field blanking', { [at(12, 901)]: 0x2a0 }, ['field-blanking-data 0:12:901']],
    ['V cleared a line early', { [at(22, 3)]: 0x274, [at(22, 287)]: 0x200 }, ['flags 0:22:3', 'flags 0:22:287']],
    ['F set in one SAV', { [at(60, 287)]: 0x31c }, ['flags 0:60:287']],
  ])('finds %s', async (_, changes, faults) => {
    expect((await inspectWords(changed(words, changes))).faults).toEqual(faults);
  });

  it('reports every line of a source whose lines are all a word short', async () => {
    const { findings, system } = await inspectWords(words.filter((_, word) => word % 1728 !== 100));
    expect([system.name, findings[0].code, findings[0].count]).toEqual(['625', 'line-length', 625]);
  });

  const hd = noiseStream('720p60', 1).words;
  const hdAt = (line: number, word: number) => at(line, word, 3300);

  it("finds a wrong bit in HD by the next line's CRC, in its own channel", async () => {
    const flipped = { [hdAt(90, 2001)]: hd[hdAt(90, 2001)] ^ 1, [hdAt(200, 3298)]: hd[hdAt(200, 3298)] ^ 2 };
    expect((await inspectWords(changed(hd, flipped))).faults).toEqual(['crc 0:91:13', 'crc 0:201:12']);
  });

  it('finds a wrong line number', async () => {
    expect((await inspectWords(changed(hd, { [hdAt(9, 8)]: 0x204 }))).faults).toEqual([
      'line-number 0:9:8',
      'crc 0:9:12',
    ]);
  });
});

describe('ancillary packets', () => {
  /** A payload ID. The nine low bits of 241h to 101h add up to 1D1h, over which goes the inverse of its top bit. */
  const payloadId = [0, 0x3ff, 0x3ff, 0x241, 0x101, 0x104, 0x185, 0x205, 0x200, 0x101, 0x2d1];

  it('are listed, and are not wrong blanking', async () => {
    const report = await inspectWords(changed(bars, { [at(9, 4)]: payloadId, [at(322, 4)]: payloadId }));
    expect(report).toMatchObject({
      faults: [],
      ancillary: [{ did: 0x41, sdid: 1, count: 2, wrongChecksums: 0, first: { line: 9, word: 4, dataCount: 4 } }],
    });
  });

  it('are read from one channel in HD, and their checksums checked', async () => {
    const inLuma = [...payloadId.slice(0, -1), 0x2d2].flatMap((word) => [0x200, word]);
    const report = await inspectWords(changed(signal('bars', '720p60'), { [at(10, 16, 3300)]: inLuma }));
    expect(report).toMatchObject({
      faults: ['ancillary-checksum 0:10:17'],
      ancillary: [{ did: 0x41, wrongChecksums: 1 }],
    });
  });
});

describe('wiring', () => {
  const isTiming = (word: number) => word % 1728 < 4 || (word % 1728 >= 284 && word % 1728 < 288);
  const reversed = (word: number) => parseInt([...word.toString(2).padStart(10, '0')].reverse().join(''), 2);

  it.each([
    ['y-c-swapped', (word: number, place: number) => (isTiming(place) ? word : bars[place ^ 1])],
    ['cb-cr-swapped', (word: number, place: number) => (isTiming(place) || place % 2 === 1 ? word : bars[place ^ 2])],
    ['bits-reversed', reversed],
    ['stuck-line', (word: number) => word | 0x20],
    ['stuck-line', (word: number) => word & ~0x200],
  ])('names %s, and nothing else', async (code, wire) => {
    expect(await inspectWords(bars.map(wire))).toMatchObject({
      frames: 1,
      faults: [code],
      signal: { name: 'bt801-15b', differingSamples: 0 },
    });
  });

  it('says which line is stuck, and at what', async () => {
    const { findings } = await inspectWords(noiseStream('720p60', 1).words.map((word) => word & ~0x8));
    expect(findings).toMatchObject([{ faults: [{ message: 'data line 3 is always 0' }] }]);
  });

  it('sees swapped HD channels by their blanking, with no test signal', async () => {
    const { words } = noiseStream('720p60', 1);
    expect((await inspectWords(words.map((_, place) => words[place ^ 1]))).faults).toEqual(['y-c-swapped']);
  });
});
