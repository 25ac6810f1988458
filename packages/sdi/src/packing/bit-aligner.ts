// Finds the words in a stream of bits. Ten ones and then twenty zeros occur nowhere but at the start of EAV and SAV.
import { allBits, reverseBits, wordBits } from '../raster/words.js';
import { createDescrambler } from './scrambler.js';
import { joined, type Unpacker } from './unpacker.js';

/** More than any line, so a span with no timing words in it has lost its alignment. */
const spanWords = 2 ** 14;
const preambleWords = 3;

function wordAt(bytes: Uint8Array, bit: number): number {
  return ((bytes[bit >> 3] | (bytes[(bit >> 3) + 1] << 8) | (bytes[(bit >> 3) + 2] << 16)) >> (bit & 7)) & allBits;
}

function lastPreamble(words: Uint16Array): number {
  for (let at = words.length - preambleWords; at > 0; at--) {
    if (words[at] === allBits && words[at + 1] === 0 && words[at + 2] === 0) return at;
  }
  return 0;
}

function firstPreambleBit(bytes: Uint8Array, start: number, end: number): number | undefined {
  for (let bit = start; bit < end; bit++) {
    if (
      wordAt(bytes, bit) === allBits &&
      wordAt(bytes, bit + wordBits) === 0 &&
      wordAt(bytes, bit + 2 * wordBits) === 0
    ) {
      // HD has two words of ones, and the line starts with the first.
      return bit - wordBits >= start && wordAt(bytes, bit - wordBits) === allBits ? bit - wordBits : bit;
    }
  }
  return undefined;
}

/** Words come lowest bit first. After a slip, the alignment is found again at the next timing words. */
function alignedUnpacker(decode: (piece: Uint8Array) => Uint8Array): Unpacker {
  let held: Uint8Array = new Uint8Array();
  let bit = 0;
  return (piece) => {
    const bytes = joined(held, piece && decode(piece));
    const words = new Uint16Array(Math.floor((8 * bytes.length) / wordBits));
    let count = 0;
    for (;;) {
      const span = words.subarray(count, count + Math.min(spanWords, Math.floor((8 * bytes.length - bit) / wordBits)));
      const isLast = span.length < spanWords;
      if (span.length === 0 || (isLast && piece)) break;
      for (let at = 0; at < span.length; at++) span[at] = wordAt(bytes, bit + at * wordBits);

      // What follows the last timing words is not known to be aligned, so it starts the next span.
      const trusted = lastPreamble(span);
      const end = bit + (span.length - preambleWords) * wordBits;
      const slipped = trusted > 0 ? undefined : firstPreambleBit(bytes, bit + 1, end);
      const taken =
        slipped === undefined
          ? trusted || span.length - (isLast ? 0 : preambleWords)
          : Math.floor((slipped - bit) / wordBits);
      count += taken;
      bit = slipped ?? bit + taken * wordBits;
    }
    held = bytes.slice(bit >> 3);
    bit &= 7;
    return words.subarray(0, count);
  };
}

export function serialUnpacker(): Unpacker {
  return alignedUnpacker(createDescrambler());
}

/** Packed words come highest bit first, so the bytes are turned round on the way in, and the words on the way out. */
export function packedUnpacker(): Unpacker {
  const [ofByte, ofWord] = [8, wordBits].map((width) =>
    new Uint16Array(2 ** width).map((_, value) => reverseBits(value, width)),
  );
  const unpack = alignedUnpacker((piece) => new Uint8Array(piece).map((byte) => ofByte[byte]));
  return (piece) => unpack(piece).map((word) => ofWord[word]);
}
