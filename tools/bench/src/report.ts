// Results go to standard output as Markdown, which is how the performance page has them.
import type { Timing } from './timing.js';

/** What a file in `suites` exports as its default. */
export interface Suite {
  readonly title: string;
  /** It takes minutes, so it runs only when it is named. */
  readonly onRequest?: boolean;
  run(): Promise<void>;
}

export function figure(value: number): string {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(value >= 1 ? 3 : 2);
}

/** `0.25 (0.24-0.27)` */
export function withSpread({ ms, fastest, slowest }: Timing): string {
  return `${figure(ms)} (${figure(fastest)}-${figure(slowest)})`;
}

export function paragraph(text: string): void {
  console.log(`${text}\n`);
}

export function table(heads: readonly string[], rows: readonly (readonly string[])[]): void {
  const widths = heads.map((head, column) => Math.max(3, head.length, ...rows.map((row) => row[column].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  paragraph([heads, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n'));
}

/** A measured ratio, and what it was meant to be. */
export type Goal = readonly [what: string, measured: number, sense: 'at least' | 'at most', target: number];

/** A missed goal is reported, and is not an error. */
export function goals(list: readonly Goal[]): void {
  const rows = list.map(([what, measured, sense, target]) => {
    const met = sense === 'at least' ? measured >= target : measured <= target;
    return [what, figure(measured), `${sense} ${target}`, met ? 'met' : 'missed'];
  });
  table(['Ratio', 'Measured', 'Goal', ''], rows);
}
