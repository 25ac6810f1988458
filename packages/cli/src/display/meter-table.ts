// Finds the two columns of numbers in a spreadsheet's export, whatever lies around them.

import { StudioswingError } from '@studioswing/core';
import { parse } from 'csv-parse/sync';

export interface Cell {
  readonly value: number;
  /** What followed the number, such as `%` or `cd/m²`; or else the column's heading. */
  readonly unit: string;
}

export interface MeterRow {
  readonly line: number;
  readonly level: Cell;
  readonly luminance: Cell;
}

interface TextRow {
  readonly line: number;
  readonly cells: readonly string[];
}

const layout = 'Give a grey level and its luminance on each line, under headings such as level,luminance.';

const numberWithUnit =
  /^=?["']?([+-]?(?:\d+(?:[.,' ]\d+)*[.,]?|[.,]\d+)(?:e[+-]?\d+)?)"?\s*(%|ire|cd\/m\S*|nits?|fl|ft-?l)?$/i;

function numbersIn({ cells }: TextRow): number {
  return cells.filter((cell) => numberWithUnit.test(cell)).length;
}

function isData(row: TextRow): boolean {
  return numbersIn(row) >= 2;
}

function tidy(cell: string): string {
  return cell
    .normalize('NFKC')
    .replace(/\p{Cf}|\p{Cc}/gu, '')
    .replace('−', '-')
    .trim();
}

function rowsWith(text: string, delimiter: string, quote = true): TextRow[] {
  const rows: TextRow[] = [];
  try {
    parse(delimiter === ' ' ? text.replace(/[ \t]+/g, ' ').replace(/^ /gm, '') : text, {
      delimiter,
      quote,
      relax_column_count: true,
      relax_quotes: true,
      on_record(record: string[], { lines }) {
        const cells = record.map(tidy);
        if (cells.some((cell) => cell !== '') && !cells[0].startsWith('#')) rows.push({ line: lines, cells });
        return null;
      },
    });
  } catch (error) {
    // A quotation mark that is never closed, as in a 24" monitor's name, would swallow the rest.
    if (quote) return rowsWith(text, delimiter, false);
    throw error;
  }
  return rows;
}

/** The delimiter that makes the most rows of numbers. A comma loses a tie, since it may be a decimal mark. */
function splitRows(text: string): TextRow[] {
  const candidates = ['\t', ';', '|', ' ', ','].map((delimiter) => rowsWith(text, delimiter));
  const score = (rows: TextRow[]): number => rows.filter(isData).length;
  // "10, 0.4" has a comma between its cells, though a space would split it too.
  const [tab, semicolon, bar, space, comma] = candidates;
  const order = /\d, /.test(text) ? [tab, semicolon, bar, comma, space] : candidates;
  return order.reduce((best, rows) => (score(rows) > score(best) ? rows : best));
}

/** The clearest sign first. A capital Y is luminance, and a small one a chromaticity. */
const luminanceHeadings = [
  /cd\W*m|\bnits?\b|\bf(t-?)?l\b|lumin|leuchtd/i,
  /^Y\b/,
  /^Lv?\b|measur|reading|bright/i,
  /^y$/i,
];
const levelHeadings = [
  /level|stimul|signal|input|code|\bire\b|percent|%/i,
  /gr[ae]y|^v$|^r$|rgb|value/i,
  /step|patch/i,
];

function columnOf(headings: readonly string[], signs: readonly RegExp[], among: readonly number[]): number[] {
  const named = (sign: RegExp): number[] =>
    among.filter((column) => sign.test(headings[column]?.replaceAll('_', ' ') ?? ''));
  return signs.map(named).find((columns) => columns.length > 0) ?? [];
}

function chooseColumns(name: string, headings: readonly string[], data: readonly TextRow[]): [number, number] {
  const numeric = data[0].cells.flatMap((cell, column) => (numberWithUnit.test(cell) ? [column] : []));
  const measured = numeric.filter((column) => !/target|expected|error|delta/i.test(headings[column] ?? ''));
  const luminance = columnOf(headings, luminanceHeadings, measured);
  const level = columnOf(
    headings,
    levelHeadings,
    measured.filter((column) => column !== luminance[0]),
  );
  if (luminance.length === 1 && level.length > 0) return [level[0], luminance[0]];
  if (numeric.length === 2) {
    const [first, second] = numeric;
    return luminance[0] === first || level.join() === `${second}` ? [second, first] : [first, second];
  }
  throw new StudioswingError(
    'invalid-input',
    `${name} has ${numeric.length} columns of numbers, and no headings that tell the grey level and the luminance.`,
    'Head those two "level" and "luminance". If the numbers have decimal commas, put semicolons between them.',
  );
}

/** The decimal mark of a table's numbers, if they show it. `1,023` shows nothing; `0,023` and `1,5` do. */
function decimalMark(numbers: readonly string[]): string | undefined {
  const marks = numbers.flatMap((digits) => {
    const ambiguous = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(digits);
    return ambiguous ? [] : (/([.,])\d*(?:e.*)?$/i.exec(digits)?.[1] ?? []);
  });
  return new Set(marks).size === 1 ? marks[0] : undefined;
}

function readNumber(digits: string, mark: string | undefined, place: string): number {
  const bare = digits.replace(/[' ]/g, '');
  if (mark === undefined && /^[+-]?[1-9]\d{0,2},\d{3}$/.test(bare)) {
    const problem = `${place}: "${digits}" may have a decimal comma or a thousands separator.`;
    throw new StudioswingError('invalid-input', problem, 'Save the numbers with a decimal point and no separator.');
  }
  const separator = mark === undefined ? '' : mark === '.' ? ',' : '.';
  return Number(bare.replaceAll(separator, '').replace(',', '.'));
}

/** `name` is for messages. A row that lacks either number is left out, and `onSkip` hears of it. */
export function readMeterTable(text: string, name: string, onSkip: (message: string) => void): MeterRow[] {
  const rows = splitRows(text);
  const data = rows.filter(isData);
  if (data.length === 0) throw new StudioswingError('invalid-input', `${name} holds no meter readings.`, layout);
  // The first readings may be the damaged ones. They still hold a number, as headings do not.
  let first = rows.indexOf(data[0]);
  while (first > 0 && rows[first - 1].cells.length === data[0].cells.length && numbersIn(rows[first - 1]) > 0) first--;
  // A heading may take two rows: a name, then a unit.
  const above = rows.slice(Math.max(0, first - 2), first).filter(({ cells }) => cells.filter(Boolean).length >= 2);
  const headings = data[0].cells.map((_, column) =>
    above
      .map(({ cells }) => cells[column] ?? '')
      .join(' ')
      .trim(),
  );
  const columns = chooseColumns(name, headings, data);

  const matched = rows.slice(first).flatMap(({ line, cells }) => {
    const [level, luminance] = columns.map((column) => numberWithUnit.exec(cells[column] ?? ''));
    if (level && luminance) return [{ line, matches: [level, luminance] }];
    if (level) {
      onSkip(`${name}, line ${line}: "${cells[columns[1]] ?? ''}" is not a luminance, so the line is left out.`);
    } else if (luminance) {
      onSkip(`${name}, line ${line}: "${cells[columns[0]] ?? ''}" is not a grey level, so the line is left out.`);
    }
    return [];
  });
  const mark = decimalMark(matched.flatMap(({ matches }) => matches.map(([, digits]) => digits)));
  return matched.map(({ line, matches }) => {
    const [level, luminance] = matches.map(([cell, digits, unit], index): Cell => {
      const value = readNumber(digits, mark, `${name}, line ${line}`);
      if (Number.isFinite(value)) return { value, unit: unit ?? headings[columns[index]] };
      throw new StudioswingError('invalid-input', `${name}, line ${line}: "${cell}" is not a number.`, layout);
    });
    return { line, level, luminance };
  });
}
