import type { ErrorCode, VideoFormat } from '@studioswing/core';
import type { TimeRange } from './evidence.js';
import { type Fixes, isFault, type NotMeasured, type ReportedFinding } from './finding.js';

/** All that was found in one file: one line of `--json`. */
export interface Report {
  readonly version: 1;
  readonly file: string;
  /** As tagged. It is absent if the file could not be opened. */
  readonly format?: VideoFormat;
  /** How many frames were examined. */
  readonly frames?: number;
  /** In seconds. */
  readonly duration?: number;
  /** From a live pipeline: when the findings arose, in seconds. */
  readonly time?: number;
  readonly findings: readonly ReportedFinding[];
  /** What this recording cannot show, each with the reason. */
  readonly notMeasured?: readonly string[];
  /** Why the file could not be read, or not to its end. */
  readonly error?: { readonly code: ErrorCode; readonly problem: string; readonly remedy: string };
}

/** A line of a report's `notMeasured`. */
export function describeNotMeasured({ codes, reason }: NotMeasured): string {
  return `${codes.join(', ')}: ${reason}.`;
}

/** `1 frame`, `1,500 frames`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** A part of a picture, from 0 to 1, as a percentage to two figures or so. */
export function describeShare(share: number): string {
  return share < 0.0001 ? 'under 0.01%' : `${Number((100 * share).toPrecision(share < 0.1 ? 2 : 3))}%`;
}

export type Verdict = 'clean' | 'faulty' | 'unreadable';

export function verdictOf({ findings, error }: Report): Verdict {
  return error ? 'unreadable' : findings.some(isFault) ? 'faulty' : 'clean';
}

/** `clean`, `2 faults` or `could not be read`. */
export function describeVerdict(report: Report): string {
  const faults = counted(report.findings.filter(isFault).length, 'fault');
  return { clean: 'clean', faulty: faults, unreadable: 'could not be read' }[verdictOf(report)];
}

/** `1:02.50`, or `1:01:02.50` beyond an hour. FFmpeg's `-ss` takes both. */
export function clockTime(seconds: number): string {
  const hundredths = Math.round(Math.max(0, seconds) * 100);
  const [hours, minutes] = [Math.floor(hundredths / 360_000), Math.floor(hundredths / 6000) % 60];
  const rest = ((hundredths % 6000) / 100).toFixed(2).padStart(5, '0');
  return hours > 0 ? `${hours}:${String(minutes).padStart(2, '0')}:${rest}` : `${minutes}:${rest}`;
}

export function timeRangesOf({ evidence }: ReportedFinding): readonly TimeRange[] {
  return ('timeRanges' in evidence && evidence.timeRanges) || [];
}

const rangesShown = 4;

/** The first few, and a count of the rest. */
export function describeTimeRanges(ranges: readonly TimeRange[]): string {
  const shown = ranges.slice(0, rangesShown).map(({ start, end }) => `${clockTime(start)} to ${clockTime(end)}`);
  return [...shown, ...(ranges.length > rangesShown ? [`and ${ranges.length - rangesShown} more`] : [])].join(', ');
}

/** A fix as it is shown: sentences, then text to copy. */
export interface ShownFix {
  readonly host: string;
  readonly steps: readonly string[];
  readonly snippets: readonly string[];
}

export function shownFixes({ ffmpeg, gstreamer, obs }: Fixes): ShownFix[] {
  // Inside double quotes a shell leaves a graph's single quotes alone.
  const option = (name: string, graph?: string): string | undefined =>
    graph && `${name} "${graph.replace(/["$`\\]/g, '\\$&')}"`;
  const hosts = [
    ['FFmpeg', ffmpeg, [ffmpeg?.command, option('-vf', ffmpeg?.filter), option('-af', ffmpeg?.audioFilter)]],
    ['GStreamer', gstreamer, [gstreamer?.elements]],
    ['OBS', obs, []],
  ] as const;
  return hosts.flatMap(([host, fix, snippets]) =>
    fix ? [{ host, steps: fix.steps, snippets: snippets.flatMap((snippet) => snippet || []) }] : [],
  );
}

/** An earlier finding with the very same fixes, so that they need not be shown twice. */
export function sameFixesAs(
  finding: ReportedFinding,
  findings: readonly ReportedFinding[],
): ReportedFinding | undefined {
  const fixes = JSON.stringify(finding.fixes);
  const first = findings.find((each) => JSON.stringify(each.fixes) === fixes);
  return first === finding || fixes === '{}' ? undefined : first;
}
