import { pixelFormats, type VideoFormat } from '@studioswing/core';
import type { CardIdentity } from '../../card/identity.js';
import { notMeasured, repairOf, type Verdict } from '../verdict.js';

/** A chain cannot keep more bits than the card had, nor claim more than its recording holds. */
export function claimedBits(card: CardIdentity | undefined, format: VideoFormat): number {
  return Math.min(card?.depth ?? 8, pixelFormats[format.pixelFormat].depth);
}

export function judgeDepth(usedBits: number | undefined, card: CardIdentity | undefined, format: VideoFormat): Verdict {
  if (usedBits === undefined) return notMeasured(['depth-truncated'], "the card's ramps are hidden or flattened");
  const { depth } = pixelFormats[format.pixelFormat];
  const claimed = claimedBits(card, format);
  if (usedBits >= claimed) {
    return depth > claimed
      ? notMeasured(['depth-truncated'], `the card has only ${claimed} of the recording's ${depth} bits`)
      : {};
  }
  return {
    findings: [
      {
        code: 'depth-truncated',
        severity: 'warning',
        message: `Only ${usedBits} of the recording's ${depth} bits are used, so smooth gradients will show bands.`,
        evidence: { claimedBits: depth, usedBits },
        repair: repairOf(format, [], 'The low bits are gone.'),
      },
    ],
  };
}
