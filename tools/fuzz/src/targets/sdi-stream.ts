// An input chooses some lines of a stream, how they are stored, and what goes wrong with the words and the bytes.
import { createSdiPacker, createSdiGenerator, decodeSdi, inspectSdi } from '@studioswing/sdi';
import { Choices } from '../choices.js';
import { captureDamage, inPieces } from '../damage.js';
import { remembered } from '../samples.js';

const systems = ['525', '625', '720p60'];
const packings = ['words', 'serial', 'packed', 'bytes', 'hex', 'csv'];

const twoFrames = remembered((system: string) => {
  const frame = createSdiGenerator('bars', { system }).frame(0);
  const words = new Uint16Array(2 * frame.length);
  for (const start of [0, frame.length]) words.set(frame, start);
  return words;
});

function overwritten(words: Uint16Array, at: number, values: readonly number[]): Uint16Array {
  words.set(values.slice(0, words.length - at), at);
  return words;
}

/** A place near the start of a line or of its picture, where the words that mean something are. */
function nearTiming(words: Uint16Array, choose: Choices): number {
  return Math.min(Math.max(0, words.indexOf(0x3ff, choose.below(words.length))) + choose.size(64) - 1, words.length);
}

const wordDamage: ((words: Uint16Array, choose: Choices) => Uint16Array)[] = [
  ...captureDamage,
  (words, choose) => overwritten(words, nearTiming(words, choose), [choose.below(1024)]),
  (words, choose) => overwritten(words, choose.below(words.length), [0x3ff, 0, 0, choose.below(1024)]),
  (words, choose) => {
    const packet = [0, 0x3ff, 0x3ff, choose.byte(), choose.byte(), choose.byte()];
    const repeats = choose.of([1, 2]);
    const inChannels = packet.flatMap((word) => new Array<number>(repeats).fill(word));
    return overwritten(words, nearTiming(words, choose), inChannels);
  },
  (words, choose) => {
    const [line, level] = [1 << (choose.byte() % 16), choose.of([0, 0xffff])];
    return words.map((word) => (word & ~line) | (level & line));
  },
  (words) => words.map((_, at) => words[at ^ 1]),
];

function stored(words: Uint16Array, packing: string): Uint8Array {
  if (packing !== 'csv') return createSdiPacker({ packing })(words.subarray(0, words.length & ~3));
  // Text is slow, and a dozen lines are enough to lock to.
  const rows = Array.from(words.subarray(0, 20_000), (word, at) => `${at},5;${word}\r\n`);
  return new TextEncoder().encode(`Time;Data\r\n${rows.join('')}`);
}

export function seeds(): Uint8Array[] {
  return [
    ...packings.map((_, packing) => Uint8Array.of(0, packing, 0, 0, 0, 0, 0, 0, 150)),
    Uint8Array.of(1, 0, 1, 0, 0, 0, 0, 0, 180, 0, 8, 0, 0, 0, 160, 0, 0x41, 1, 4),
    Uint8Array.of(2, 0, 1, 0, 0, 0, 0, 0, 190),
    Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 255),
    Uint8Array.of(2, 1, 0, 0, 0, 0, 0, 0, 180),
  ];
}

export async function run(input: Buffer): Promise<void> {
  const choose = new Choices(input);
  const [whole, packing] = [twoFrames(choose.of(systems)), choose.of(packings)];
  const isInspected = choose.byte() === 1;
  const options = { system: choose.of([undefined, undefined, ...systems]) };
  const pieceBytes = choose.of([1 << 20, 4099]);
  const start = choose.below(whole.length);
  const some = whole.slice(start, start + choose.size(whole.length));
  const damagesBytes = choose.of([false, true]);

  const words = damagesBytes ? some : choose.apply(wordDamage, some);
  const pieces = inPieces(choose.apply<Uint8Array>(captureDamage, stored(words, packing)), pieceBytes);
  if (isInspected) return void (await inspectSdi(pieces, options));
  const frames = (await decodeSdi(pieces, options)).frames();
  while (!(await frames.next()).done);
}
