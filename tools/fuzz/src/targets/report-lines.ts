// The JSON lines that `studioswing report` merges. An input chooses values to replace, since broken JSON gets nowhere.
import { rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Report } from '@studioswing/measure';
import { Choices } from '../choices.js';
import { commandModule } from '../command-module.js';
import { smallBars } from '../samples.js';

const { MergedReports } = await commandModule<{
  MergedReports: new () => { reports: Report[]; read(path: string, signal: AbortSignal): Promise<unknown> };
}>('check/report-lines.js');
const { printReport, printSummary } = await commandModule<{
  printReport: (report: Report, terminal: object) => unknown;
  printSummary: (reports: Report[], terminal: object) => unknown;
}>('findings/print.js');

const report = {
  ...{ version: 1, file: 'clip.mov', format: smallBars('yuv420p').format, frames: 50, duration: 2 },
  findings: [
    {
      ...{ code: 'illegal-levels', severity: 'warning', message: 'Too bright.', lost: 'Highlights.' },
      evidence: { timeRanges: [{ start: 0, end: 1 }] },
      fixes: { ffmpeg: { steps: ['Filter it.'], filter: 'null' }, obs: { steps: [] } },
    },
  ],
  notMeasured: ['Field order.'],
  error: { problem: 'Cut off.', remedy: 'Copy it again.' },
};
const strangers = [undefined, null, true, 0, -1, 0.5, 1e308, '', 'unknown', 'constructor', '<b>', [], [null], {}];

function withStranger(line: string, choose: Choices): string {
  let countdown = choose.byte() % 64;
  return JSON.stringify(JSON.parse(line), (key, value: unknown) =>
    key !== '' && countdown-- === 0 ? choose.of(strangers) : value,
  );
}

export function seeds(): Uint8Array[] {
  return [Uint8Array.of(63, 0)];
}

const path = join(tmpdir(), `studioswing-fuzz-${process.pid}.jsonl`);

export async function run(input: Buffer): Promise<void> {
  const merged = new MergedReports();
  writeFileSync(path, new Choices(input).apply([withStranger], JSON.stringify(report)));
  await merged.read(path, new AbortController().signal).finally(() => rmSync(path));
  const { reports } = merged;
  const ignore = (): undefined => undefined;
  const terminal = { print: ignore, error: ignore, note: ignore, paint: (_: string, text: string) => text };
  for (const each of reports) printReport(each, terminal);
  printSummary(reports, terminal);
}
