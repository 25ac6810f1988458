import { ffmpegFix } from '@studioswing/ffmpeg';
import { gstreamerFix } from '@studioswing/gstreamer/internal/fixes';
import type { Finding, Repair, ReportedFinding } from '@studioswing/measure';
import { gravestFirst } from '@studioswing/measure/internal';
import { obsFix } from '@studioswing/obs/internal/fixes';

/** The stock graph that legalises runs to thousands of characters, and our own command is exact. */
function legalizeCommand({ steps }: Repair): { command?: string } {
  const [step] = steps;
  return steps.length === 1 && step.kind === 'legalize'
    ? { command: `studioswing legalize IN OUT --limits ${step.limits}` }
    : {};
}

/** The findings as they are reported: the gravest first, each with its repair in every host's terms. */
export function withFixes(findings: readonly Finding[]): ReportedFinding[] {
  return gravestFirst(findings).map((finding) => {
    const { repair, ...described } = finding;
    const fixes = {
      ffmpeg: { ...ffmpegFix(finding), ...legalizeCommand(repair) },
      gstreamer: gstreamerFix(finding),
      obs: obsFix(finding),
    };
    return { ...described, fixes, ...(repair.lost !== undefined && { lost: repair.lost }) };
  });
}
