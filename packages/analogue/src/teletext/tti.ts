import { StudioswingError } from '@studioswing/core';
import { nationalCodeOf } from './characters.js';
import {
  blankRow,
  checkPageCount,
  columns,
  controlBits,
  fillerPage,
  headerAddressColumns,
  hex,
  linkCount,
  readPageNumber,
  rowCount,
  subcodeMask,
  type TeletextPage,
} from './page.js';

const escape = 0x1b;
const escapeOffset = 0x40;
/** In a `PS` line the low ten bits are C5 to C14. */
const status = { lowBits: 0x3ff, shift: 5, erase: 0x4000, transmit: 0x8000 };
/** Rows above 24 hold the enhancements of Level 1.5 and beyond, up to this one. */
const lastPacketRow = 31;
/** Some thirty thousand full pages. */
const mostLines = 1_000_000;

/** Some editors store a control code with its top bit set. Read as Windows-1252, codes 0x80 to 0x9f look like this. */
const windowsControls = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

interface Line {
  readonly command: string;
  readonly value: string;
  readonly fail: (problem: string, remedy: string) => never;
}

function readLines(text: string, name: string): Line[] {
  const lines = text.split(/\r\n?|\n/, mostLines + 1);
  if (lines.length > mostLines) {
    const problem = `${name} has more than ${mostLines.toLocaleString('en')} lines.`;
    throw new StudioswingError('invalid-input', problem, 'Split it into several files, and name their folder.');
  }
  return lines.flatMap((line, index) => {
    const fail = (problem: string, remedy: string): never => {
      throw new StudioswingError('invalid-input', `${name}, line ${index + 1}: ${problem}.`, remedy);
    };
    // DOS editors end a file with 0x1a.
    if (line.replace('\x1a', '').trim() === '') return [];
    const [, command, value] =
      /^\s*([a-z]{2})\s*,(.*)$/is.exec(line) ??
      fail(
        `${JSON.stringify(line.slice(0, 40))} is not a TTI command`,
        'Each line is two letters, a comma and a value, such as PN,10000.',
      );
    return [{ command: command.toUpperCase(), value, fail }];
  });
}

function readHex({ command, value, fail }: Line): number {
  if (/^[\da-f]{1,4}$/i.test(value.trim())) return parseInt(value, 16);
  return fail(`${command} needs a hexadecimal number`, `Write up to four digits, such as ${command},0001.`);
}

function readSubcode(line: Line): number {
  const subcode = readHex(line);
  if ((subcode & ~subcodeMask) === 0) return subcode;
  return line.fail(`${hex(subcode, 4)} is not a subcode`, 'Its four digits go up to 3, F, 7 and F.');
}

function readControl(line: Line): number {
  const bits = readHex(line);
  return ((bits & status.lowBits) << status.shift) | (bits & status.erase ? controlBits.erase : 0);
}

function readLinks({ value, fail }: Line): number[] {
  const links = value.split(',').map((link) => link.trim());
  const none = 0x800 | fillerPage;
  return Array.from({ length: linkCount }, (_, key) =>
    /^0*$/.test(links[key] ?? '')
      ? none
      : (readPageNumber(links[key]) ?? fail(`link ${key + 1} is not a page number`, 'Pages run from 100 to 8FF.')),
  );
}

function readCodes(text: string, control: number, fail: Line['fail']): string {
  const codes: number[] = [];
  let escaped = false;
  for (const character of text.normalize()) {
    const point = character.charCodeAt(0);
    if (!escaped && point === escape) {
      escaped = true;
      continue;
    }
    if (escaped && (point < escapeOffset || point >= escapeOffset + 0x20)) {
      fail(`column ${codes.length + 1} has an escape with no control code after it`, 'Follow ESC with one of @ to _.');
    }
    const windowsControl = windowsControls.includes(character) ? windowsControls.indexOf(character) : undefined;
    codes.push(
      (escaped ? point - escapeOffset : point < 0xa0 ? point & 0x7f : undefined) ??
        nationalCodeOf(character, control) ??
        windowsControl ??
        fail(
          `"${character}" in column ${codes.length + 1} is not among this page's characters`,
          'Replace it, or choose a language that has it in the PS line.',
        ),
    );
    escaped = false;
    if (codes.length > columns && codes.pop() !== 0x20) {
      fail(`the row is longer than ${columns} characters`, 'Shorten it. A control code takes one column.');
    }
  }
  return String.fromCharCode(...codes).padEnd(columns);
}

/** `lines` starts with the page's `PN`. A page with no `PS` of its own keeps the one before. */
function readPage(lines: readonly Line[], inheritedControl: number): TeletextPage {
  const last = (command: string): Line | undefined => lines.filter((line) => line.command === command).at(-1);
  const [, page = '', subpage = '0'] = /^(\w{3})([\da-f]{2})?$/i.exec(lines[0].value.trim()) ?? [];
  const number = readPageNumber(page);
  if (number === undefined || (number & 0xff) === fillerPage) {
    return lines[0].fail('PN needs a page from 100 to 8FE', 'Write the page and two digits of subpage: PN,10000.');
  }
  const [subcodeLine, statusLine, linkLine] = ['SC', 'PS', 'FL'].map(last);
  const control = statusLine ? readControl(statusLine) : inheritedControl;
  const rows = Array<string>(rowCount).fill(blankRow);
  for (const { value, fail } of lines.filter(({ command }) => command === 'OL')) {
    const [, row, text = ''] = /^\s*(\d+)\s*(?:,(.*))?$/s.exec(value) ?? [];
    if (!(Number(row) <= lastPacketRow)) fail('OL needs a row from 0 to 24', 'Write OL,1,text.');
    if (Number(row) < rowCount) rows[Number(row)] = readCodes(text, control, fail);
  }
  rows[0] = rows[0].slice(headerAddressColumns).padStart(columns);
  const subcode = subcodeLine ? readSubcode(subcodeLine) : parseInt(subpage, 16) & subcodeMask;
  return { number, subcode, control, rows, ...(linkLine && { links: readLinks(linkLine) }) };
}

/** Reads the pages of a TTI file. Errors give `name` and the number of the line. */
export function parseTti(text: string, name = 'TTI'): TeletextPage[] {
  const preamble: Line[] = [];
  const groups: Line[][] = [];
  for (const line of readLines(text, name)) {
    if (line.command === 'PN') groups.push(groups.length === 0 ? [line, ...preamble] : [line]);
    else (groups.at(-1) ?? preamble).push(line);
  }
  if (groups.length === 0) {
    throw new StudioswingError('invalid-input', `${name} holds no page.`, 'A page starts with a line like PN,10000.');
  }
  checkPageCount(groups.length, name);
  const pages: TeletextPage[] = [];
  for (const group of groups) pages.push(readPage(group, pages.at(-1)?.control ?? 0));
  return pages;
}

function escapeCodes(row: string): string {
  return Array.from(row.replace(/ +$/, ''), (character) =>
    character < ' ' ? String.fromCharCode(escape, character.charCodeAt(0) + escapeOffset) : character,
  ).join('');
}

/** Writes pages as a TTI file, which is all ASCII. */
export function formatTti(pages: readonly TeletextPage[]): string {
  const lines = pages.flatMap(({ number, subcode, control, rows, links }) => {
    const erase = control & controlBits.erase ? status.erase : 0;
    return [
      `PN,${hex(number, 3)}${hex(subcode & 0xff, 2)}`,
      `SC,${hex(subcode, 4)}`,
      `PS,${hex(status.transmit | erase | ((control >> status.shift) & status.lowBits), 4)}`,
      ...rows.flatMap((text, row) => (text === blankRow ? [] : [`OL,${row},${escapeCodes(text)}`])),
      ...(links ? [`FL,${links.map((link) => hex(link, 3)).join(',')}`] : []),
    ];
  });
  return lines.map((line) => `${line}\r\n`).join('');
}
