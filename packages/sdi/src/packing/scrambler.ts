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

/** The code is linear. So the 40 bits are the sum of what the history and each word would give alone. */
function responses(input: number): Int32Array {
  const table = new Int32Array(2 * (allBits + 1));
  for (let bit = 1; bit <= allBits; bit *= 2) {
    const alone = encodeSlowly([0, 1, 2, 3, 4].map((each) => (each === input ? bit : 0)));
    for (let at = 0; at < 2 * bit; at++) table[2 * bit + at] = table[at] ^ alone[at % 2];
  }
  return table;
}

/** A function that scrambles words, four at a time, into five bytes. It is never reset between calls. */
export function createScrambler(): (words: Uint16Array, bytes: Uint8Array) => void {
  const [past, first, second, third, fourth] = [0, 1, 2, 3, 4].map(responses);
  let history = 0;
  return (words, bytes) => {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let last = history;
    for (let at = 0, to = 0; at < words.length; at += 4, to += 5) {
      const a = 2 * words[at];
      const b = 2 * words[at + 1];
      const low = first[a] ^ second[b] ^ past[2 * last];
      const high =
        first[a + 1] ^
        second[b + 1] ^
        third[2 * words[at + 2] + 1] ^
        fourth[2 * words[at + 3] + 1] ^
        past[2 * last + 1];
      view.setInt32(to, low | (high << 20), true);
      bytes[to + 4] = high >> 12;
      last = high >> wordBits;
    }
    history = last;
  };
}

/** A function that undoes the code. It needs no start: ten bits on, it is right, whichever way up the line is. */
export function createDescrambler(): (line: Uint8Array) => Uint8Array {
  const [near, far] = scramblerDelays;
  let [lastLevel, lastScrambled] = [0, 0];
  return (line) => {
    const plain = new Uint8Array(line.length);
    let [level, scrambled] = [lastLevel, lastScrambled];
    for (let at = 0; at < line.length; at++) {
      const byte = line[at];
      // The newest eight bits are above the sixteen before them.
      scrambled = (scrambled >> 8) | (((byte ^ (byte << 1) ^ level) & 0xff) << 16);
      level = byte >> 7;
      plain[at] = (scrambled ^ (scrambled << near) ^ (scrambled << far)) >> 16;
    }
    [lastLevel, lastScrambled] = [level, scrambled];
    return plain;
  };
}
