// The channel code of SDI: a scrambler, x^9 + x^4 + 1, and then NRZI, x + 1. Words go lowest bit first.
//
// The code is linear. So each 32 bits of the line are the sum of what their own plain bits give from a start of zeros,
// which vectors work out side by side, and what the ten bits before them give, which is a table's.
import { bits, i16, i32, type Kernel, Machine, shuffle, type Value } from '@studioswing/engine/internal';
import { allBits, wordBits } from '../raster/words.js';

const scramblerDelays = [5, 9];
const laneBits = 32;
const historyShift = laneBits - wordBits;

/** Four words to five bytes. */
const packKernel: Kernel = {
  name: 'sdi_pack',
  inputs: [8],
  outputs: [5],
  laneBytes: 8,
  body([words], [plain]) {
    const zero = i32.of(0);
    const pairs = i32.addDot(zero, bits.and(words.load(), i16.of(allBits)), i32.of(1 | (1 << (16 + wordBits))));
    // A pair has three bytes, and shares the middle one of the five with the other pair.
    const placed = (value: Value, pair: number): Value =>
      shuffle(1, value, zero, (byte, lanes) => {
        const [group, own] = [Math.floor(byte / 5), (byte % 5) - 2 * pair];
        return 8 * group < lanes && own >= 0 && own < 3 ? 8 * group + 4 * pair + own : lanes;
      });
    return plain.store([bits.or(placed(pairs, 0), placed(i32.shiftLeft(pairs, 4), 1))]);
  },
};

/** Feedback through some delays is the same as feeding forward through them, then through twice them, and so on. */
function fedBack(value: Value, delays: readonly number[]): Value {
  const within = delays.filter((delay) => delay < laneBits);
  if (within.length === 0) return value;
  const fedForward = within.reduce((sum, delay) => bits.xor(sum, i32.shiftLeft(value, delay)), value);
  return fedBack(
    fedForward,
    delays.map((delay) => 2 * delay),
  );
}

const scrambleLanesKernel: Kernel = {
  name: 'sdi_scramble_lanes',
  inputs: [1],
  outputs: [1],
  laneBytes: 1,
  body: ([plain], [line]) => line.store([fedBack(fedBack(plain.load(), scramblerDelays), [1])]),
};

/** By the line's last ten bits: its next 32 if the plain bits are zeros, and the 32 after those. */
const nextLane = new Int32Array(allBits + 1).map((_, history) => {
  let [line, lane] = [history, 0];
  for (let bit = 0; bit < laneBits; bit++) {
    const scrambled = line ^ (line << 1);
    const level =
      scramblerDelays.reduce((sum, delay) => sum ^ (scrambled >> (wordBits - delay)), line >> (wordBits - 1)) & 1;
    line = (line >> 1) | (level << (wordBits - 1));
    lane |= level << bit;
  }
  return lane;
});
const laneAfterNext = nextLane.map((lane) => nextLane[lane >>> historyShift]);

/** Adds what each lane owes to those before it. Taking two at a time halves the waiting for the table. */
function chain(lanes: Int32Array, count: number, history: number): void {
  for (let at = 0; at < count; at += 2) {
    const first = lanes[at];
    const second = lanes[at + 1] ^ nextLane[first >>> historyShift] ^ laneAfterNext[history];
    lanes[at] = first ^ nextLane[history];
    lanes[at + 1] = second;
    history = second >>> historyShift;
  }
}

/** Words taken at a time: few enough to stay in the cache. */
const stretch = 8192;

/** A function that scrambles words, four at a time, into five bytes. It is never reset between calls. */
export function createScrambler(): (words: Uint16Array, bytes: Uint8Array) => void {
  const machine = new Machine();
  const [wordsAt, lineAt] = [machine.reserve(2 * stretch), machine.reserve(2 * stretch)];
  const scrambleLanes = machine.record([
    { kernel: packKernel, rows: [wordsAt, lineAt], args: 0, count: stretch / 4 },
    { kernel: scrambleLanesKernel, rows: [lineAt, lineAt], args: 0, count: (stretch * wordBits) / 8 },
  ]);
  const { buffer } = machine;
  const own = new Uint16Array(buffer, wordsAt, stretch);
  const [line, lanes] = [new Uint8Array(buffer, lineAt), new Int32Array(buffer, lineAt)];
  let history = 0;
  return (words, bytes) => {
    for (let at = 0; at < words.length; at += stretch) {
      const some = words.subarray(at, at + stretch);
      const length = (some.length * wordBits) / 8;
      own.set(some);
      scrambleLanes();
      chain(lanes, Math.ceil(length / 4), history);
      bytes.set(line.subarray(0, length), (at * wordBits) / 8);
      history = (line[length - 1] << 2) | (line[length - 2] >> 6);
    }
  };
}

/**
 * Undoes the code, 32 bits to a lane. It reads the four bytes before its input, which are the bits that came before.
 * It needs no other start, and gives the same whichever way up the line is.
 */
export const descrambleKernel: Kernel = {
  name: 'sdi_descramble',
  inputs: [1],
  outputs: [1],
  laneBytes: 1,
  body([line], [plain]) {
    const delayed = (own: Value, before: Value, delay: number): Value =>
      bits.xor(i32.shiftLeft(own, delay), i32.shiftRightUnsigned(before, laneBits - delay));
    const [levels, levelsBefore] = [line.load(), line.load(0, -4)];
    const scrambled = bits.xor(levels, delayed(levels, levelsBefore, 1));
    const scrambledBefore = bits.xor(levelsBefore, i32.shiftLeft(levelsBefore, 1));
    return plain.store([
      scramblerDelays.reduce((sum, delay) => bits.xor(sum, delayed(scrambled, scrambledBefore, delay)), scrambled),
    ]);
  },
};
