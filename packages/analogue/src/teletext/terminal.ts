import { type Cell, pageCells, type TeletextDisplayOptions } from './cells.js';
import type { TeletextPage } from './page.js';

/** How a page is written as text. */
export interface TeletextTextOptions extends TeletextDisplayOptions {
  /** Colour the text with ANSI escape codes. */
  readonly colour?: boolean;
}

/** Unicode's block sextants run in teletext's order, but leave out the four shapes that it had already. */
const olderBlocks = new Map([
  [0, ' '],
  [21, '▌'],
  [42, '▐'],
  [63, '█'],
]);

function sextant(blocks: number): string {
  const skipped = [...olderBlocks.keys()].filter((older) => older < blocks).length;
  return olderBlocks.get(blocks) ?? String.fromCodePoint(0x1fb00 + blocks - skipped);
}

/** A terminal cannot stretch a letter, so it stands in the upper row. A mosaic is stretched exactly. */
function cellText({ character, mosaic, half }: Cell): string {
  if (!mosaic) return half === 'lower' ? ' ' : character;
  const bands = half === undefined ? [0, 1, 2] : half === 'upper' ? [0, 0, 1] : [1, 2, 2];
  return sextant(
    bands.reduce((blocks, band, place) => blocks | (((mosaic.blocks >> (2 * band)) & 3) << (2 * place)), 0),
  );
}

/** ANSI numbers its eight colours as teletext does. */
function colouredRow(cells: readonly Cell[]): string {
  const styles = cells.map(
    ({ foreground, background }) => `\x1b[${90 + foreground};${background ? 100 + background : 40}m`,
  );
  const texts = cells.map(
    (cell, column) => (styles[column] === styles[column - 1] ? '' : styles[column]) + cellText(cell),
  );
  return `${texts.join('')}\x1b[0m`;
}

/** A page as 25 lines of text, with mosaics as Unicode sextants. */
export function teletextPageText(page: TeletextPage, options: TeletextTextOptions = {}): string {
  return pageCells(page, options)
    .map((cells) => `${options.colour ? colouredRow(cells) : cells.map(cellText).join('').trimEnd()}\n`)
    .join('');
}
