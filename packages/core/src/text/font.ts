import { glyphs } from './glyphs.js';

/** The font's measures, in dots. */
export const font = { glyphWidth: 5, capitalHeight: 7, glyphHeight: 9, advance: 6 } as const;

/** A rectangle, by its top left corner. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export function textWidth(text: string, scale = 1): number {
  return Math.max(0, [...text].length * font.advance - (font.advance - font.glyphWidth)) * scale;
}

/**
 * One line of text as the boxes that are inked, with its top left corner at `x`, `y` and dots `scale` pixels square.
 * A character that the font lacks is drawn as a question mark.
 */
export function textBoxes(text: string, x: number, y: number, scale = 1): Box[] {
  return [...text].flatMap((character, place) =>
    (glyphs[character] ?? glyphs['?'] ?? '').split(' ').flatMap((dots, row) =>
      [...dots.matchAll(/#+/g)].map((run) => ({
        x: x + (place * font.advance + run.index) * scale,
        y: y + row * scale,
        width: run[0].length * scale,
        height: scale,
      })),
    ),
  );
}
