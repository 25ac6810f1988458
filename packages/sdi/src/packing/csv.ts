// Logic analysers export a column for each data line, or one for the whole bus. They give a row for each word, or
// sample faster than that and have a column for the clock.
import { StudioswingError } from '@studioswing/core';
import { allBits } from '../raster/words.js';
import { badLine, type LineReader } from './text.js';

export interface CsvOptions {
  /** The heads of the data columns, lowest bit first; or of the one column that has the bus. */
  readonly columns?: readonly string[];
  /** The head of the clock's column. Words are taken on its rising edge. */
  readonly clock?: string;
}

interface Table {
  readonly separator: string;
  readonly data: readonly number[];
  readonly clock?: number;
  readonly radix: number;
}

const rowsToJudgeBy = 4000;
const isNote = (line: string): boolean => /^\s*([;#]|radix|[,;\t\s]*$)/i.test(line);
const cellsOf = (line: string, separator: string): string[] =>
  line.split(separator).map((cell) => cell.replace(/^[\s"]+|[\s"]+$/g, ''));
const isValue = (cell: string): boolean => /^(0[xb])?[-+]?[\da-f]+([.,]\d+)?(e[-+]?\d+)?h?$/i.test(cell);
const isHead = (cell: string): boolean => cell !== '' && (!isValue(cell) || /^[a-f]\d$/i.test(cell));

function radixOf(cells: readonly string[], saysHex: boolean): number {
  if (cells.every((cell) => /^(0b)?[01]{8,10}$/.test(cell))) return 2;
  return saysHex || cells.some((cell) => /[a-fxh]|^0\d/i.test(cell)) ? 16 : 10;
}

function columnNamed(heads: readonly string[], name: string, option: string): number {
  const column = heads.findIndex((head) => head.toLowerCase() === name.trim().toLowerCase());
  if (column >= 0) return column;
  throw new StudioswingError(
    'invalid-option',
    `${option}: no column is headed "${name}".`,
    `The heads are ${heads.join(', ')}.`,
  );
}

function chooseColumns(
  heads: readonly string[],
  rows: readonly string[][],
  options: CsvOptions,
): Pick<Table, 'data' | 'clock'> {
  const changes = (column: number): number =>
    rows.filter((row, index) => index > 0 && row[column] !== rows[index - 1][column]).length;
  const bitNumber = (column: number): number => Number(/(\d+)\D*$/.exec(heads[column])?.[1] ?? column);
  const signals = [...heads.keys()].filter((column) => !/time|sample|index|trigger/i.test(heads[column]));
  const single = signals.filter((column) => rows.every((row) => /^[01]$/.test(row[column])));
  const buses = signals.filter((column) => !single.includes(column) && rows.every((row) => isValue(row[column] ?? '')));

  // With one line more than a bus has, and none named as the clock, the clock is the one that changes most.
  const busiest =
    single.length === 9 || single.length === 11 ? [...single].sort((a, b) => changes(b) - changes(a))[0] : undefined;
  const named = single.find((column) => /cl(oc)?k|llc/i.test(heads[column]));
  const clock = options.clock === undefined ? (named ?? busiest) : columnNamed(heads, options.clock, '--clock');
  if (options.columns) return { clock, data: options.columns.map((name) => columnNamed(heads, name, '--columns')) };

  const lines = single.filter(
    (column) => column !== clock && !/sync|valid|field|^(de|hs|vs|href)$/i.test(heads[column]),
  );
  if (lines.length === 8 || lines.length === 10) {
    return { clock, data: lines.sort((a, b) => bitNumber(a) - bitNumber(b)) };
  }
  if (buses.length === 1) return { clock, data: buses };
  throw new StudioswingError(
    'invalid-input',
    `The data columns cannot be told from the others among ${heads.join(', ')}.`,
    'Name them with --columns, lowest bit first, and the clock with --clock.',
  );
}

/** The table's shape, and how many lines come before its values. */
function survey(lines: readonly string[], options: CsvOptions): { table: Table; start: number } {
  const sample = lines.filter((line) => !isNote(line)).at(-1) ?? '';
  const separator = ['\t', ';', ','].find((each) => sample.includes(each)) ?? ',';
  const start = Math.max(
    0,
    lines.findIndex(
      (line) =>
        !isNote(line) &&
        !cellsOf(line, separator).every((cell) => cell === '' || isHead(cell)) &&
        /^[\s"]*[-+\d]/.test(line),
    ),
  );
  const rows = lines
    .slice(start)
    .filter((line) => !isNote(line))
    .map((line) => cellsOf(line, separator));
  const headLine = lines
    .slice(0, start)
    .filter((line) => !isNote(line))
    .at(-1);
  const heads =
    headLine === undefined ? (rows.at(0) ?? []).map((_, column) => `${column}`) : cellsOf(headLine, separator);
  const columns = chooseColumns(heads, rows, options);
  const saysHex = lines.slice(0, start).some((line) => /radix.*hex/i.test(line));
  return {
    table: {
      ...columns,
      separator,
      radix: radixOf(
        rows.map((row) => row[columns.data[0]]),
        saysHex,
      ),
    },
    start,
  };
}

export function csvReader(options: CsvOptions): LineReader {
  let table: Table | undefined;
  let lastClock: string | undefined;
  return (lines, firstNumber) => {
    if (lines.length === 0) return [];
    let start = 0;
    if (!table) ({ table, start } = survey(lines.slice(0, rowsToJudgeBy), options));
    const { separator, data, clock, radix } = table;

    return lines.flatMap((line, index) => {
      if (index < start || isNote(line)) return [];
      const cells = cellsOf(line, separator);
      if (clock !== undefined) {
        const rises = lastClock === '0' && cells[clock] === '1';
        lastClock = cells[clock];
        if (!rises) return [];
      }
      const word = data.reduce(
        (sum, column, bit) => sum + parseInt(cells[column]?.replace(/^0b(?=[01]{8})/, ''), radix) * 2 ** bit,
        0,
      );
      if (word >= 0 && word <= allBits) return [word];
      throw badLine(
        firstNumber + index,
        'has no word of up to 10 bits in its data columns',
        'Check the line, and --columns.',
      );
    });
  };
}
