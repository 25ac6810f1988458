import { lineFlags, type System } from '@studioswing/core';
import { blankingWords, lineNumberWords, timingPreamble, timingWord } from './words.js';

/** Where things are in a line, in words from the start of its EAV. */
export interface LineLayout {
  /** HD interleaves a chroma and a luma channel, each with timing words, line number and CRC of its own. */
  readonly channels: 1 | 2;
  readonly lineNumberAt: number;
  readonly crcAt: number;
  readonly blankingAt: number;
  readonly savAt: number;
  readonly activeAt: number;
  readonly length: number;
}

export const timingLength = timingPreamble.length + 1;

export function lineLayout({ width, totalSamples }: System): LineLayout {
  const channels = width > 720 ? 2 : 1;
  const lineNumberAt = timingLength * channels;
  const [crcAt, blankingAt] = channels === 2 ? [lineNumberAt + 4, lineNumberAt + 8] : [lineNumberAt, lineNumberAt];
  const activeAt = 2 * (totalSamples - width);
  return {
    channels,
    lineNumberAt,
    crcAt,
    blankingAt,
    savAt: activeAt - timingLength * channels,
    activeAt,
    length: 2 * totalSamples,
  };
}

/** Fills a frame's words with a black raster: all but its picture and its CRCs. */
export function writeBlankRaster(system: System, raster: Uint16Array): void {
  const { channels, savAt, length } = lineLayout(system);
  const blank = new Uint16Array(length).map((_, word) => blankingWords[word % 2]);
  const inEachChannel = (words: readonly number[]): number[] =>
    words.flatMap((word) => new Array<number>(channels).fill(word));
  for (let line = 1; line <= system.totalLines; line++) {
    const start = (line - 1) * length;
    const timing = (h: 0 | 1): number[] => [...timingPreamble, timingWord({ ...lineFlags(system, line), h })];
    raster.set(blank, start);
    raster.set(inEachChannel([...timing(1), ...(channels === 2 ? lineNumberWords(line) : [])]), start);
    raster.set(inEachChannel(timing(0)), start + savAt);
  }
}
