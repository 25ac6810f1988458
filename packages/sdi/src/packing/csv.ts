// Logic analysers export a column for each data line, or one for the whole bus. They give a row for each word, or
// sample faster than that and have a column for the clock.
import { StudioswingError } from '@studioswing/core';
import { allBits } from '../raster/words.js';
import { cellsOf, findTable, isNote, isValue, type Table } from './csv-table.js';
import type { Lines } from './text.js';

export interface CsvOptions {
  /** The heads of the data columns, lowest bit first; or of the one column that has the bus. */
  readonly columns?: readonly string[];
  /** The head of the clock's column. Words are taken on its rising edge. */
  readonly clock?: string;
}

interface Columns {
  readonly data: readonly number[];
  readonly clock?: number;
}

const rowsToJudgeBy = 4000;
const isBit = (cell: string): boolean => cell === '0' || cell === '1';

/** A column's words are all written in the first of these ways that fits them. */
const notations = [
  { radix: 2, pattern: /^(?:0b)?([01]+)$/i },
  { radix: 10, pattern: /^(\d+)$/ },
  { radix: 16, pattern: /^(?:0x)?([\da-f]+)h?$/i },
] as const;

function listed(heads: readonly string[]): string {
  const some = heads.slice(0, 40).map((head) => JSON.stringify(head.slice(0, 40)));
  return some.join(', ') + (heads.length > some.length ? ' and more' : '');
}

function chooseColumns({ heads, rows: all }: Table, name: string, options: CsvOptions): Columns {
  function columnNamed(wanted: string, option: string): number {
    const column = heads.findIndex((head) => head.toLowerCase() === wanted.trim().toLowerCase());
    if (column >= 0) return column;
    const problem = `${option}: no column of ${name} is headed "${wanted}".`;
    throw new StudioswingError('invalid-option', problem, `The heads are ${listed(heads)}.`);
  }

  const rows = all.slice(0, rowsToJudgeBy);
  const changes = (column: number): number =>
    rows.filter((row, index) => index > 0 && row[column] !== rows[index - 1][column]).length;
  const bitNumber = (column: number): number => Number(heads[column].match(/\d+/g)?.at(-1) ?? column);
  const signals = [...heads.keys()].filter((column) => !/time|sample|index|trigger/i.test(heads[column]));
  const isSingle = (column: number): boolean => rows.every((row) => isBit(row[column]));
  const single = signals.filter(isSingle);
  const buses = signals.filter((column) => !isSingle(column) && rows.every((row) => isValue(row[column] ?? '')));

  // With one line more than a bus has, and none named as the clock, the clock is the one that changes most.
  const busiest =
    single.length === 9 || single.length === 11 ? [...single].sort((a, b) => changes(b) - changes(a))[0] : undefined;
  const named = single.find((column) => /cl(oc)?k|llc/i.test(heads[column]));
  const clock = options.clock === undefined ? (named ?? busiest) : columnNamed(options.clock, '--clock');
  if (options.columns) return { clock, data: options.columns.map((head) => columnNamed(head, '--columns')) };

  const lines = single.filter(
    (column) => column !== clock && !/sync|valid|field|^(de|hs|vs|href)$/i.test(heads[column]),
  );
  if (lines.length === 8 || lines.length === 10) {
    return { clock, data: lines.sort((a, b) => bitNumber(a) - bitNumber(b)) };
  }
  if (buses.length === 1) return { clock, data: buses };
  throw new StudioswingError(
    'invalid-input',
    `${name} is read as a table, but its data columns cannot be told from the others among ${listed(heads)}.`,
    'Name them with --columns, lowest bit first, and the clock with --clock.',
  );
}

/** A function from a row's cells to its word, or to NaN. */
function wordReader({ rows }: Table, data: readonly number[]): (cells: readonly string[]) => number {
  if (data.length > 1) {
    return (cells) =>
      data.reduce((word, column, bit) => word + (isBit(cells[column]) ? +cells[column] * 2 ** bit : NaN), 0);
  }
  // Timing words are all ones, so a stream shows its notation on every line.
  const words = rows.map((row) => row[data[0]]).filter((cell) => notations[2].pattern.test(cell));
  const { radix, pattern } = notations.find((each) => words.every((cell) => each.pattern.test(cell))) ?? notations[2];
  return (cells) => parseInt(pattern.exec(cells[data[0]] ?? '')?.[1] ?? '', radix);
}

/** `name` is the file's, for errors. */
export function csvReader(name: string, options: CsvOptions): (lines: Lines) => number[] {
  let shape: (Columns & { separator: string; wordOf: ReturnType<typeof wordReader> }) | undefined;
  let lastClock: string | undefined;

  return ({ lines, areLast, fail }) => {
    let start = 0;
    if (!shape) {
      const table = findTable(lines);
      if (!table) return [];
      const columns = chooseColumns(table, name, options);
      shape = { ...columns, separator: table.separator, wordOf: wordReader(table, columns.data) };
      start = table.start;
    }
    const { separator, clock, wordOf } = shape;

    const words: number[] = [];
    for (let index = start; index < lines.length; index++) {
      if (isNote(lines[index])) continue;
      const cells = cellsOf(lines[index], separator);
      if (clock !== undefined) {
        const rises = lastClock === '0' && cells[clock] === '1';
        lastClock = cells[clock];
        if (!rises) continue;
      }
      const word = wordOf(cells);
      if (word <= allBits) words.push(word);
      else if (!(areLast && index === lines.length - 1)) {
        fail(
          index,
          `${JSON.stringify(lines[index].slice(0, 60))} has no word of up to 10 bits in its data columns`,
          'Check the line, and --columns. A spreadsheet may have changed it: 1E0 becomes a number there.',
        );
      }
    }
    return words;
  };
}
