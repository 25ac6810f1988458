import type { VideoFormat } from '@studioswing/core';
import type { Finding, FindingCode, NotMeasured } from '../findings/finding.js';
import type { RepairStep } from '../findings/repair.js';

/** What one kind of measurement has to say. */
export interface Verdict {
  readonly findings?: readonly Finding[];
  readonly notMeasured?: readonly NotMeasured[];
  /** Sentences about things that are no fault. */
  readonly notes?: readonly string[];
}

export function notMeasured(codes: readonly FindingCode[], reason: string): Verdict {
  return { notMeasured: [{ codes, reason }] };
}

/** Several verdicts as one. Codes that went unmeasured for the same reason are listed together. */
export function joinVerdicts(verdicts: readonly Verdict[]): Required<Verdict> {
  const gaps = verdicts.flatMap((verdict) => verdict.notMeasured ?? []);
  return {
    findings: verdicts.flatMap(({ findings = [] }) => findings),
    notMeasured: [...new Set(gaps.map(({ reason }) => reason))].map((reason) => ({
      codes: [...new Set(gaps.flatMap((gap) => (gap.reason === reason ? gap.codes : [])))],
      reason,
    })),
    notes: [...new Set(verdicts.flatMap(({ notes = [] }) => notes))],
  };
}

export function repairOf(format: VideoFormat, steps: readonly RepairStep[], lost?: string): Finding['repair'] {
  return { format, steps, ...(lost !== undefined && { lost }) };
}
