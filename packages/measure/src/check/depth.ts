import type { VideoFormat } from '@studioswing/core';
import type { Finding } from '../findings/finding.js';

/** With fewer distinct codes than these, a pattern among them could be chance, or just a simple picture. */
const fewestCodes = { zeroBits: 6, anyOther: 24 };

/** How many low bits carry nothing: they are zero, or the codes are as far apart as widening leaves them. */
function idleBits(codes: readonly number[], depth: number): number {
  const anyBits = codes.reduce((bits, code) => bits | code);
  const zeroBits = Math.log2(anyBits & -anyBits);
  const gaps = codes.slice(1).map((code, index) => code - codes[index]);
  const closest = gaps.reduce((least, gap) => Math.min(least, gap));
  const isDense =
    codes.length >= fewestCodes.anyOther && gaps.filter((gap) => gap <= 1.5 * closest).length > gaps.length / 2;
  // A staircase has gaps too, so only zero bits can show fewer than 8, and only among many codes.
  if (isDense && zeroBits > depth - 8) return zeroBits;
  const gapBits = Math.round(Math.log2(closest));
  return Math.max(Math.min(zeroBits, depth - 8), isDense && closest > 2 && gapBits <= depth - 8 ? gapBits : 0);
}

/** `counts` is the histogram of luma. The result is undefined if the pictures are too plain to tell. */
export function judgeDepth(format: VideoFormat, counts: Float64Array): Finding<'depth-truncated'>[] | undefined {
  const claimedBits = Math.log2(counts.length);
  const codes = [...counts.keys()].filter((code) => counts[code] > 0);
  if (codes.length < fewestCodes.zeroBits) return undefined;
  const usedBits = claimedBits - idleBits(codes, claimedBits);
  if (usedBits === claimedBits) return [];
  return [
    {
      code: 'depth-truncated',
      severity: 'warning',
      message: `The format has ${claimedBits} bits, but the samples use only ${usedBits}: they were widened from a shallower source.`,
      evidence: { claimedBits, usedBits },
      repair: { format, steps: [], lost: 'The finer steps are not in the recording.' },
    },
  ];
}
