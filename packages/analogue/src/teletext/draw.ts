import { createFrame, type Frame, StudioswingError, videoFormat } from '@studioswing/core';
import { font } from '@studioswing/core/internal';
import { type Cell, pageCells, type TeletextDisplayOptions } from './cells.js';
import { glyphOf, glyphRows } from './glyphs.js';
import { columns, rowCount, type TeletextPage } from './page.js';

/** How a page is drawn. */
export interface TeletextDrawOptions extends TeletextDisplayOptions {
  /** A whole number by which to enlarge the picture, which is 480x500 at 1. */
  readonly scale?: number;
}

/** Each dot of the font is two pixels square. */
const [cellWidth, cellHeight] = [2 * font.advance, 2 * glyphRows];
/** Where a mosaic's three bands end. */
const bandEnds = [6, 14, cellHeight];
const separation = 2;

type Ink = (x: number, y: number) => boolean;

/** Half a dot fills each corner where two dots meet diagonally, which is how teletext receivers round their letters. */
function characterInk(character: string): Ink {
  const rows = glyphOf(character) ?? [];
  const dot = (x: number, y: number): boolean => rows[y]?.[x - 1] === '#';
  return (pixelX, pixelY) => {
    const [x, y] = [pixelX >> 1, pixelY >> 1];
    const [nearX, nearY] = [x + (pixelX % 2 ? 1 : -1), y + (pixelY % 2 ? 1 : -1)];
    return dot(x, y) || (dot(nearX, y) && dot(x, nearY) && !dot(nearX, nearY));
  };
}

function mosaicInk({ blocks, separated }: NonNullable<Cell['mosaic']>): Ink {
  const blockWidth = cellWidth / 2;
  return (x, y) => {
    const band = bandEnds.findIndex((end) => y < end);
    if (separated && (x % blockWidth < separation || y >= bandEnds[band] - separation)) return false;
    return ((blocks >> (2 * band + Math.floor(x / blockWidth))) & 1) === 1;
  };
}

function cellInk({ character, mosaic, half }: Cell): Ink {
  const ink = mosaic ? mosaicInk(mosaic) : characterInk(character);
  return half === undefined ? ink : (x, y) => ink(x, (y + (half === 'lower' ? cellHeight : 0)) >> 1);
}

/** A page as a Level 1 receiver shows it, in `rgb24`. */
export function drawTeletextPage(page: TeletextPage, options: TeletextDrawOptions = {}): Frame {
  const { scale = 1 } = options;
  if (!Number.isInteger(scale) || scale < 1) {
    throw new StudioswingError('invalid-option', `--scale cannot be ${scale}.`, 'Give a whole number, from 1.');
  }
  const [width, height] = [cellWidth * scale, cellHeight * scale];
  const frame = createFrame(
    videoFormat({
      width: columns * width,
      height: rowCount * height,
      pixelFormat: 'rgb24',
      colour: 'srgb',
      range: 'full',
      scan: 'progressive',
      sampleAspect: { num: 1, den: 1 },
    }),
  );
  const [{ data, stride }] = frame.planes;
  pageCells(page, options).forEach((cells, row) => {
    cells.forEach((cell, column) => {
      const ink = cellInk(cell);
      for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++) {
          const colour = ink(Math.floor(x / scale), Math.floor(y / scale)) ? cell.foreground : cell.background;
          const at = (row * height + y) * stride + 3 * (column * width + x);
          for (let primary = 0; primary < 3; primary++) data[at + primary] = 255 * ((colour >> primary) & 1);
        }
      }
    });
  });
  return frame;
}
