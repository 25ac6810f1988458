import { timingLength } from '../raster/layout.js';
import {
  allBits,
  countBits,
  type ReadTiming,
  readTimingWord,
  reverseBits,
  timingPreamble,
  topEightBits,
  wordBits,
} from '../raster/words.js';

/** Reads timing words on a bus, of which only the `live` bits can be believed. */
class TimingReader {
  readonly channels: 1 | 2;
  readonly live: number;
  readonly #readings: ReadTiming[] = [];

  constructor(channels: 1 | 2, live: number) {
    this.channels = channels;
    this.live = live;
  }

  /** The words of an EAV or a SAV. */
  get length(): number {
    return timingLength * this.channels;
  }

  hasPreamble(words: Uint16Array, at: number): boolean {
    if (at + this.length > words.length) return false;
    for (let word = 0; word < timingPreamble.length * this.channels; word++) {
      if ((words[at + word] ^ timingPreamble[Math.floor(word / this.channels)]) & this.live & topEightBits) {
        return false;
      }
    }
    return true;
  }

  /** The fourth word of one channel of the EAV or SAV at `at`. */
  read(words: Uint16Array, at: number, channel: number): ReadTiming {
    const word = words[at + timingPreamble.length * this.channels + channel] & allBits;
    return (this.#readings[word] ??= readTimingWord(word, this.live));
  }

  /** The flags at `at`, from either channel, if timing words are there and can be read. */
  flagsAt(words: Uint16Array, at: number): ReadTiming['flags'] {
    return this.hasPreamble(words, at)
      ? (this.read(words, at, 0).flags ?? this.read(words, at, this.channels - 1).flags)
      : undefined;
  }

  /** The place of the next EAV from `from` on, or -1. */
  nextEav(words: Uint16Array, from: number): number {
    const ones = this.live & topEightBits;
    for (let at = from; at < words.length; at++) {
      if ((words[at] & ones) === ones && this.flagsAt(words, at)?.h === 1) return at;
    }
    return -1;
  }

  eavsIn(words: Uint16Array): number[] {
    const places: number[] = [];
    for (let at = this.nextEav(words, 0); at >= 0; at = this.nextEav(words, at + this.length)) places.push(at);
    return places;
  }
}

/** How the words were carried. */
export interface Bus {
  readonly timing: TimingReader;
  readonly depth: 8 | 10;
  readonly reversed: boolean;
  /** Data lines that never change, numbered from 0 on the bus as it was captured. */
  readonly stuck: readonly { readonly line: number; readonly level: number }[];
  /** From the captured words to 10-bit words the right way round, where they are not so already. */
  readonly translation?: Uint16Array;
  /** The usual distance from one EAV to the next, and how many times it was seen. */
  readonly lineLength: number;
  readonly lineCount: number;
}

/** Puts words through a bus's translation, in place. */
export function translate(words: Uint16Array, table: Uint16Array): Uint16Array {
  for (let at = 0, mask = table.length - 1; at < words.length; at++) words[at] = table[words[at] & mask];
  return words;
}

const mostStuckLines = 2;
const shortestLine = 256;

function commonestSpacing(places: readonly number[]): Pick<Bus, 'lineLength' | 'lineCount'> {
  const counts = new Map<number, number>();
  for (let index = 1; index < places.length; index++) {
    const spacing = places[index] - places[index - 1];
    if (spacing >= shortestLine) counts.set(spacing, (counts.get(spacing) ?? 0) + 1);
  }
  const [lineLength, lineCount] = [...counts].reduce((a, b) => (b[1] > a[1] ? b : a), [0, 0]);
  return { lineLength, lineCount };
}

/** Works out the bus from some of its words. Timing words toggle every data line, so one that stays put is stuck. */
export function identifyBus(words: Uint16Array): Bus | undefined {
  let [everHigh, alwaysHigh] = [0, allBits];
  for (let at = words.length - 1; at >= 0; at--) {
    everHigh |= words[at] & allBits;
    alwaysHigh &= words[at];
  }
  const width = everHigh > 0xff ? wordBits : 8;
  // Eight bits on a 10-bit bus leave its two lowest lines at zero.
  const unused = width === wordBits && (everHigh & ~topEightBits) === 0 ? allBits - topEightBits : 0;
  const stuckBits = (2 ** width - 1) & ~unused & (~everHigh | alwaysHigh);
  if (countBits(stuckBits) > mostStuckLines) return undefined;
  const stuck = [...new Array(width).keys()]
    .filter((line) => (stuckBits >> line) & 1)
    .map((line) => ({ line, level: (alwaysHigh >> line) & 1 }));

  const candidates = [false, true].flatMap((reversed) => {
    const turned = (word: number): number => (reversed ? reverseBits(word, width) : word) << (wordBits - width);
    const translation =
      reversed || width === 8 ? new Uint16Array(2 ** width).map((_, word) => turned(word)) : undefined;
    const right = translation ? translate(words.slice(), translation) : words;
    const live = turned(2 ** width - 1 - stuckBits - unused);
    return ([1, 2] as const).map((channels): Bus => {
      const timing = new TimingReader(channels, live);
      const clean = timing.eavsIn(right).filter((at) => !timing.read(right, at, 0).corrected);
      return {
        timing,
        depth: width === 8 || unused ? 8 : 10,
        reversed,
        stuck,
        translation,
        ...commonestSpacing(clean),
      };
    });
  });
  const best = candidates.reduce((a, b) => (b.lineCount > a.lineCount ? b : a));
  return best.lineCount >= 2 ? best : undefined;
}
