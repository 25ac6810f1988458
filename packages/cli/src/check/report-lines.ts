import { StudioswingError, videoFormat } from '@studioswing/core';
import { utf16EncodingOf } from '@studioswing/core/internal';
import type { Fixes, Report } from '@studioswing/measure';
import { findingTitles } from '@studioswing/measure/internal';
import { chunksOf, type Input, openInput } from '@studioswing/media/internal';
import { byName } from './footage-files.js';

type Test = (value: unknown) => boolean;

const isText: Test = (value) => typeof value === 'string';
const isNumber: Test = (value) => Number.isFinite(value);
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const oneOf =
  (values: readonly unknown[]): Test =>
  (value) =>
    values.includes(value);

function shaped(fields: Readonly<Record<string, Test>>): Test {
  return (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.entries(fields).every(([name, test]) => test((value as Record<string, unknown>)[name]));
}

function isFormat(value: unknown): boolean {
  try {
    const format = value as NonNullable<Report['format']>;
    return videoFormat(format).pixelFormat === format.pixelFormat;
  } catch {
    return false;
  }
}

const snippet = optional(isText);
const isFix = optional(
  shaped({ steps: listOf(isText), filter: snippet, audioFilter: snippet, command: snippet, elements: snippet }),
);

/** All that printing and the page rely on. Other fields pass through. */
const isReport = shaped({
  version: oneOf([1]),
  file: isText,
  format: optional(isFormat),
  frames: optional(isNumber),
  duration: optional(isNumber),
  findings: listOf(
    shaped({
      code: oneOf(Object.keys(findingTitles)),
      severity: oneOf(['error', 'warning', 'info']),
      message: isText,
      evidence: shaped({ timeRanges: optional(listOf(shaped({ start: isNumber, end: isNumber }))) }),
      fixes: shaped({ ffmpeg: isFix, gstreamer: isFix, obs: isFix }),
      lost: optional(isText),
    }),
  ),
  notMeasured: optional(listOf(isText)),
  error: optional(shaped({ problem: isText, remedy: isText })),
});

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/** No report comes near this many characters. A longer line is cut, so that a file of anything else takes no more. */
const longestLine = 2 ** 22;

/** The lines of a text in UTF-8, or in UTF-16 as PowerShell's `>` writes it. An archive's may be too long for one string. */
async function* linesOf(input: Input): AsyncGenerator<string> {
  const decoder = new TextDecoder(utf16EncodingOf(await input.peek(2)));
  let rest = '';
  for await (const chunk of chunksOf(input)) {
    const lines = (rest + decoder.decode(chunk, { stream: true })).split('\n');
    rest = (lines.pop() ?? '').slice(0, longestLine);
    yield* lines;
  }
  yield rest;
}

/** The latest report on each file, from the output of any number of runs of `check --json`. */
export class MergedReports {
  readonly #latest = new Map<string, Report>();
  /** Fixes are most of a line, and files of one format have the same ones. Each is kept once. */
  readonly #fixes = new Map<string, Fixes>();

  get reports(): Report[] {
    return [...this.#latest.values()].sort((a, b) => byName(a.file, b.file));
  }

  #add(report: Report): void {
    const findings = report.findings.map((finding) => {
      const text = JSON.stringify(finding.fixes);
      const fixes = this.#fixes.get(text) ?? finding.fixes;
      this.#fixes.set(text, fixes);
      return { ...finding, fixes };
    });
    this.#latest.set(report.file, { ...report, findings });
  }

  /** Takes the reports in a file. Gives an error that names the lines that are not reports, if any are not. */
  async read(path: string, signal: AbortSignal): Promise<StudioswingError | undefined> {
    const input = await openInput(path, { signal });
    let [number, firstBad, bad] = [0, 0, 0];
    try {
      for await (const line of linesOf(input)) {
        const value = parsed(line);
        number++;
        if (isReport(value)) this.#add(value as Report);
        else if (line.trim() !== '' && bad++ === 0) firstBad = number;
      }
    } finally {
      await input.close();
    }
    if (bad === 0) return undefined;
    const others = bad > 1 ? `, and ${bad - 1} more are not` : '';
    const problem = `${input.name}: line ${firstBad} is not a whole report of version 1${others}.`;
    const remedy = 'Give the output of "studioswing check --json". If a run was cut short, check its last file again.';
    return new StudioswingError('invalid-input', problem, remedy);
  }
}
