import { joinBytes } from '@studioswing/core/internal';
import {
  blankRow,
  checkPageCount,
  columns,
  controlBits,
  fillerPage,
  headerAddressColumns,
  linkCount,
  rowCount,
  subcodeMask,
  type TeletextPage,
} from './page.js';
import { withHamming, withoutHamming, withoutParity, withParity } from './protection.js';

/** A packet without its run-in and framing code, which is how a T42 file holds it. */
export const packetBytes = 42;
const addressBytes = packetBytes - columns;
const linkRow = 27;
const linkBytes = 6;

function nibbles(value: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => withHamming((value >> (4 * index)) & 15));
}

function characters(text: string): number[] {
  return Array.from(text, (character) => withParity(character.charCodeAt(0) & 0x7f));
}

/** Magazine 8 is sent as 0. */
function magazineBits(page: number): number {
  return (page >> 8) & 7;
}

function pageNumber(magazine: number, page: number): number {
  return ((magazine || 8) << 8) | page;
}

function packet(page: number, row: number, data: readonly number[]): Uint8Array {
  return Uint8Array.from([...nibbles(magazineBits(page) | (row << 3), addressBytes), ...data]);
}

function fullRow(text = ''): string {
  return text.padEnd(columns).slice(0, columns);
}

/** EN 300 706, 9.3.1. C4, C5 and C6 fill the gaps in the subcode. */
function headerPacket({ number, subcode, control, rows }: TeletextPage): Uint8Array {
  const gaps = ((control & 0x10) << 3) | ((control & 0x60) << 9);
  return packet(number, 0, [
    ...nibbles(number, 2),
    ...nibbles((subcode & subcodeMask) | gaps, 4),
    ...nibbles(control >> 7, 2),
    ...characters(fullRow(rows[0]).slice(headerAddressColumns)),
  ]);
}

/** EN 300 706, 9.6.1. The gaps in each link's subcode say how its magazine differs from the page's. */
function linkPacket(number: number, links: readonly number[]): Uint8Array {
  const addresses = Array.from({ length: linkCount }, (_, key) => {
    const link = links.at(key) ?? number | fillerPage;
    const relative = magazineBits(link ^ number);
    return [...nibbles(link, 2), ...nibbles(subcodeMask | ((relative & 1) << 7) | ((relative & 6) << 13), 4)];
  });
  const showKeyRow = 15;
  return packet(number, linkRow, [withHamming(0), ...addresses.flat(), withHamming(showKeyRow), 0, 0]);
}

function readLinks(number: number, data: Uint8Array): number[] | undefined {
  if (withoutHamming(data.subarray(0, 1)) !== 0) return undefined;
  const links = [];
  for (let start = 1; links.length < linkCount; start += linkBytes) {
    const address = withoutHamming(data.subarray(start, start + linkBytes));
    if (address === undefined) return undefined;
    const relative = ((address >> 15) & 1) | ((address >> 21) & 6);
    links.push(pageNumber(magazineBits(number) ^ relative, address & 0xff));
  }
  return links;
}

/** A page's header, its rows that are not blank, and a filler header that tells a receiver that it is complete. */
export function pagePackets(page: TeletextPage): Uint8Array[] {
  const { number, rows, links } = page;
  // A blank row need not be sent if the page starts by erasing the subpage before it.
  const isSent = (row: number): boolean =>
    fullRow(rows[row]) !== blankRow || (page.subcode !== 0 && !(page.control & controlBits.erase));
  const body = Array.from({ length: rowCount - 1 }, (_, index) => index + 1).filter(isSent);
  return [
    headerPacket(page),
    ...(links ? [linkPacket(number, links)] : []),
    ...body.map((row) => packet(number, row, characters(fullRow(rows[row])))),
    headerPacket({ rows, number: number | fillerPage, subcode: subcodeMask, control: page.control & ~0x7f }),
  ];
}

/** Whether nearly all the packets in some bytes start with a flawless address, as other data does not. */
export function looksLikeT42(bytes: Uint8Array): boolean {
  const starts = Array.from({ length: Math.floor(bytes.length / packetBytes) }, (_, index) => index * packetBytes);
  const addresses = starts.map((start) => bytes.subarray(start, start + addressBytes)).filter(([first]) => first !== 0);
  const isFlawless = (byte: number): boolean => withHamming(withoutHamming(Uint8Array.of(byte)) ?? 0) === byte;
  return addresses.filter((address) => address.every(isFlawless)).length > 0.7 * addresses.length;
}

/** Pages as the 42-byte packets of a T42 file. */
export function formatT42(pages: readonly TeletextPage[]): Uint8Array {
  return joinBytes(pages.map((page) => joinBytes(pagePackets(page))));
}

/** Gathers pages from packets, as a receiver with room for every page would. */
export interface PageCollector {
  /** Takes the next bytes of a T42 stream, in pieces of any length. */
  push(bytes: Uint8Array): void;
  /** The latest state of every page and subpage so far, in order. */
  pages(): TeletextPage[];
  /** Packets seen; those whose address could not be read; characters whose parity was wrong. */
  readonly counts: { readonly packets: number; readonly lostPackets: number; readonly parityErrors: number };
}

interface OpenPage extends TeletextPage {
  readonly rows: string[];
  /** The page as it last came round, which stands in for damaged characters. */
  readonly earlier: readonly string[];
  links?: readonly number[];
}

/**
 * Makes a collector. A damaged character keeps the value that it had when the page last came round. `name` is the
 * stream's, for errors.
 */
export function createPageCollector(name = 'The stream'): PageCollector {
  const store = new Map<number, OpenPage>();
  const open = new Map<number, OpenPage>();
  const counts = { packets: 0, lostPackets: 0, parityErrors: 0 };
  const pending = new Uint8Array(packetBytes);
  let filled = 0;

  function readRow(page: OpenPage, row: number, data: Uint8Array): void {
    const first = columns - data.length;
    const codes: number[] = [];
    for (const byte of data) {
      const code = withoutParity(byte);
      if (code === undefined) counts.parityErrors++;
      codes.push(code ?? page.earlier[row].charCodeAt(first + codes.length));
    }
    page.rows[row] = String.fromCharCode(...codes).padStart(columns);
  }

  function readHeader(magazine: number, data: Uint8Array): void {
    open.delete(magazine);
    const address = withoutHamming(data.subarray(0, headerAddressColumns));
    if (address === undefined) return void counts.lostPackets++;
    const control = ((address >>> 11) & 0x10) | ((address >>> 17) & 0x7fe0);
    if (control & controlBits.serial) open.clear();
    if ((address & 0xff) === fillerPage) return;

    const [number, subcode] = [pageNumber(magazine, address & 0xff), (address >>> 8) & subcodeMask];
    const key = (number << 16) | subcode;
    const blank = Array<string>(rowCount).fill(blankRow);
    const { rows: earlier = blank, links } = store.get(key) ?? {};
    const page = { number, subcode, control, links, earlier, rows: control & controlBits.erase ? blank : [...earlier] };
    checkPageCount(store.set(key, page).size, name);
    open.set(magazine, page);
    readRow(page, 0, data.subarray(headerAddressColumns));
  }

  function readPacket(bytes: Uint8Array): void {
    // Capture programs write zeros for a line that held no teletext.
    if (bytes.every((byte) => byte === 0)) return;
    counts.packets++;
    const address = withoutHamming(bytes.subarray(0, addressBytes));
    if (address === undefined) return void counts.lostPackets++;
    const [magazine, row, data] = [address & 7, address >> 3, bytes.subarray(addressBytes)];
    const page = open.get(magazine);
    if (row === 0) readHeader(magazine, data);
    else if (page && row < rowCount) readRow(page, row, data);
    else if (page && row === linkRow) page.links = readLinks(page.number, data) ?? page.links;
  }

  /** A page that the end of the stream cut short is completed from its last time round. */
  function finished(page: OpenPage): TeletextPage {
    const { number, subcode, control, links, earlier } = page;
    const isCut = open.get(magazineBits(number)) === page;
    const rows = page.rows.map((text, row) => (isCut && text === blankRow ? earlier[row] : text));
    return { number, subcode, control, rows, ...(links && { links }) };
  }

  return {
    counts,
    push(bytes) {
      for (let at = 0; at < bytes.length;) {
        const part = bytes.subarray(at, at + packetBytes - filled);
        pending.set(part, filled);
        [at, filled] = [at + part.length, (filled + part.length) % packetBytes];
        if (filled === 0) readPacket(pending);
      }
    },
    pages: () => [...store].sort(([a], [b]) => a - b).map(([, page]) => finished(page)),
  };
}
