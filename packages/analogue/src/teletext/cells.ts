import { characterOf } from './characters.js';
import { blankRow, controlBits, headerAddressColumns, hex, rowCount, type TeletextPage } from './page.js';

/** One of the 40 by 25 places on the screen. A colour has red in bit 0, green in bit 1 and blue in bit 2. */
export interface Cell {
  readonly character: string;
  /** Six blocks, in reading order from bit 0. Where there is a mosaic, it is shown in place of the character. */
  readonly mosaic?: { readonly blocks: number; readonly separated: boolean };
  readonly foreground: number;
  readonly background: number;
  /** Which half of a double-height character this is. */
  readonly half?: 'upper' | 'lower';
}

/** How a page is shown. */
export interface TeletextDisplayOptions {
  /** Show the text that the page conceals, such as the answers to a quiz. */
  readonly reveal?: boolean;
}

/** EN 300 706, table 26. Colours are 1 to 7 for text, and 0x11 to 0x17 for mosaics. */
const codes = {
  endBox: 0x0a,
  startBox: 0x0b,
  normalSize: 0x0c,
  doubleHeight: 0x0d,
  conceal: 0x18,
  joined: 0x19,
  separated: 0x1a,
  blackBackground: 0x1c,
  newBackground: 0x1d,
  hold: 0x1e,
  release: 0x1f,
} as const;

const [black, white] = [0, 7];
/** Neither the header nor the last rows may be of double height. */
const lastDoubleRow = 22;

/** Some codes act on their own cell, and the rest from the next one. */
function rowCells(text: string, control: number, mayDouble: boolean, reveal: boolean): Cell[] {
  const onlyBoxes = (control & (controlBits.newsflash | controlBits.subtitle)) !== 0;
  let [foreground, background] = [white, black];
  let [mosaics, separated, holding, double, concealed, boxed] = Array<boolean>(6).fill(false);
  let held: Cell['mosaic'];

  return Array.from(text, (character): Cell => {
    const code = character.charCodeAt(0);
    if (code === codes.normalSize && double) [double, held] = [false, undefined];
    if (code === codes.conceal) concealed = true;
    if (code === codes.joined || code === codes.separated) separated = code === codes.separated;
    if (code === codes.blackBackground) background = black;
    if (code === codes.newBackground) background = foreground;
    if (code === codes.hold) holding = true;

    // Capitals show through in mosaic mode.
    const isMosaic = mosaics && (code & 0x20) !== 0;
    if (isMosaic) held = { blocks: (code & 0x1f) | ((code & 0x40) >> 1), separated };
    const isOutside = onlyBoxes && !boxed;
    const isHidden = isOutside || (concealed && !reveal);
    const cell: Cell = {
      character: code < 0x20 || isMosaic || isHidden ? ' ' : characterOf(code, control),
      mosaic: !isHidden && (isMosaic || (code < 0x20 && holding && mosaics)) ? held : undefined,
      foreground,
      background: isOutside ? black : background,
      half: double ? 'upper' : undefined,
    };

    // Level 1 has no black foreground.
    if ((code & ~0x17) === 0 && (code & 7) !== black) {
      if (mosaics !== code > 0x10) held = undefined;
      [foreground, mosaics, concealed] = [code & 7, code > 0x10, false];
    }
    if (code === codes.doubleHeight && mayDouble && !double) [double, held] = [true, undefined];
    if (code === codes.startBox || code === codes.endBox) boxed = code === codes.startBox;
    if (code === codes.release) holding = false;
    return cell;
  });
}

function rowText({ number, control, rows }: TeletextPage, row: number): string {
  if (control & (row === 0 ? controlBits.hideHeader : controlBits.hidePage)) return blankRow;
  const text = (rows[row] ?? '').padEnd(blankRow.length).slice(0, blankRow.length);
  return row === 0 ? ` P${hex(number, 3)}`.padEnd(headerAddressColumns) + text.slice(headerAddressColumns) : text;
}

/** What a Level 1 receiver shows. A row with double height takes over the row below it. Flashing text is steady. */
export function pageCells(page: TeletextPage, { reveal = false }: TeletextDisplayOptions = {}): Cell[][] {
  const screen: Cell[][] = [];
  while (screen.length < rowCount) {
    const row = screen.length;
    const cells = rowCells(rowText(page, row), page.control, row > 0 && row <= lastDoubleRow, reveal);
    screen.push(cells);
    if (cells.some(({ half }) => half)) {
      screen.push(
        cells.map((cell) => (cell.half ? { ...cell, half: 'lower' } : { ...cell, character: ' ', mosaic: undefined })),
      );
    }
  }
  return screen;
}
