import { ffmpegFix } from '@studioswing/ffmpeg';
import { gstreamerFix } from '@studioswing/gstreamer/fixes';
import type { Finding, ReportedFinding } from '@studioswing/measure';
import { gravestFirst } from '@studioswing/measure/internal';
import { obsFix } from '@studioswing/obs/fixes';

/** The findings as they are reported: the gravest first, each with its repair in every host's terms. */
export function withFixes(findings: readonly Finding[]): ReportedFinding[] {
  return gravestFirst(findings).map((finding) => {
    const { repair, ...described } = finding;
    const fixes = {
      ffmpeg: ffmpegFix(finding),
      gstreamer: gstreamerFix(finding),
      obs: obsFix(finding),
    };
    return { ...described, fixes, ...(repair.lost !== undefined && { lost: repair.lost }) };
  });
}
