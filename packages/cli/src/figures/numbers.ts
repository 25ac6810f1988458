/** At most `places` decimals, with no zeros at the end and no minus on zero. */
export function short(value: number, places = 3): string {
  return String(Number(value.toFixed(places)) + 0);
}

export function percent(share: number, places = 2): string {
  return `${short(100 * share, places)}%`;
}

/** Rows as columns, with the first `labels` of them to the left and the rest to the right, as figures are set. */
export function table(rows: readonly (readonly string[])[], labels = 1): string {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row.at(column)?.length ?? 0), 0));
  const set = (cell: string, column: number): string =>
    column < labels ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(set).join('  ').trimEnd()).join('\n');
}
