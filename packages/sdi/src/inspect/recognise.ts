// Which test signal a raster holds, and whether its components have changed places.
import { signals, type System } from '@studioswing/core';
import { createSdiGenerator } from '../encoder.js';
import { lineLayout } from '../raster/layout.js';
import { blankingWords } from '../raster/words.js';
import type { Lock } from '../receive/lock.js';

/** What a word's place in Cb Y Cr Y is changed by, under each way of mixing up the components. */
const swaps = {
  none: (word: number) => word,
  'cb-cr-swapped': (word: number) => (word % 2 === 0 ? word ^ 2 : word),
  'y-c-swapped': (word: number) => word ^ 1,
};

export type Swap = keyof typeof swaps;

/** Signals that are the same in each frame, or go between two pictures. The second is that of this frame. */
const secondPictures: Partial<Record<string, number>> = { 'bt801-2': 200, rp178: 1 };
const patterns = ['bars', 'rp219', 'pluge', 'rp178'];

export interface Recognition {
  readonly name: string;
  readonly swap: Swap;
  /** The signal's rasters: one, or the two that it goes between. */
  readonly rasters: readonly Uint16Array[];
}

/** Calls `differs` for each active word of these lines that is not the signal's, and says how many there were. */
export function compare(
  system: System,
  [received, right]: readonly Uint16Array[],
  { lines, swap, live }: { lines: readonly number[]; swap: Swap; live: number },
  differs?: (line: number, word: number, right: number) => void,
): number {
  const { activeAt, length } = lineLayout(system);
  const sourceOf = swaps[swap];
  let count = 0;
  for (const line of lines) {
    const start = (line - 1) * length + activeAt;
    for (let word = 0; word < length - activeAt; word++) {
      if (((received[start + word] ^ right[start + sourceOf(word)]) & live) === 0) continue;
      count++;
      differs?.(line, activeAt + word, right[start + sourceOf(word)]);
    }
  }
  return count;
}

/** A signal is recognised if, on a few lines, the wrong words are under a quarter of its words that are not black. */
export function recognise(
  { system, bus }: Lock,
  raster: Uint16Array,
  wholeLines: readonly number[],
): Recognition | undefined {
  const {
    depth,
    timing: { live },
  } = bus;
  const lines = wholeLines.filter((_, index) => index % Math.ceil(wholeLines.length / 16) === 0);
  const black = new Uint16Array(raster.length).map((_, word) => blankingWords[word % 2]);
  const known = signals.filter(({ name, systems }) => systems?.includes(system.name) ?? patterns.includes(name));

  let best: (Recognition & { misfit: number }) | undefined;
  for (const { name } of known) {
    const generator = createSdiGenerator(name, {
      system: system.name,
      depth: lineLayout(system).channels === 1 ? depth : 10,
    });
    const right = generator.frame(0);
    const telling = compare(system, [right, black], { lines, swap: 'none', live });
    for (const swap of Object.keys(swaps) as Swap[]) {
      // The plainer story wins a near tie: RP 178 is BT.801's check field with luma and chroma swapped.
      const misfit = compare(system, [raster, right], { lines, swap, live }) / telling + (swap === 'none' ? 0 : 0.05);
      if (!(misfit < (best?.misfit ?? 0.25))) continue;
      const later = secondPictures[name];
      const rasters = [
        right.slice(),
        ...(later === undefined ? [] : [createSdiGenerator(name, { system: system.name }).frame(later)]),
      ];
      best = { name, swap, rasters, misfit };
    }
  }
  return best;
}
