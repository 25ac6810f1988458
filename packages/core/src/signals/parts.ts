// Short ways to write the parts of a signal.

import { font, textBoxes, textWidth } from '../text/font.js';
import { type Clock, type Condition, type FormatVariable, type Paint, paintWhite } from './signal.js';

/** R'G'B' with black at 0 and white at 1. */
export function rgb(red: number, green: number, blue: number): Paint {
  const parts = (value: number): number => Math.round(value * paintWhite);
  return { rgb: [parts(red), parts(green), parts(blue)] };
}

export function grey(level: number): Paint {
  return rgb(level, level, level);
}

export function is(of: FormatVariable | Clock, value: number): Condition {
  return { of, from: value, to: value + 1 };
}

/** Holds when the digit at `place`, counted from the units, is `value`. */
export function digit(of: FormatVariable | Clock, place: number, value: number, base = 10): Condition {
  const unit = base ** place;
  return { of, period: base * unit, from: value * unit, to: (value + 1) * unit };
}

/** Holds when the bit at `place` is set. */
export function bit(of: FormatVariable | Clock, place: number): Condition {
  return digit(of, place, 1, 2);
}

/** One line of text as a stencil's rows. There are always nine, with room for descenders. */
export function lettering(text: string): string[] {
  const rows = Array.from({ length: font.glyphHeight }, () => new Array<string>(textWidth(text)).fill('.'));
  for (const { x, y, width } of textBoxes(text, 0, 0)) rows[y].fill('#', x, x + width);
  return rows.map((cells) => cells.join(''));
}

/** Which of R', G' and B' are on in each of the eight colour bars, from white to black. */
// prettier-ignore
export const barColours = [[1, 1, 1], [1, 1, 0], [0, 1, 1], [0, 1, 0], [1, 0, 1], [1, 0, 0], [0, 0, 1], [0, 0, 0]] as const;
