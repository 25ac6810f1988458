import type { Condition } from '@studioswing/core/internal';
import { counterCells } from './layout.js';

/** The last two cells say that the number is odd, and that it is even. */
const grayBits = counterCells.length - 2;

/** The frame's number starts again from 0 here: after three days, at 60 frames a second. */
export const counterPeriod = 2 ** grayBits;

/**
 * When each cell of the counter is lit. The number is in Gray code, most significant bit first: one bit changes
 * from frame to frame, so an encoder has little to smear.
 */
export const counterConditions: readonly Condition[] = [
  ...Array.from({ length: grayBits }, (_, index): Condition => {
    const weight = 2 ** (grayBits - 1 - index);
    const period = Math.min(4 * weight, counterPeriod);
    return { of: 'frame', period, from: weight, to: Math.min(3 * weight, period) };
  }),
  { of: 'frame', period: 2, from: 1, to: 2 },
  { of: 'frame', period: 2, from: 0, to: 1 },
];

/** The frame's number, or undefined if the cells contradict each other. */
export function decodeCounter(lit: readonly boolean[]): number | undefined {
  const number = lit.slice(0, grayBits).reduce((value, bit) => 2 * value + ((value & 1) ^ Number(bit)), 0);
  const [odd, even] = lit.slice(grayBits);
  return odd !== even && odd === (number % 2 === 1) ? number : undefined;
}
