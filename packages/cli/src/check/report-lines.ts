import { StudioswingError, videoFormat } from '@studioswing/core';
import type { Report } from '@studioswing/measure';
import { findingTitles } from '@studioswing/measure/internal';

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

/** The reports in the text of `check --json`, and an error that names the lines that are not reports, if any are not. */
export function parseReportLines(text: string, name: string): { reports: Report[]; error?: StudioswingError } {
  const reports: Report[] = [];
  const bad: number[] = [];
  text.split('\n').forEach((line, index) => {
    const value = parsed(line);
    if (isReport(value)) reports.push(value as Report);
    else if (line.trim() !== '') bad.push(index + 1);
  });
  if (bad.length === 0) return { reports };
  const others = bad.length > 1 ? `, and ${bad.length - 1} more are not` : '';
  const problem = `${name}: line ${bad[0]} is not a whole report of version 1${others}.`;
  const remedy = 'Give the output of "studioswing check --json". If a run was cut short, check its last file again.';
  return { reports, error: new StudioswingError('invalid-input', problem, remedy) };
}
