// The line CRC of HD-SDI: x^18 + x^5 + x^4 + 1, lowest bit first, from zero, for each channel. It covers a line's
// active words, and then the next line's EAV and line number.
//
// A word at a time, each step waits for the last. But the polynomial's 64th power is a multiple of it, and has the same
// four terms 64 times as far apart. Dividing by that first leaves the CRC as it was, works on whole vectors, and
// leaves only a short remainder to go through word by word.
import { bits, i16, type Kernel, type Machine } from '@studioswing/engine/internal';
import type { LineLayout } from './layout.js';
import { allBits, guarded, wordBits } from './words.js';

const degree = 18;
const lowerTerms = [5, 4, 0];
const power = 64;

const reflected = lowerTerms.reduce((polynomial, term) => polynomial | (1 << (degree - 1 - term)), 0);
const afterWord = new Int32Array(allBits + 1).map((_, word) => {
  let crc = word;
  for (let bit = 0; bit < wordBits; bit++) crc = (crc >> 1) ^ (crc & 1 ? reflected : 0);
  return crc;
});

/** The bytes from a word to the next one of its channel. */
const channelStep = 4;
const remainderWords = 2 * Math.ceil((degree * power) / wordBits);

/** A step of the long division: each word, less what the earlier words of the quotient put there. */
const divideKernel: Kernel = {
  name: 'sdi_crc_divide',
  inputs: [2, 2],
  outputs: [2],
  laneBytes: 2,
  body([words, quotient], [result]) {
    const parts = lowerTerms.flatMap((term) => {
      const distance = (degree - term) * power;
      const [back, shift] = [-channelStep * Math.floor(distance / wordBits), distance % wordBits];
      return [
        i16.shiftLeft(quotient.load(0, back), shift),
        i16.shiftRightUnsigned(quotient.load(0, back - channelStep), wordBits - shift),
      ];
    });
    return result.store([
      bits.and(
        parts.reduce((a, b) => bits.xor(a, b), words.load()),
        i16.of(allBits),
      ),
    ]);
  },
};

/** The CRCs of the two channels so far. */
export type Crcs = readonly [chroma: number, luma: number];

function advance([chroma, luma]: Crcs, words: Uint16Array, start: number, end: number): Crcs {
  for (let at = start; at < end; at += 2) {
    chroma = (chroma >> wordBits) ^ afterWord[(chroma ^ words[at]) & allBits];
    luma = (luma >> wordBits) ^ afterWord[(luma ^ words[at + 1]) & allBits];
  }
  return [chroma, luma];
}

/** CR0 and CR1 of both channels, for the line at `start`, given the CRCs of the line before's active words. */
export function crcWords(ofActive: Crcs, words: Uint16Array, start: number, { crcAt }: LineLayout): number[] {
  const [chroma, luma] = advance(ofActive, words, start, start + crcAt);
  return [guarded(chroma), guarded(luma), guarded(chroma >> 9), guarded(luma >> 9)];
}

/** Reserves its space now. The function that it gives later takes the address of a line's active words. */
export function activeCrcs(machine: Machine, { length, activeAt }: LineLayout): () => (address: number) => Crcs {
  const quotientWords = length - activeAt - remainderWords;
  // The quotient has zeros on both sides.
  const quotient = machine.reserve(2 * (quotientWords + 2 * remainderWords)) + 2 * remainderWords;
  const remainder = machine.reserve(2 * remainderWords);
  const rows = machine.place(Int32Array.of(0, quotient, quotient, 0, quotient + 2 * quotientWords, remainder));

  return () => {
    const divide = machine.bind(divideKernel);
    const [addresses, rest] = [
      new Int32Array(machine.buffer, rows, 6),
      new Uint16Array(machine.buffer, remainder, remainderWords),
    ];
    return (address) => {
      addresses[0] = address;
      addresses[3] = address + 2 * quotientWords;
      divide(rows, 0, quotientWords);
      divide(rows + 3 * Int32Array.BYTES_PER_ELEMENT, 0, remainderWords);
      return advance([0, 0], rest, 0, remainderWords);
    };
  };
}
