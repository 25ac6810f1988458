// This entry point loads no native code, so that a fix can be printed where there is no GStreamer.

import type { Finding, GstreamerFix } from '@studioswing/measure';
import { causeOf } from './causes.js';
import { repairLine } from './repair-line.js';

/** What to change in a pipeline to remove a finding's cause, and the elements that repair the recording. */
export function gstreamerFix(finding: Finding): GstreamerFix {
  const elements = repairLine(finding.repair);
  if (elements === undefined) return { steps: [causeOf(finding)] };
  const plugin = elements.includes('swing') ? ', once "studioswing gst install" has been run' : '';
  return { steps: [causeOf(finding), `To repair this video, put these after its decoder${plugin}:`], elements };
}
