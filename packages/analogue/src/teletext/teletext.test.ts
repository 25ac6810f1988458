import { StudioswingError } from '@studioswing/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  createPageCollector,
  drawTeletextPage,
  findTeletextPage,
  formatT42,
  formatTti,
  parseTti,
  teletextPageText,
} from '../index.js';
import { controlPage, page, service, subpages } from '../testing/pages.js';
import { nationalSubsets } from './characters.js';
import { glyphOf } from './glyphs.js';
import { withHamming, withoutHamming, withoutParity, withParity } from './protection.js';

function collect(bytes: Uint8Array) {
  const collector = createPageCollector();
  collector.push(bytes);
  return collector;
}

test('Hamming 8/4 has the published codes, corrects one error and detects two', () => {
  const codes = Array.from({ length: 16 }, (_, nibble) => withHamming(nibble));
  expect(Buffer.from(codes).toString('hex')).toBe('1502495e6473382fd0c78c9ba1b6fdea');
  codes.forEach((code, nibble) => {
    for (let first = 0; first < 8; first++) {
      expect(withoutHamming(Uint8Array.of(code ^ (1 << first)))).toBe(nibble);
      for (let second = 0; second < first; second++) {
        expect(withoutHamming(Uint8Array.of(code ^ (1 << first) ^ (1 << second)))).toBeUndefined();
      }
    }
  });
});

test('parity is odd', () => {
  expect([withParity(0x20), withParity(0x41), withoutParity(0xc1), withoutParity(0x41)]).toEqual([
    0x20,
    0xc1,
    0x41,
    undefined,
  ]);
});

const code = fc.integer({ min: 0, max: 127 }).map((each) => String.fromCharCode(each));
const pageNumber = fc.integer({ min: 0x100, max: 0x8fe }).filter((number) => (number & 0xff) !== 0xff);
const anyPage = fc
  .record({
    number: pageNumber,
    subcode: fc.nat(0x3f7f).map((bits) => bits & 0x3f7f),
    control: fc.nat(0x7ff).map((bits) => bits << 4),
    links: fc.array(pageNumber, { minLength: 6, maxLength: 6 }),
    rows: fc.array(fc.string({ unit: code, maxLength: 40, size: 'max' }), { maxLength: 24 }),
  })
  .map(({ number, rows, ...rest }) => page(number, ['', ...rows], rest));

test('any page survives TTI and T42', () => {
  fc.assert(
    fc.property(anyPage, (each) => {
      expect(parseTti(formatTti([each]))).toEqual([each]);
      expect(collect(formatT42([each])).pages()).toEqual([each]);
    }),
    { seed: 706 },
  );
});

describe('packets', () => {
  test('magazines may be interleaved', () => {
    const [a, b] = [page(0x100, { 1: 'one', 2: 'two' }), page(0x200, { 1: 'eins', 2: 'zwei' })];
    const packets = [0, 1, 2, 3].flatMap((index) =>
      [a, b].map((each) => formatT42([each]).subarray(42 * index, 42 * index + 42)),
    );
    expect(collect(Buffer.concat(packets)).pages()).toEqual([a, b]);
  });

  test('a damaged character keeps its last value, and a damaged address loses one packet', () => {
    const bytes = formatT42([controlPage, controlPage]);
    const secondRound = bytes.length / 2;
    bytes[secondRound + 2 * 42 + 5] ^= 0x10;
    bytes[secondRound + 3 * 42] ^= 0x03;
    const collector = collect(bytes);
    expect(collector.pages()).toEqual([controlPage]);
    expect(collector.counts).toMatchObject({ parityErrors: 1, lostPackets: 1 });
  });

  test('the pages that a stream can make it keep are limited', () => {
    const [collector, header] = [createPageCollector('all.t42'), formatT42([page(0x100, {})]).subarray(0, 42)];
    function pushEverySubcode() {
      for (let count = 0; count <= 100_000; count++) {
        // The page's tens, and the subcode's four digits.
        const digits = [count, count >> 4, (count >> 8) & 7, count >> 11, count >> 15];
        header.set(
          digits.map((digit) => withHamming(digit & 15)),
          3,
        );
        collector.push(header);
      }
    }
    expect(pushEverySubcode).toThrow('all.t42 holds more than 100,000 pages');
  });

  test('any bytes give pages that can be written and shown', () => {
    const byte = fc.oneof(fc.nat(255), fc.nat(15).map(withHamming), fc.constant(withHamming(0)));
    fc.assert(
      fc.property(fc.array(byte, { maxLength: 2000, size: 'max' }), (bytes) => {
        for (const each of collect(Uint8Array.from(bytes)).pages()) {
          expect(parseTti(formatTti([each]))).toEqual([each]);
          expect(teletextPageText(each)).not.toMatch(/[^\P{Cc}\n]/u);
        }
      }),
      { seed: 42 },
    );
  });
});

describe('TTI', () => {
  const plain = 'DE,A page\r\nPN,10001\r\nPS,8000\r\nOL,1,\x1bA\x1bM#5\r\n';

  test.each([
    ['LF', plain.replaceAll('\r', '')],
    ['CR', plain.replaceAll('\n', '')],
    ['a byte-order mark, blank lines and a DOS end', `\ufeff${plain.replaceAll('\n', '\n\r\n')}\x1a`],
    ['lower case and spaces', plain.replace('PN,10001', ' pn, 10001 ')],
    ['control codes with the top bit set', plain.replace('\x1bA\x1bM', '\x81\x8d')],
    ['bare control codes', plain.replace('\x1bA', '\x01')],
    ['a pound sign', plain.replace('#', '£')],
    ['PS before PN', 'PS,8000\nPN,10001\nOL,1,\x1bA\x1bM#5\nOL,26,ignored'],
  ])('with %s reads the same', (_, text) => {
    expect(parseTti(text)).toEqual([page(0x100, { 1: '\x01\x0d#5' }, { subcode: 1 })]);
  });

  test('a file that would take gigabytes to hold is refused', () => {
    expect(() => parseTti('OL,1\n'.repeat(3e6), 'a.tti')).toThrow('a.tti has more than 1,000,000 lines');
    expect(() => parseTti('PN,100\n'.repeat(100_001), 'a.tti')).toThrow('a.tti holds more than 100,000 pages');
  });

  test('control codes that were read as Windows-1252, and national letters, become their codes', () => {
    expect(parseTti('PN,100\nPS,8200\nOL,1,‚Größe')[0].rows[1].trimEnd()).toBe('\x02Gr|~e');
  });

  test.each([
    ['PN,10000\nhello', 'line 2: "hello" is not a TTI command'],
    ['Our pages\r\nPN,10000', 'line 1: "Our pages" is not a TTI command'],
    ['PN;10000', 'line 1: "PN;10000" is not a TTI command'],
    ['DE,x\n\nPN,90000', 'line 3: PN needs a page from 100 to 8FE'],
    ['PN,10000\nOL,x,text', 'line 2: OL needs a row'],
    [`PN,10000\nOL,1,${'x'.repeat(41)}`, 'line 2: the row is longer than 40'],
    ['PN,10000\nOL,1,caf\xe9', 'line 2: "é" in column 4'],
    ['PN,10000\nOL,1,\x1b!', 'line 2: column 1 has an escape'],
    ['PN,10000\nSC,00FF', 'line 2: 00FF is not a subcode'],
    ['PN,10000\nPS,yes', 'line 2: PS needs a hexadecimal number'],
    ['PN,10000\nFL,100,999', 'line 2: link 2 is not a page number'],
  ])('%j is refused by its line', (text, message) => {
    expect(() => parseTti(text, 'news.tti')).toThrow(`news.tti, ${message}`);
  });

  test('any damage gives pages or a clear error', () => {
    const text = formatTti([controlPage, ...subpages]);
    fc.assert(
      fc.property(fc.nat(text.length), fc.nat(9), fc.string({ unit: 'binary', maxLength: 4 }), (at, cut, put) => {
        try {
          formatT42(parseTti(text.slice(0, at) + put + text.slice(at + cut)));
        } catch (error) {
          expect(error).toBeInstanceOf(StudioswingError);
        }
      }),
      { seed: 7, numRuns: 500 },
    );
  });
});

describe('display', () => {
  test('every national character has a glyph of its own', () => {
    const characters = new Set(`${Object.values(nationalSubsets).join('')}■AEOUaceinorstuyz`);
    const shapes = [...characters].map((character) => glyphOf(character)?.join(' '));
    expect(shapes).not.toContain(undefined);
    expect(new Set(shapes).size).toBe(characters.size);
  });

  test('mosaics, separation, backgrounds and double height are drawn', () => {
    const { planes, format } = drawTeletextPage(page(0x100, { 1: '\x11!\x1a\x7f\x04\x1d', 2: '\x12\x0d`' }), {
      scale: 2,
    });
    const at = (x: number, y: number) =>
      [...planes[0].data.subarray(2 * y * planes[0].stride + 6 * x).subarray(0, 3)].join();
    expect([format.width, format.height]).toEqual([960, 1000]);
    expect([at(12, 20), at(18, 20), at(12, 26)]).toEqual(['255,0,0', '0,0,0', '0,0,0']);
    expect([at(36, 20), at(38, 20), at(38, 25), at(479, 30)]).toEqual(['0,0,0', '255,0,0', '0,0,0', '0,0,255']);
    expect([at(30, 67), at(30, 68), at(30, 79)]).toEqual(['0,0,0', '0,255,0', '0,255,0']);
  });

  test('text has sextants, colours when asked, and conceals until revealed', () => {
    const shown = page(0x100, { 1: '\x11!5\x7f~\x07\x18secret' });
    expect(teletextPageText(shown).split('\n').slice(0, 2)).toEqual([' P100', ' \u{1fb00}▌█\u{1fb3b}']);
    expect(teletextPageText(shown, { reveal: true })).toContain('secret');
    expect(teletextPageText(shown, { colour: true })).toContain('\x1b[91;40m\u{1fb00}');
  });

  test('a subtitle page shows only what is boxed', () => {
    expect(teletextPageText(page(0x888, { 20: 'no\x0b\x0byes\x0a\x0ano' }, { control: 0xc0 })).trim()).toBe('yes');
  });

  test('pages are found by name', () => {
    expect(findTeletextPage(service, '8a5/2')).toBe(subpages[1]);
    expect(() => findTeletextPage(subpages, '100')).toThrow('no page 100.\nChoose from 8A5/1, 8A5/2, 8A5/3.');
  });
});
