import { StudioswingError } from '@studioswing/core';

export const columns = 40;
/** The header, 23 rows of text, and the row that names the coloured keys. */
export const rowCount = 25;
/** The first columns of the header carry its address, so a receiver shows the page number there. */
export const headerAddressColumns = 8;
export const blankRow = ' '.repeat(columns);

/** One page, or one subpage of a page that has several. */
export interface TeletextPage {
  /** 0x100 to 0x8fe. Page numbers are hexadecimal, and the first digit is the magazine. */
  readonly number: number;
  /** 0 for a page on its own; 0x0001 and up for subpages. */
  readonly subcode: number;
  /** The header's control bits, with Cn at bit n. C12 to C14 choose the national characters. */
  readonly control: number;
  /** Rows 0 to 24, each of 40 seven-bit codes. Codes under 0x20 change the colour or the size. */
  readonly rows: readonly string[];
  /** The six pages behind the red, green, yellow, blue, spare and index keys. */
  readonly links?: readonly number[];
}

/** EN 300 706, table 2. */
export const controlBits = {
  erase: 1 << 4,
  newsflash: 1 << 5,
  subtitle: 1 << 6,
  hideHeader: 1 << 7,
  hidePage: 1 << 10,
  serial: 1 << 11,
} as const;

/** The bits that a subcode can have. */
export const subcodeMask = 0x3f7f;
/** Page FF of a magazine is no page: its header only ends the page before it. */
export const fillerPage = 0xff;
export const linkCount = 6;

/** A large service has a few thousand. A stream could name sixteen million. */
const mostPages = 100_000;

export function checkPageCount(count: number, name: string): void {
  if (count <= mostPages) return;
  const problem = `${name} holds more than ${mostPages.toLocaleString('en')} pages and subpages.`;
  throw new StudioswingError('invalid-input', problem, 'Read a shorter part of it.');
}

export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** Reads a page number as it is written on screen, such as `100` or `1A0`. */
export function readPageNumber(text: string): number | undefined {
  return /^[1-8][\da-f]{2}$/i.test(text) ? parseInt(text, 16) : undefined;
}

/** Finds `100`, or the subpage `100/2`, among pages. With no name it gives the first. */
export function findTeletextPage(pages: readonly TeletextPage[], name?: string): TeletextPage {
  const [number, subcode] = name?.split('/') ?? [];
  const found = pages.find(
    (page) =>
      name === undefined ||
      (page.number === readPageNumber(number) && (subcode === undefined || page.subcode === parseInt(subcode, 16))),
  );
  if (found) return found;
  const names = pages.map((page) => hex(page.number, 3) + (page.subcode ? `/${hex(page.subcode, 1)}` : ''));
  throw new StudioswingError(
    'invalid-option',
    name === undefined ? 'There is no page.' : `--page: there is no page ${name}.`,
    names.length === 0
      ? 'Check the input.'
      : `Choose from ${names.slice(0, 40).join(', ')}${names.length > 40 ? ' and more' : ''}.`,
  );
}
