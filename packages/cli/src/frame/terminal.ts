import { clearProgress, type Progress, showProgress } from './progress.js';

/** How a command speaks. Results go to standard output, and all else to standard error. */
export interface Terminal {
  /** A result, and a newline after it. */
  readonly print: (text: string) => void;
  /** A result as one line of JSON. */
  readonly printJson: (value: unknown) => void;
  readonly note: (text: string) => void;
  readonly warn: (text: string) => void;
  /** For an error that the command outlives, such as one bad file among many. Throw any other. */
  readonly error: (error: Error | string) => void;
  /** Draws a progress bar, if standard error is a terminal. It is cheap to call for every frame. */
  readonly progress: (progress: Progress) => void;
  /** Colours part of a result, if standard output is a terminal and NO_COLOR is not set. */
  readonly paint: (style: Style, text: string) => string;
}

const styleCodes = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;

type Style = keyof typeof styleCodes;

function paintFor(stream: NodeJS.WriteStream, style: Style, text: string): string {
  const { NO_COLOR, TERM } = process.env;
  return stream.isTTY && !NO_COLOR && TERM !== 'dumb' ? `\x1b[${styleCodes[style]}m${text}\x1b[0m` : text;
}

function print(text: string): void {
  clearProgress();
  process.stdout.write(`${text}\n`);
}

/** Later lines are indented to stand under the first. Control characters, as from a damaged file, are not sent. */
function labelled(label: string, style: Style, text: string): void {
  clearProgress();
  const shown = text.replace(/[^\P{Cc}\n\t]/gu, '?').replaceAll('\n', `\n${' '.repeat(label.length + 2)}`);
  process.stderr.write(`${paintFor(process.stderr, style, `${label}:`)} ${shown}\n`);
}

export const terminal: Terminal = {
  print,
  printJson: (value) => print(JSON.stringify(value)),
  note: (text) => labelled('note', 'cyan', text),
  warn: (text) => labelled('warning', 'yellow', text),
  error: (error) => labelled('error', 'red', typeof error === 'string' ? error : error.message),
  progress: showProgress,
  paint: (style, text) => paintFor(process.stdout, style, text),
};

const pageWidth = 100;

/** Breaks text into lines between its words. */
export function wrap(text: string, width = pageWidth): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Rows of cells as aligned columns. The last column wraps. */
export function columns(rows: readonly (readonly string[])[], indent = ''): string {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row.slice(0, -1).at(column)?.length ?? 0));
  const lines = rows.map((row) => {
    const lead = row.slice(0, -1).reduce((line, cell, column) => `${line}${cell.padEnd(widthOf(column))}  `, indent);
    const last = wrap(row.at(-1) ?? '', Math.max(pageWidth - lead.length, pageWidth / 2));
    return (lead + last.join(`\n${' '.repeat(lead.length)}`)).trimEnd();
  });
  return lines.join('\n');
}
