// Finds the table in a CSV file, under whatever titles and notes it has.

export interface Table {
  readonly separator: string;
  /** The columns' numbers, where the file has no heads. */
  readonly heads: readonly string[];
  /** The index of the line that has the first row. */
  readonly start: number;
  /** The rows, without any that are damaged. */
  readonly rows: readonly (readonly string[])[];
}

/** A comment, an empty row, or what Vivado and Excel say of the rows. Excel's `#DIV/0!` and its kin are cells. */
export function isNote(line: string): boolean {
  return /^(#(?!n\/a|[\w/]+[!?])|;(?!\d)|"?radix|sep=|[,;|"\s]*$)/i.test(line.trimStart());
}

/** A separator between quotes is most likely a decimal comma. A whole number may have been given decimal places. */
export function cellsOf(line: string, separator: string): string[] {
  const parts = line.split('"').map((part, index) => (index % 2 === 0 ? part : part.replaceAll(separator, '.')));
  return parts
    .join('')
    .split(separator)
    .map((cell) => cell.trim().replace(/[.,]00?$/, ''));
}

export function isValue(cell: string): boolean {
  return cell.length < 40 && /^(0[xb])?[-+]?[\da-f]+([.,]\d+)?(e[-+]?\d+)?h?$/i.test(cell);
}

function commonest<Item>(items: readonly Item[]): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  // Titles come first, so the later of two wins.
  return [...counts].sort((a, b) => a[1] - b[1]).at(-1)?.[0];
}

const isUnit = (cell: string): boolean => /^[[(]?([mµunp]?s|m?v|hex|dec|bin|bits?|-+)?[\])]?$/i.test(cell);
const isNumber = (cell: string): boolean => /^[-+\d]/.test(cell) && isValue(cell);

/** A row has values where most lines do. The heads are the last full line of names above the rows. */
export function findTable(lines: readonly string[]): Table | undefined {
  const indices = [...lines.keys()].filter((index) => !isNote(lines[index]));
  const separator = commonest(indices.map((index) => /[\t;|]/.exec(lines[index])?.[0] ?? ','));
  if (separator === undefined) return undefined;
  const rows = indices.map((index) => cellsOf(lines[index], separator));
  const usual = commonest(rows.map((cells) => cells.map((cell) => Number(isValue(cell))).join(''))) ?? '';
  // Heads such as D0 and D1 are hexadecimal numbers too.
  const areHeads = (cells: string[]): boolean => cells.length > 1 && cells.every((cell) => /^([a-f]\d)?$/i.test(cell));
  const valued = [...usual].flatMap((kind, column) => (kind === '1' ? [column] : []));
  const isRow = rows.map((cells) => valued.every((column) => isValue(cells[column] ?? '')) && !areHeads(cells));
  const first = Math.max(0, isRow.indexOf(true));
  const areNames = (cells: string[]): boolean =>
    valued.every((column) => cells[column]) && !cells.some(isNumber) && !cells.every(isUnit);
  const named = rows.slice(0, first).map(areNames).lastIndexOf(true);
  const headsAt = named < 0 ? first - 1 : named;
  return {
    separator,
    heads: rows[first].map((_, column) => rows[headsAt]?.[column] ?? String(column)),
    // A row with a damaged time is a row all the same.
    start: indices[rows.findIndex((cells, index) => index === first || (index > headsAt && cells.some(isNumber)))],
    rows: rows.filter((_, index) => isRow[index]),
  };
}
