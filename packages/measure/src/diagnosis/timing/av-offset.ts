import type { VideoFormat } from '@studioswing/core';
import { rounded } from '../../reading/statistics.js';
import { repairOf, type Verdict } from '../verdict.js';

/** In seconds. An AAC or MP3 encoder's start-up delay, which some containers cannot take back, is up to 25 ms. */
const tolerance = 0.032;

/** `offset` is how late the sound is, and `doubt` how far the pictures' own times may be out, in seconds. */
export function judgeAvOffset(offset: number, doubt: number, format: VideoFormat): Verdict {
  if (Math.abs(offset) <= tolerance + doubt) return {};
  const milliseconds = rounded(1000 * offset);
  return {
    findings: [
      {
        code: 'av-offset',
        severity: 'warning',
        message: `The sound is ${Math.abs(milliseconds)} ms ${offset > 0 ? 'behind' : 'ahead of'} the picture.`,
        evidence: { milliseconds },
        repair: repairOf(format, [{ kind: 'delay-sound', milliseconds: -milliseconds }]),
      },
    ],
  };
}
