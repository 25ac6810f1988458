import type { TeletextPage } from '../index.js';

export function page(number: number, rows: Record<number, string>, rest: Partial<TeletextPage> = {}): TeletextPage {
  const all = Array.from({ length: 25 }, (_, row) => (rows[row] ?? '').padEnd(40));
  return { number, subcode: 0, control: 0, rows: all, ...rest };
}

const printable = String.fromCharCode(...Array.from({ length: 96 }, (_, index) => 32 + index));
const everyCharacter = { 1: printable.slice(0, 32), 2: printable.slice(32, 64), 3: printable.slice(64) };

/** Every character in each of the seven languages, on pages 200 to 206. */
export const languagePages = [0, 4, 2, 6, 1, 5, 3].map((bits, index) =>
  page(0x200 + index, everyCharacter, { control: bits << 12 }),
);

/** Every Level 1 control code but the boxes. */
export const controlPage = page(
  0x100,
  {
    0: '        A header',
    1: '\x01red\x02green\x03yellow\x04blue\x05pink\x06cyan\x07white',
    2: '\x04\x1d\x03yellow on blue \x1c on black\x08flash\x09',
    3: '\x11!"#$5j\x7fABC\x1a\x12!"#$5j\x7f\x19\x7f\x07text',
    4: '\x13\x1e\x7f\x14\x15k\x1a\x16k\x1f\x17k\x11',
    5: '\x0dDouble\x0csingle\x12\x0d\x7f5',
    6: 'This row is hidden by the one above',
    7: 'Answer:\x18hidden\x02shown',
    23: '\x06The last row',
  },
  { links: [0x201, 0x302, 0x803, 0x104, 0x8ff, 0x100] },
);

export const subpages = [1, 2, 3].map((subcode) =>
  page(0x8a5, { [subcode]: `Subpage ${subcode}` }, { subcode, control: subcode === 2 ? 0 : 0x10 }),
);

export const service = [controlPage, ...languagePages, ...subpages];
