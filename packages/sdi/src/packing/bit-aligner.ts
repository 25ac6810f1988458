// Finds the words in a stream of bits. Ten ones and then twenty zeros occur nowhere but at the start of EAV and SAV.
import { argument, bits, blend, i16, i32, type Kernel, Machine, shuffle } from '@studioswing/engine/internal';
import { allBits, reverseBits, wordBits } from '../raster/words.js';
import { descrambleKernel } from './scrambler.js';
import type { Unpacker } from './unpacker.js';

/** More than any line, so a span with no timing words in it has lost its alignment. */
const spanWords = 2 ** 16;
const preambleWords = 3;
/** The line's bits that are kept from before a span, for the descrambler; and the bytes that a kernel may overrun it by. */
const [historyBytes, slackBytes] = [4, 32];
const spanBytes = (spanWords * wordBits) / 8 + slackBytes;

function wordAt(plain: DataView, bit: number): number {
  return (plain.getInt32(bit >> 3, true) >> (bit & 7)) & allBits;
}

/** Four words are five whole bytes, so each four lie at the same bits of theirs. The argument is the first bit. */
const unpackKernel: Kernel = {
  name: 'sdi_unpack',
  inputs: [5],
  outputs: [8],
  laneBytes: 8,
  body([plain], [words]) {
    // Each lane takes two words. Every other pair starts half way through a byte.
    const spread = shuffle(1, plain.load(), plain.load(), (byte) => Math.floor(2.5 * (byte >> 2)) + (byte % 4));
    const shifted = i32.shiftRightUnsigned(spread, argument.count(0));
    const pairs = shuffle(4, shifted, i32.shiftRightUnsigned(shifted, 4), (lane, lanes) => lane + (lane % 2) * lanes);
    return words.store([bits.and(blend(pairs, i32.shiftLeft(pairs, 16 - wordBits)), i16.of(allBits))]);
  },
};

const reverseBytesKernel: Kernel = {
  name: 'sdi_reverse_bytes',
  inputs: [1],
  outputs: [1],
  laneBytes: 1,
  body([input], [output]) {
    const swapped = [0x5555, 0x3333, 0x0f0f].reduce(
      (bytes, lower, stage) =>
        bits.select(i16.shiftRightUnsigned(bytes, 2 ** stage), i16.shiftLeft(bytes, 2 ** stage), i16.of(lower)),
      input.load(),
    );
    return output.store([swapped]);
  },
};

/** Gives the plain bits and the words of one span. `decode` makes plain bits, lowest first, from a file's. */
function spanReader(decode: Kernel): (file: Uint8Array, firstBit: number, count: number) => [DataView, Uint16Array] {
  const machine = new Machine();
  const [fileAt, plainAt, wordsAt, firstBitAt] = [spanBytes, spanBytes, 2 * spanWords, 4].map((bytes) =>
    machine.reserve(bytes),
  );
  const [decoding, unpacking] = [
    [fileAt + historyBytes, plainAt],
    [plainAt, wordsAt],
  ].map((rows) => machine.place(Int32Array.from(rows)));
  const [runDecode, unpack] = [decode, unpackKernel].map((kernel) => machine.bind(kernel));
  const memory = new Uint8Array(machine.buffer);
  return (file, firstBit, count) => {
    const length = Math.ceil((firstBit + count * wordBits) / 8);
    memory.set(file.subarray(0, historyBytes + length), fileAt);
    memory[firstBitAt] = firstBit;
    runDecode(decoding, 0, length);
    unpack(unpacking, firstBitAt, Math.ceil(count / 4));
    return [new DataView(machine.buffer, plainAt), new Uint16Array(machine.buffer, wordsAt, count)];
  };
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
function alignedUnpacker(decode: Kernel): Unpacker {
  const readSpan = spanReader(decode);
  let [bytes, words] = [new Uint8Array(historyBytes), new Uint16Array()];
  /** Both count from the end of the history. */
  let [held, bit] = [0, 0];

  function append(piece: Uint8Array): void {
    if (historyBytes + held + piece.length > bytes.length) {
      const kept = bytes.subarray(0, historyBytes + held);
      bytes = new Uint8Array(2 * (kept.length + piece.length));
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
      const [plain, span] = readSpan(bytes.subarray(bit >> 3), first, length);
      words.set(span, count);

      // What follows the last timing words is not known to be aligned, so it starts the next span.
      const trusted = lastPreamble(span);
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
  return alignedUnpacker(descrambleKernel);
}

/** Packed words come highest bit first, so the bytes are turned round on the way in, and the words on the way out. */
export function packedUnpacker(): Unpacker {
  const ofWord = new Uint16Array(allBits + 1).map((_, word) => reverseBits(word, wordBits));
  const unpack = alignedUnpacker(reverseBytesKernel);
  return (piece) => {
    const words = unpack(piece);
    for (let at = 0; at < words.length; at++) words[at] = ofWord[words[at]];
    return words;
  };
}
