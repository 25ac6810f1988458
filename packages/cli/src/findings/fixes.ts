import { ffmpegFix, type FfmpegOptions, localFfmpeg } from '@studioswing/ffmpeg';
import { gstreamerFix } from '@studioswing/gstreamer/internal/fixes';
import type { FfmpegFix, Finding, Repair, ReportedFinding } from '@studioswing/measure';
import { gravestFirst } from '@studioswing/measure/internal';
import { obsFix } from '@studioswing/obs/internal/fixes';

/** The stock graph that legalises runs to thousands of characters, and our own command is exact. */
function legalizeCommand({ steps }: Repair): { command?: string } {
  const [step] = steps;
  return steps.length === 1 && step.kind === 'legalize'
    ? { command: `studioswing legalize IN OUT --limits ${step.limits}` }
    : {};
}

let local: Promise<FfmpegOptions> | undefined;

/** Some builds lack `zscale`. To ask costs a launch, so it is done only for a fix that would use it. */
async function fixForLocalFfmpeg(finding: Finding): Promise<FfmpegFix> {
  const fix = ffmpegFix(finding);
  if (!fix.filter?.includes('zscale')) return fix;
  const { without } = await (local ??= localFfmpeg());
  return ffmpegFix(finding, { without });
}

async function reported(finding: Finding): Promise<ReportedFinding> {
  const { repair, ...described } = finding;
  const fixes = {
    ffmpeg: { ...(await fixForLocalFfmpeg(finding)), ...legalizeCommand(repair) },
    gstreamer: gstreamerFix(finding),
    obs: obsFix(finding),
  };
  return { ...described, fixes, ...(repair.lost !== undefined && { lost: repair.lost }) };
}

/** The findings as they are reported: the gravest first, each with its repair in every host's terms. */
export function withFixes(findings: readonly Finding[]): Promise<ReportedFinding[]> {
  return Promise.all(gravestFirst(findings).map(reported));
}
