import { type FindingCode, isFault } from './finding.js';
import { counted, type Report, type Verdict, verdictOf } from './report.js';

/** Many reports in sum. */
export interface Tally extends Record<Verdict, number> {
  files: number;
  /** For each fault, how many files have it. */
  readonly faults: Partial<Record<FindingCode, number>>;
}

export function faultCodes({ findings }: Report): FindingCode[] {
  return [...new Set(findings.filter(isFault).map(({ code }) => code))];
}

/** Adds to `tally`, which starts empty. */
export function tallyOf(
  reports: readonly Report[],
  tally: Tally = { files: 0, clean: 0, faulty: 0, unreadable: 0, faults: {} },
): Tally {
  for (const report of reports) {
    tally.files++;
    tally[verdictOf(report)]++;
    for (const code of faultCodes(report)) tally.faults[code] = (tally.faults[code] ?? 0) + 1;
  }
  return tally;
}

/** `12 files: 9 clean, 2 with faults, 1 unreadable`. */
export function describeTally({ files, clean, faulty, unreadable }: Tally): string {
  const kinds = Object.entries({ clean, 'with faults': faulty, unreadable }).filter(([, count]) => count > 0);
  return `${counted(files, 'file')}: ${kinds.map(([kind, count]) => `${count.toLocaleString('en')} ${kind}`).join(', ')}`;
}

export function commonestFaults({ faults }: Tally): [FindingCode, number][] {
  return (Object.entries(faults) as [FindingCode, number][]).sort(([, a], [, b]) => b - a);
}
