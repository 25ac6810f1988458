import type { Size } from '../format/geometry.js';
import { type Box, textBoxes } from './font.js';

/** Four bytes a pixel, R', G', B' and alpha, with no padding: the shape of a browser's `ImageData`. */
export interface Canvas extends Size {
  readonly data: Uint8Array | Uint8ClampedArray;
}

/** R', G' and B' from 0 to 255. */
export type Ink = readonly [red: number, green: number, blue: number];

export type Point = readonly [x: number, y: number];

export function createCanvas(width: number, height: number): Canvas & { readonly data: Uint8Array } {
  return { width, height, data: new Uint8Array(4 * width * height) };
}

/** Like all drawing, this is opaque, and leaves out what falls beyond the canvas. */
export function fillBox({ width, height, data }: Canvas, box: Box, [red, green, blue]: Ink): void {
  const [left, right] = [Math.max(0, Math.round(box.x)), Math.min(width, Math.round(box.x + box.width))];
  const [top, bottom] = [Math.max(0, Math.round(box.y)), Math.min(height, Math.round(box.y + box.height))];
  for (let y = top; y < bottom; y++) {
    for (let at = 4 * (y * width + left); at < 4 * (y * width + right); at += 4) {
      data[at] = red;
      data[at + 1] = green;
      data[at + 2] = blue;
      data[at + 3] = 255;
    }
  }
}

export function drawLine(canvas: Canvas, [x0, y0]: Point, [x1, y1]: Point, ink: Ink): void {
  const steps = Math.max(1, Math.ceil(Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0))));
  for (let step = 0; step <= steps; step++) {
    const [x, y] = [x0 + ((x1 - x0) * step) / steps, y0 + ((y1 - y0) * step) / steps];
    fillBox(canvas, { x, y, width: 1, height: 1 }, ink);
  }
}

/** A closed figure through the points. */
export function drawOutline(canvas: Canvas, points: readonly Point[], ink: Ink): void {
  points.forEach((point, index) => drawLine(canvas, point, points[(index + 1) % points.length], ink));
}

export function drawText(canvas: Canvas, text: string, [x, y]: Point, ink: Ink, scale = 1): void {
  for (const box of textBoxes(text, Math.round(x), Math.round(y), scale)) fillBox(canvas, box, ink);
}
