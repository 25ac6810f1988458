// The legaliser's kernels take a vector's worth of bytes as a block: one vector of 8-bit codes, or two of deep ones.
import type { Row } from '../emit/kernel.js';
import { i16 } from '../emit/operations.js';
import { interleave, toBytes } from '../emit/shuffles.js';
import type { Statement, Value } from '../emit/values.js';
import { type SlotBytes, times } from '../kernels/packing.js';

/** A block of codes, as two vectors of 16-bit lanes. */
export function loadCodes(row: Row, slotBytes: SlotBytes): Value[] {
  return times(2, (half) => (slotBytes === 1 ? row.loadWidened(half) : row.load(half)));
}

export function storeCodes(row: Row, slotBytes: SlotBytes, [low, high]: readonly Value[]): Statement[] {
  return row.store(slotBytes === 1 ? [toBytes(low, high)] : [low, high]);
}

/** Unsigned 16-bit lanes as 32-bit ones, in order. */
export function widened(codes: readonly Value[]): Value[] {
  return codes.flatMap((vector) => interleave(2, [vector, i16.of(0)]));
}
