import { lineFlags } from '@studioswing/core';
import { lineLayout } from '../raster/layout.js';
import { allBits, blankingWords, hex, pictureCodes } from '../raster/words.js';
import type { Line } from '../receive/lines.js';
import type { Lock } from '../receive/lock.js';
import { type Packet, readPacket } from './ancillary.js';

/** Words that are wrong in one way, told as one fault at the first of them. */
function report(
  { fault, words }: Line,
  code: Parameters<Line['fault']>[0],
  places: readonly number[],
  what: string,
): void {
  if (places.length === 0) return;
  const first = places.reduce((a, b) => Math.min(a, b));
  const others = places.length > 1 ? `, the first of ${places.length} on this line` : '';
  fault(code, first, `${hex(words[first])} is ${what}${others}`);
}

/** Whether line blanking has luma's level where chroma's should be, and the reverse. */
export function hasSwappedBlanking({ system, bus }: Lock, { words }: Line): boolean {
  const { blankingAt, savAt } = lineLayout(system);
  return words
    .subarray(blankingAt, savAt)
    .every((word, at) => ((word ^ blankingWords[(at + 1) % 2]) & bus.timing.live) === 0);
}

/** Checks all of a whole line but its timing words. With `swapped` luma and chroma, blanking is expected swapped too. */
export function checkContents(
  lock: Lock,
  line: Line,
  swapped: boolean,
  onPacket: (packet: Packet, word: number) => void,
): void {
  const { words, number, fault } = line;
  const { channels, blankingAt, savAt, activeAt, length } = lineLayout(lock.system);
  const { live } = lock.bus.timing;
  const reserved: number[] = [];
  const isReserved = (at: number): boolean =>
    (words[at] & allBits) < pictureCodes.min || (words[at] & allBits) > pictureCodes.max;

  function notBlank(start: number, end: number): number[] {
    const places: number[] = [];
    for (let channel = 0; channel < channels; channel++) {
      for (let at = start + channel; at < end; at += channels) {
        if (((words[at] ^ blankingWords[(at + Number(swapped)) % 2]) & live) === 0) continue;
        const packet = readPacket(words, at, channels, end, live);
        if (!packet) {
          (isReserved(at) ? reserved : places).push(at);
          continue;
        }
        onPacket(packet, at);
        if (!packet.intact) {
          fault(
            'ancillary-checksum',
            at,
            `the packet with DID ${hex(packet.did).slice(1)} is cut off, or has a wrong checksum`,
          );
        }
        at += (packet.length - 1) * channels;
      }
    }
    return places;
  }

  report(line, 'blanking', notBlank(blankingAt, savAt), 'not the blanking level');
  if (lineFlags(lock.system, number).v === 1) {
    report(line, 'field-blanking-data', notBlank(activeAt, length), 'not the blanking level');
  } else for (let at = activeAt; at < length; at++) if (isReserved(at)) reserved.push(at);
  // A stuck line makes reserved codes of its own.
  if (lock.bus.stuck.length === 0) report(line, 'reserved-codes', reserved, 'reserved for timing');
}
