// The words of BT.656 and BT.1120, at 10 bits. An 8-bit word is the top eight of these.
import { codeLevels, type LineFlags } from '@studioswing/core';

export const wordBits = 10;
export const allBits = 2 ** wordBits - 1;
export const topEightBits = allBits - 3;

const levels = codeLevels('limited', wordBits);

/** The codes that are not reserved for timing. */
export const pictureCodes = levels.limits;

/** Blanking, by a word's place in the line: chroma first, then luma. */
export const blankingWords = [levels.chroma.zero, levels.luma.zero] as const;

/** What comes before the fourth word of EAV and SAV. */
export const timingPreamble = [allBits, 0, 0] as const;

export interface TimingFlags extends LineFlags {
  /** 1 in EAV, 0 in SAV. */
  readonly h: 0 | 1;
}

/** The fourth word: a one, F, V and H, four protection bits, and two zeros. */
export function timingWord({ f, v, h }: TimingFlags): number {
  return [1, f, v, h, v ^ h, f ^ h, f ^ v, f ^ v ^ h, 0, 0].reduce((word, bit) => 2 * word + bit);
}

const allFlags = ([0, 1] as const).flatMap((f) =>
  ([0, 1] as const).flatMap((v) => ([0, 1] as const).map((h) => ({ f, v, h }))),
);
const validWords = allFlags.map(timingWord);

export function countBits(word: number): number {
  return word === 0 ? 0 : 1 + countBits(word & (word - 1));
}

/** A timing word as it was received. It has no flags if it had more wrong bits than can be corrected. */
export interface ReadTiming {
  readonly flags?: TimingFlags;
  readonly corrected: boolean;
}

/**
 * The valid words differ in at least four bits, so one wrong bit is corrected and two are detected. `live` has the
 * bits that the bus carries. The two lowest are not protected.
 */
export function readTimingWord(word: number, live: number): ReadTiming {
  const wrongBits = validWords.map((valid) => countBits((valid ^ word) & live & topEightBits));
  const least = Math.min(...wrongBits);
  return least > 1 ? { corrected: false } : { flags: allFlags[wrongBits.indexOf(least)], corrected: least === 1 };
}

/** Nine bits, with the inverse of the ninth above them, which keeps the word clear of the reserved codes. */
export function guarded(nineBits: number): number {
  return (nineBits & 0x1ff) | (nineBits & 0x100 ? 0 : 0x200);
}

/** LN0 and LN1. */
export function lineNumberWords(line: number): number[] {
  return [guarded((line & 0x7f) << 2), guarded((line >> 7) << 2)];
}

export function readLineNumber(low: number, high: number): number {
  return ((low >> 2) & 0x7f) | (((high >> 2) & 0xf) << 7);
}

export function reverseBits(word: number, width: number): number {
  let reversed = 0;
  for (let bit = 0; bit < width; bit++) reversed = 2 * reversed + ((word >> bit) & 1);
  return reversed;
}

/** `2D8h`, as the standards write it. */
export function hex(word: number): string {
  return `${(word & allBits).toString(16).toUpperCase().padStart(3, '0')}h`;
}
