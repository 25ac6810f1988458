import type { Diagnosis, Finding, Report, ReportedFinding } from '@studioswing/measure';
import { findingTitles, gravestFirst } from '@studioswing/measure/internal';
import { obsFix } from '../fixes/obs-fix.js';

export function withObsFix(finding: Finding): ReportedFinding {
  const { repair, ...described } = finding;
  return { ...described, fixes: { obs: obsFix(finding) }, ...(repair.lost !== undefined && { lost: repair.lost }) };
}

export function unmeasured({ notMeasured }: Diagnosis): string[] {
  return notMeasured.map(
    ({ codes, reason }) => `${codes.map((code) => findingTitles[code]).join(', ')}: because ${reason}.`,
  );
}

/** A diagnosis as the pages show it. */
export function reportOf(file: string, diagnosis: Diagnosis): Report {
  return {
    version: 1,
    file,
    findings: gravestFirst(diagnosis.findings).map(withObsFix),
    notMeasured: unmeasured(diagnosis),
  };
}
