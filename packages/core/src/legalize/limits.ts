import { type CodeLimits, codeLevels } from '../colour/levels.js';
import type { Range } from '../colour/tags.js';
import { vocabulary } from '../names.js';

/** How far R', G', B' and Y' may go: from black to white, or over the preferred range of EBU R 103. */
export type Limits = 'nominal' | 'r103';

export const limitsNames = vocabulary<Limits>('set of limits', {
  nominal: ['strict'],
  r103: ['ebu', 'ebu-r103'],
});

/** EBU R 103 v3. */
export const r103 = {
  /** Table 1: the preferred range is 5..246, which is this many 8-bit codes beyond black and beyond white. */
  margin: 11,
  /** A picture fails when more than this share of it is outside, after the two filters. */
  share: 0.01,
  horizontalTaps: [1, 2, 3, 4, 3, 2, 1],
  verticalTaps: [1, 2, 1],
} as const;

/** The limits on the scale of Y' codes. In full range those of R 103 lie beyond the codes, and are not whole. */
export function limitsInCodes(limits: Limits, range: Range, depth: number): CodeLimits {
  const { zero, span } = codeLevels(range, depth).luma;
  const margin = limits === 'r103' ? (r103.margin * span) / codeLevels('limited', 8).luma.span : 0;
  return { min: zero - margin, max: zero + span + margin };
}
