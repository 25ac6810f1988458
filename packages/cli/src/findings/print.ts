import { describeFormat } from '@studioswing/core';
import type { Report, ReportedFinding } from '@studioswing/measure';
import {
  commonestFaults,
  counted,
  describeTally,
  describeTimeRanges,
  describeVerdict,
  faultCodes,
  isFault,
  sameFixesAs,
  shownFixes,
  type Tally,
  tallyOf,
  timeRangesOf,
  verdictOf,
} from '@studioswing/measure/internal';
import { columns, type Terminal, wrap } from '../frame/terminal.js';

const severityStyles = { error: 'red', warning: 'yellow', info: 'cyan' } as const;
const verdictStyles = { clean: 'green', faulty: 'red', unreadable: 'red' } as const;

const longestSnippet = 1200;

export type Status = 0 | 1 | 2;

/** File names and tags come from outside, and a control character in one would reach the terminal as a command. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '?');
}

/** Lines under a label that stands beside the first of them. */
function labelled(label: string, lines: readonly string[]): string[] {
  return lines.map((line, index) => `    ${(index === 0 ? label : '').padEnd(11)}${line}`);
}

function prose(sentences: readonly string[], width = 85): string[] {
  return sentences.flatMap((sentence) => wrap(printable(sentence), width));
}

/** What is to be copied stays on one line. A graph that would fill the screen is left to the other forms. */
function snippetLine(snippet: string, paint: Terminal['paint']): string {
  if (snippet.length <= longestSnippet) return paint('cyan', printable(snippet));
  return paint('dim', `--json and --html also give a stock filter graph, of ${counted(snippet.length, 'character')}.`);
}

function findingLines(finding: ReportedFinding, all: readonly ReportedFinding[], { paint }: Terminal): string[] {
  const { severity, code, message, lost } = finding;
  const ranges = timeRangesOf(finding);
  const earlier = isFault(finding) && sameFixesAs(finding, all);
  return [
    '',
    `  ${paint(severityStyles[severity], severity)} ${paint('bold', printable(code))}`,
    ...prose([message], 96).map((line) => `    ${line}`),
    ...labelled('When', prose(ranges.length > 0 ? [describeTimeRanges(ranges)] : [])),
    ...labelled('Lost', prose(lost === undefined ? [] : [lost])),
    ...labelled('Fix', earlier ? [`As for ${earlier.code}.`] : []),
    ...(isFault(finding) && !earlier ? shownFixes(finding.fixes) : []).flatMap(({ host, steps, snippets }) =>
      labelled(host, [...prose(steps), ...snippets.map((snippet) => snippetLine(snippet, paint))]),
    ),
  ];
}

function reportLines(report: Report, terminal: Terminal, details: readonly string[]): string[] {
  const { file, format, frames, findings, notMeasured = [] } = report;
  const { paint } = terminal;
  const about = format ? [describeFormat(format), ...(frames === undefined ? [] : [counted(frames, 'frame')])] : [];
  return [
    `${paint('bold', printable(file))}: ${paint(verdictStyles[verdictOf(report)], describeVerdict(report))}`,
    ...[about.join('; '), ...details].filter(Boolean).map((line) => `  ${paint('dim', printable(line))}`),
    ...findings.flatMap((finding) => findingLines(finding, findings, terminal)),
    ...(notMeasured.length > 0 ? ['', '  Not measured', ...prose(notMeasured, 96).map((line) => `    ${line}`)] : []),
  ];
}

export function statusOfTally({ faulty, unreadable }: Tally): Status {
  return unreadable > 0 ? 2 : faulty > 0 ? 1 : 0;
}

interface PrintOptions {
  readonly json?: boolean;
  /** Lines that go under the verdict in text. */
  readonly details?: readonly string[];
}

/** Prints one file's report as text, or whole as a line of JSON, and gives the exit status that it calls for. */
export function printReport(report: Report, terminal: Terminal, { json, details = [] }: PrintOptions = {}): Status {
  if (json) terminal.printJson(report);
  else terminal.print(reportLines(report, terminal, details).join('\n'));
  if (report.error) terminal.error(`${report.error.problem}\n${report.error.remedy}`);
  return statusOfTally(tallyOf([report]));
}

/** The totals, the commonest faults, and a line for each file that is not clean. */
export function printSummary(reports: readonly Report[], { print, paint }: Terminal): void {
  const tally = tallyOf(reports);
  print(paint('bold', describeTally(tally)));
  const faults = commonestFaults(tally).map(([code, files]) => [code, counted(files, 'file')]);
  if (faults.length > 0) print(`\n${columns(faults, '  ')}`);
  if (tally.clean < tally.files) print('');
  for (const report of reports.filter((each) => verdictOf(each) !== 'clean')) {
    const trouble = report.error
      ? `${describeVerdict(report)}. ${report.error.problem}`
      : faultCodes(report).join(', ');
    print(printable(`${report.file}: ${trouble}`));
  }
}
