import type { Diagnosis, Fixes, Report } from '@studioswing/measure';
import { describeNotMeasured, isFault } from '@studioswing/measure/internal';
import { withFixes } from '../findings/fixes.js';

/** A report, with what only a diagnosis has. */
export interface DiagnosisReport extends Report, Pick<Diagnosis, 'subject' | 'card' | 'area' | 'notes'> {
  /** Repairs several faults at once. */
  readonly fixes?: Fixes;
}

/** The filters for the whole repair, if there is more than one fault to repair. The causes are told with each fault. */
async function jointFixes({ findings, repair }: Diagnosis): Promise<Fixes | undefined> {
  const repairable = findings.filter((finding) => isFault(finding) && finding.repair.steps.length > 0);
  if (repairable.length < 2 || repair.steps.length === 0) return undefined;
  const [{ fixes }] = await withFixes([{ ...repairable[0], repair }]);
  const { ffmpeg, gstreamer } = fixes;
  return {
    ...(ffmpeg && { ffmpeg: { ...ffmpeg, steps: [] } }),
    ...(gstreamer?.elements !== undefined && { gstreamer: { ...gstreamer, steps: [] } }),
  };
}

export async function reportOf(
  diagnosis: Diagnosis,
  file: Pick<Report, 'file' | 'format' | 'frames' | 'duration'>,
): Promise<DiagnosisReport> {
  const { subject, card, area, findings, notMeasured, notes } = diagnosis;
  return {
    version: 1,
    ...file,
    subject,
    card,
    area,
    findings: await withFixes(findings),
    fixes: await jointFixes(diagnosis),
    notMeasured: notMeasured.map(describeNotMeasured),
    notes,
  };
}

/** Lines that say what was measured, and anything else that is no fault. */
export function detailsOf({ description, area, notes, repair: { format } }: Diagnosis): string[] {
  const fills = Math.abs(area.width - format.width) <= 2 && Math.abs(area.height - format.height) <= 2;
  const place = fills ? '' : `; ${area.width}x${area.height} pixels at ${area.x},${area.y}`;
  return [`Found ${description}${place}.`, ...notes];
}
