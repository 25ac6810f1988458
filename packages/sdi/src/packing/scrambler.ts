// The channel code of SDI: a scrambler, x^9 + x^4 + 1, and then NRZI, x + 1. Words go lowest bit first.
import { allBits, wordBits } from '../raster/words.js';

const scramblerDelays = [5, 9];

/** The line's next 40 bits, as two halves, from its last ten bits and four words. */
function encodeSlowly([history, ...words]: readonly number[]): number[] {
  const bitsOf = (word: number): number[] => Array.from({ length: wordBits }, (_, bit) => (word >> bit) & 1);
  const line = bitsOf(history);
  const scrambledAt = (back: number): number => line[line.length - back] ^ line[line.length - back - 1];
  for (const bit of words.flatMap(bitsOf)) {
    line.push(scramblerDelays.reduce((sum, delay) => sum ^ scrambledAt(delay), bit) ^ line[line.length - 1]);
  }
  return [1, 3].map((word) =>
    line.slice(word * wordBits, (word + 2) * wordBits).reduceRight((half, bit) => 2 * half + bit),
  );
}

/**
 * The code is linear, so the 40 bits are the sum of what the history and each word would give alone. This has the two
 * halves of that for each value of each of the five. One table that is a constant is what V8 reads fastest.
 */
const responses = new Int32Array(5 * 2 * (allBits + 1));
const responseAt = (input: number, word: number): number => (input << 11) | ((word & 0x3ff) << 1);

for (let input = 0; input < 5; input++) {
  for (let bit = 1; bit <= allBits; bit *= 2) {
    const alone = encodeSlowly([0, 1, 2, 3, 4].map((each) => (each === input ? bit : 0)));
    for (let at = 0; at < 2 * bit; at++) {
      responses[responseAt(input, bit) + at] = responses[responseAt(input, 0) + at] ^ alone[at % 2];
    }
  }
}

function scramble(words: DataView, bytes: DataView, history: number): number {
  for (let from = 0, to = 0, end = words.byteLength; from < end; from += 8, to += 5) {
    const early = words.getInt32(from, true);
    const late = words.getInt32(from + 4, true);
    const past = responseAt(0, history);
    const first = responseAt(1, early);
    const second = responseAt(2, early >> 16);
    const lateHalf = responses[responseAt(3, late) | 1] ^ responses[responseAt(4, late >> 16) | 1];
    const low = responses[first] ^ responses[second] ^ responses[past];
    const high = responses[first | 1] ^ responses[second | 1] ^ lateHalf ^ responses[past | 1];
    bytes.setInt32(to, low | (high << 20), true);
    bytes.setUint8(to + 4, high >> 12);
    history = high >> 10;
  }
  return history;
}

/** A function that scrambles words, four at a time, into five bytes. It is never reset between calls. */
export function createScrambler(): (words: Uint16Array, bytes: Uint8Array) => void {
  const viewOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): DataView =>
    new DataView(buffer, byteOffset, byteLength);
  let history = 0;
  return (words, bytes) => {
    history = scramble(viewOf(words), viewOf(bytes), history);
  };
}

/**
 * Undoes the code, 32 bits at a time, on all of `line` but its first four bytes, which are the bits that came before.
 * It needs no other start, and gives the same whichever way up the line is.
 */
export function descramble(line: DataView, plain: DataView, length: number): void {
  const [near, far] = scramblerDelays;
  let levels = line.getInt32(0, true);
  let earlier = levels ^ (levels << 1);
  for (let at = 0; at < length; at += 4) {
    const next = line.getInt32(at + 4, true);
    const scrambled = next ^ (next << 1) ^ (levels >>> 31);
    const carried = (earlier >>> (32 - near)) ^ (earlier >>> (32 - far));
    plain.setInt32(at, scrambled ^ (scrambled << near) ^ (scrambled << far) ^ carried, true);
    levels = next;
    earlier = scrambled;
  }
}
