import { codeLevels } from '@studioswing/core';
import {
  type Canvas,
  type CodeSpace,
  drawText,
  font,
  type Ink,
  limitsInCodes,
  type Point,
  textWidth,
} from '@studioswing/core/internal';

export const inks = {
  ground: [14, 16, 20],
  rule: [46, 51, 60],
  strongRule: [96, 104, 118],
  limit: [122, 78, 30],
  label: [160, 168, 182],
  luma: [170, 255, 190],
  red: [255, 92, 84],
  green: [88, 240, 110],
  blue: [104, 150, 255],
} as const satisfies Record<string, Ink>;

export const rgbLanes = [
  { name: "R'", ink: inks.red },
  { name: "G'", ink: inks.green },
  { name: "B'", ink: inks.blue },
] as const;

/** An opaque pixel as a 32-bit view of a canvas holds it. */
export function packed(ink: readonly number[]): number {
  return new Uint32Array(Uint8ClampedArray.of(...ink, 255).buffer)[0];
}

export function blend(from: Ink, to: Ink, part: number): Ink {
  const [red, green, blue] = from.map((start, index) => start + (to[index] - start) * part);
  return [red, green, blue];
}

/** Pixels to a dot of the font, which is also the unit of every margin. */
export function dotSize({ width, height }: Canvas): number {
  return Math.max(1, Math.round(Math.min(width / 640, height / 360)));
}

/** Text centred on `y`. `align` is 0 to start at `x`, 1 to end there, and 0.5 to straddle it. */
export function label(canvas: Canvas, text: string, [x, y]: Point, align: number, ink: Ink = inks.label): void {
  const dot = dotSize(canvas);
  drawText(canvas, text, [x - align * textWidth(text, dot), y - (font.capitalHeight * dot) / 2], ink, dot);
}

/** The scope's name at the top left and, where there is room, how it reads the picture at the top right. */
export function heading(canvas: Canvas, name: string, { matrix, range, depth }: CodeSpace): void {
  const dot = dotSize(canvas);
  const reading = `${matrix} ${range} ${depth}-bit`;
  label(canvas, name, [4 * dot, 8 * dot], 0);
  if (textWidth(`${name}   ${reading}`, dot) > canvas.width) return;
  label(canvas, reading, [canvas.width - 4 * dot, 8 * dot], 1, inks.strongRule);
}

export interface LevelMark {
  readonly code: number;
  readonly ink: Ink;
  readonly percent?: number;
}

/** The graticule of a level axis `pixels` long: black, white, steps between them, and the limits of EBU R 103. */
export function levelMarks({ range, depth }: CodeSpace, pixels: number): LevelMark[] {
  const { zero, span } = codeLevels(range, depth).luma;
  const { min, max } = limitsInCodes('r103', range, depth);
  const steps = (pixels < 120 ? [0, 50, 100] : [0, 25, 50, 75, 100]).map((percent) => ({
    code: Math.round(zero + (span * percent) / 100),
    ink: percent % 100 === 0 ? inks.strongRule : inks.rule,
    percent,
  }));
  return [...steps, ...[min, max].map((code) => ({ code, ink: inks.limit }))];
}
