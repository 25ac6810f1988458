// Finds the words in a stream of bits. Ten ones and then twenty zeros occur nowhere but at the start of EAV and SAV.
import { allBits, reverseBits, wordBits } from '../raster/words.js';
import { descramble } from './scrambler.js';
import type { Unpacker } from './unpacker.js';

/** More than any line, so a span with no timing words in it has lost its alignment. */
const spanWords = 2 ** 16;
const preambleWords = 3;
/** The line's bits that are kept from before a span, for the descrambler; and the bytes that may be read after it. */
const [historyBytes, slackBytes] = [4, 16];
const spanBytes = (spanWords * wordBits) / 8 + slackBytes;

/** Makes `length` bytes of plain bits, lowest first, from the bytes of a file that follow `historyBytes`. */
type Decode = (file: DataView, plain: DataView, length: number) => void;

function wordAt(plain: DataView, bit: number): number {
  return (plain.getInt32(bit >> 3, true) >> (bit & 7)) & allBits;
}

/** Four words are five whole bytes, so each four lie at the same bits of theirs. */
function unpackSpan(plain: DataView, firstBit: number, words: Uint16Array, start: number, count: number): void {
  const pairs = new DataView(words.buffer);
  const [thirdByte, thirdBit] = [(firstBit + 20) >> 3, (firstBit + 20) & 7];
  for (let from = 0, to = 2 * start, end = 2 * (start + count); to < end; from += 5, to += 8) {
    const early = plain.getInt32(from, true) >> firstBit;
    const late = plain.getInt32(from + thirdByte, true) >> thirdBit;
    pairs.setInt32(to, (early & 0x3ff) | ((early << 6) & 0x3ff0000), true);
    pairs.setInt32(to + 4, (late & 0x3ff) | ((late << 6) & 0x3ff0000), true);
  }
}

function lastPreamble(words: Uint16Array): number {
  for (let at = words.length - preambleWords; at > 0; at--) {
    if (words[at] === allBits && words[at + 1] === 0 && words[at + 2] === 0) return at;
  }
  return 0;
}

function firstPreambleBit(plain: DataView, start: number, end: number): number | undefined {
  for (let bit = start; bit < end; bit++) {
    if (
      wordAt(plain, bit) === allBits &&
      wordAt(plain, bit + wordBits) === 0 &&
      wordAt(plain, bit + 2 * wordBits) === 0
    ) {
      // HD has two words of ones, and the line starts with the first.
      return bit - wordBits >= start && wordAt(plain, bit - wordBits) === allBits ? bit - wordBits : bit;
    }
  }
  return undefined;
}

/** Works a span at a time. After a slip, the alignment is found again at the next timing words. */
function alignedUnpacker(decode: Decode): Unpacker {
  const plain = new DataView(new ArrayBuffer(spanBytes));
  let [bytes, words] = [new Uint8Array(historyBytes), new Uint16Array()];
  /** Both count from the end of the history. */
  let [held, bit] = [0, 0];

  function append(piece: Uint8Array): void {
    if (historyBytes + held + piece.length + slackBytes > bytes.length) {
      const kept = bytes.subarray(0, historyBytes + held);
      bytes = new Uint8Array(2 * (kept.length + piece.length + slackBytes));
      bytes.set(kept);
      words = new Uint16Array(bytes.length);
    }
    bytes.set(piece, historyBytes + held);
    held += piece.length;
  }

  return (piece) => {
    if (piece) append(piece);
    let count = 0;
    for (;;) {
      const length = Math.min(spanWords, Math.floor((8 * held - bit) / wordBits));
      const isLast = length < spanWords;
      if (length === 0 || (isLast && piece)) break;
      const first = bit & 7;
      decode(new DataView(bytes.buffer, bit >> 3), plain, Math.ceil((first + length * wordBits) / 8));
      unpackSpan(plain, first, words, count, length);

      // What follows the last timing words is not known to be aligned, so it starts the next span.
      const trusted = lastPreamble(words.subarray(count, count + length));
      const slipped =
        trusted > 0 ? undefined : firstPreambleBit(plain, first + 1, first + (length - preambleWords) * wordBits);
      const bitsTaken =
        slipped === undefined ? wordBits * (trusted || length - (isLast ? 0 : preambleWords)) : slipped - first;
      count += Math.floor(bitsTaken / wordBits);
      bit += bitsTaken;
    }
    bytes.copyWithin(0, bit >> 3, historyBytes + held);
    held -= bit >> 3;
    bit &= 7;
    return words.subarray(0, count);
  };
}

export function serialUnpacker(): Unpacker {
  return alignedUnpacker(descramble);
}

/** Packed words come highest bit first, so the bytes are turned round on the way in, and the words on the way out. */
export function packedUnpacker(): Unpacker {
  const [ofByte, ofWord] = [8, wordBits].map((width) =>
    new Uint16Array(2 ** width).map((_, value) => reverseBits(value, width)),
  );
  const unpack = alignedUnpacker((file, plain, length) => {
    for (let at = 0; at < length; at++) plain.setUint8(at, ofByte[file.getUint8(historyBytes + at)]);
  });
  return (piece) => {
    const words = unpack(piece);
    for (let at = 0; at < words.length; at++) words[at] = ofWord[words[at]];
    return words;
  };
}
