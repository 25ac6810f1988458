import type { CodeLimits } from '@studioswing/core';
import { namedArguments } from '../emit/arguments.js';
import type { Kernel } from '../emit/kernel.js';
import { bits, i16 } from '../emit/operations.js';
import { type Value, whenAny } from '../emit/values.js';
import { times } from '../kernels/packing.js';
import { countInto, loadTotal, raiseTotal } from './totals.js';

const { read: args, pack } = namedArguments({ black: 'i16', white: 'i16', lowest: 'i16', highest: 'i16' });

export function levelArguments(nominal: CodeLimits, allowed: CodeLimits): Int32Array {
  return pack({ black: nominal.min, white: nominal.max, lowest: allowed.min, highest: allowed.max });
}

/** The most vectors of 16-bit lanes in a block of any kernel of the analysis. */
const blockVectors = 4;

/** Called with a row's start and end, it clears as much after the row as a block can reach. */
export const clearBlockPastEnd: Kernel = {
  name: 'clear_block_past_end',
  inputs: [],
  outputs: [0, 0],
  laneBytes: 1,
  body: (_, [, end]) => end.store(times(blockVectors, () => i16.of(0))),
};

/** Not zero where `least` is below `min` or `most` is above `max`. All are unsigned. */
function excess(least: Value, most: Value, min: Value, max: Value): Value {
  return bits.or(i16.subtractToZero(min, least), i16.subtractToZero(most, max));
}

const inverted = (codes: Value): Value => bits.xor(codes, i16.of(-1));

/**
 * Keeps a component's least and greatest code, and counts those beyond the nominal range and the reserved ones. Its
 * second input is a mask that is clear beyond the row's end. Its last output only gives the row's length.
 */
export const levelsKernel: Kernel = {
  name: 'analyse_levels',
  inputs: [2 * blockVectors, 2 * blockVectors],
  outputs: [0, 2 * blockVectors],
  laneBytes: 2,
  body([row, inside], [totals]) {
    const codes = times(blockVectors, (vector) => row.load(vector));
    const masks = times(blockVectors, (vector) => inside.load(vector));
    const masked = (values: readonly Value[]): Value[] => values.map((value, index) => bits.and(value, masks[index]));
    const outside = (min: Value, max: Value): Value[] =>
      masked(codes.map((code) => i16.greater(i16.minUnsigned(excess(code, code, min, max), i16.of(1)), i16.of(0))));
    const [least, most] = [i16.minUnsigned, i16.maxUnsigned].map((pick) => codes.reduce((a, b) => pick(a, b)));
    return [
      whenAny(excess(least, most, inverted(loadTotal(totals, 'invertedMin')), loadTotal(totals, 'max')), [
        ...raiseTotal(totals, 'invertedMin', masked(codes.map(inverted))),
        ...raiseTotal(totals, 'max', masked(codes)),
      ]),
      whenAny(excess(least, most, args.black, args.white), [
        ...countInto(totals, 'beyondNominal', outside(args.black, args.white)),
        ...countInto(totals, 'reserved', outside(args.lowest, args.highest)),
      ]),
    ];
  },
};
