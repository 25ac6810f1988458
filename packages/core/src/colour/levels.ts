import type { Range } from './tags.js';

/** A signal value `v` is the code `zero + span * v`. */
export interface Scale {
  readonly zero: number;
  readonly span: number;
}

/** The least and the greatest code allowed. */
export interface CodeLimits {
  readonly min: number;
  readonly max: number;
}

/** The code levels of one range at one depth. */
export interface Levels {
  /** For Y', R', G' and B'. */
  readonly luma: Scale;
  /** For Cb and Cr. */
  readonly chroma: Scale;
  /** The codes that a picture may use. */
  readonly limits: CodeLimits;
}

/** BT.601 §2.5.3 for limited range, where the outer codes are reserved for timing; H.273 §8.3 for full range. */
export function codeLevels(range: Range, depth: number): Levels {
  const max = 2 ** depth - 1;
  const step = 2 ** (depth - 8);
  const neutral = 128 * step;
  if (range === 'full') {
    return { luma: { zero: 0, span: max }, chroma: { zero: neutral, span: max }, limits: { min: 0, max } };
  }
  return {
    luma: { zero: 16 * step, span: 219 * step },
    chroma: { zero: neutral, span: 224 * step },
    limits: { min: step, max: max - step },
  };
}
