import type { Row } from '../emit/kernel.js';
import { i16, i32 } from '../emit/operations.js';
import { type Statement, type Value, vectorBytes } from '../emit/values.js';

/**
 * What is kept for each component as a frame goes by. Each is one vector, and starts as zero: so the least code is
 * kept inverted, as a greatest. Extremes have 16-bit lanes, and counts 32-bit ones.
 */
const totalNames = ['invertedMin', 'max', 'beyondNominal', 'reserved', 'illegal', 'outOfGamut'] as const;

type TotalName = (typeof totalNames)[number];

/** Each has room for the widest vector. */
const totalBytes = vectorBytes.avx512;
export const totalsBytes = totalNames.length * totalBytes;

function totalAt(name: TotalName): number {
  return totalNames.indexOf(name) * totalBytes;
}

export function loadTotal(totals: Row, name: TotalName): Value {
  return totals.load(0, totalAt(name));
}

export function raiseTotal(totals: Row, name: TotalName, codes: readonly Value[]): Statement[] {
  const greatest = codes.reduce((a, b) => i16.maxUnsigned(a, b), loadTotal(totals, name));
  return totals.store([greatest], 0, totalAt(name));
}

/** Adds the number of 16-bit lanes that are set in `masks`. */
export function countInto(totals: Row, name: TotalName, masks: readonly Value[]): Statement[] {
  const negated = masks.reduce((a, b) => i16.add(a, b));
  return totals.store([i32.addDot(loadTotal(totals, name), negated, i16.of(-1))], 0, totalAt(name));
}

export function greatestOf({ buffer, byteOffset }: Uint8Array, name: TotalName): number {
  return Math.max(...new Uint16Array(buffer, byteOffset + totalAt(name), totalBytes / 2));
}

export function countOf({ buffer, byteOffset }: Uint8Array, name: TotalName): number {
  return new Uint32Array(buffer, byteOffset + totalAt(name), totalBytes / 4).reduce((sum, lane) => sum + lane);
}
