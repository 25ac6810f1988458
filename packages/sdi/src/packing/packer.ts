import { StudioswingError } from '@studioswing/core';
import { type SdiPacking, packingNames } from './names.js';
import { createScrambler } from './scrambler.js';

/** How to store words. */
export interface SdiPackerOptions {
  /** `words`, `bytes`, `packed`, `hex` or `serial`. */
  readonly packing: string;
  /** At 8, `hex` has two digits a word. */
  readonly depth?: 8 | 10;
}

interface Method {
  readonly bytesPerWord: number;
  readonly pack: (words: Uint16Array, bytes: Uint8Array) => void;
}

function packHighBitFirst(words: Uint16Array, bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer);
  for (let at = 0, to = 0; at < words.length; at += 4, to += 5) {
    view.setInt32(to, (words[at] << 22) | (words[at + 1] << 12) | (words[at + 2] << 2) | (words[at + 3] >> 8));
    bytes[to + 4] = words[at + 3];
  }
}

function hexText(depth: number): Method {
  const symbols = new TextEncoder().encode('0123456789abcdef\n');
  const digits = Math.ceil(depth / 4);
  function pack(words: Uint16Array, bytes: Uint8Array): void {
    for (let at = 0, to = 0; at < words.length; at++) {
      for (let digit = digits - 1; digit >= 0; digit--) {
        bytes[to++] = symbols[(words[at] >> (10 - depth + 4 * digit)) & 0xf];
      }
      bytes[to++] = symbols[16];
    }
  }
  return { bytesPerWord: digits + 1, pack };
}

function methodOf(packing: Exclude<SdiPacking, 'words'>, depth: number): Method {
  switch (packing) {
    case 'bytes':
      return { bytesPerWord: 1, pack: (words, bytes) => words.forEach((word, at) => (bytes[at] = word >> 2)) };
    case 'packed':
      return { bytesPerWord: 5 / 4, pack: packHighBitFirst };
    case 'serial':
      return { bytesPerWord: 5 / 4, pack: createScrambler() };
    case 'hex':
      return hexText(depth);
    case 'csv':
      throw new StudioswingError('unsupported', '--packing: CSV is read, and not written.', 'For text, use hex.');
  }
}

/** A function from the words of one raster after another to the bytes of a file. They stay valid until the next call. */
export function createSdiPacker({
  packing: spelling,
  depth = 10,
}: SdiPackerOptions): (words: Uint16Array) => Uint8Array {
  const packing = packingNames.parse(spelling, '--packing');
  if (packing === 'words') {
    return ({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength);
  }
  const { bytesPerWord, pack } = methodOf(packing, depth);
  let bytes = new Uint8Array();
  return (words) => {
    const length = words.length * bytesPerWord;
    if (!Number.isInteger(length)) {
      throw new StudioswingError(
        'invalid-input',
        `${words.length} words do not fill whole bytes.`,
        'Pack whole rasters, or words in fours.',
      );
    }
    if (bytes.length !== length) bytes = new Uint8Array(length);
    pack(words, bytes);
    return bytes;
  };
}
