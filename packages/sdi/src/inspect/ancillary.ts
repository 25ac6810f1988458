// Ancillary packets, BT.1364: a flag, two words that say what it is, a count, the data, and a checksum.
import { allBits, guarded, topEightBits } from '../raster/words.js';

const flag = [0, allBits, allBits];
const headerLength = flag.length + 3;

export interface Packet {
  readonly did: number;
  /** The secondary ID; or from a DID of 80h up, the block's number. */
  readonly sdid: number;
  readonly dataCount: number;
  /** From its flag to its checksum, in words of its channel. */
  readonly length: number;
  readonly intact: boolean;
}

/** The packet at `at`, if one starts there. Its words are `step` apart, and the space for it stops at `end`. */
export function readPacket(
  words: Uint16Array,
  at: number,
  step: number,
  end: number,
  live: number,
): Packet | undefined {
  const room = Math.ceil((end - at) / step);
  const word = (index: number): number => words[at + index * step] & live;
  if (room <= headerLength || flag.some((each, index) => (word(index) ^ each) & live & topEightBits)) return undefined;

  const [did, sdid, dataCount] = [0, 1, 2].map((index) => word(flag.length + index) & 0xff);
  const length = headerLength + dataCount + 1;
  if (length > room) return { did, sdid, dataCount, length: room, intact: false };
  let sum = 0;
  for (let index = flag.length; index < length - 1; index++) sum += word(index);
  return { did, sdid, dataCount, length, intact: (guarded(sum) & live) === word(length - 1) };
}
