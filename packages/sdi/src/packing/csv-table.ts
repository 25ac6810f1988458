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

/** A comment, an empty row, or what Vivado and Excel say of the rows. */
export function isNote(line: string): boolean {
  return /^(#|;(?!\d)|"?radix|sep=|[,;|"\s]*$)/i.test(line.trimStart());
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

/** The rows start at the first line that has values where most lines do. */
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
  return {
    separator,
    heads: rows[first].map((_, column) => rows[first - 1]?.[column] ?? String(column)),
    start: indices[first],
    rows: rows.filter((_, index) => isRow[index]),
  };
}
