// What a row of codes or sums is held in, and the kernels that move it to wider lanes.
import type { Kernel, Row } from '../emit/kernel.js';
import { bits, f32, i16 } from '../emit/operations.js';
import { interleave, toDoubles } from '../emit/shuffles.js';
import { argument, type Value } from '../emit/values.js';
import { packPair, type SlotBytes, times } from './packing.js';

/** Lanes go by their size in bytes. Narrow ones are unsigned integers; floats hold 24 and 53 bits exactly. */
export const [narrow, single, double] = [2, 4, 8] as const;

export type Lanes = typeof narrow | typeof single | typeof double;

/** How a kernel finds its whole numbers: in the bytes of a plane, or in the bits of `mask` in words. */
export interface Reading {
  readonly bytes: SlotBytes;
  readonly mask: number;
}

/** A scratch row has no stray bits. */
export const narrowRows: Reading = { bytes: narrow, mask: 0xffff };

/** The `vector`th vector of a row in narrow lanes. A kernel that calls this has the mask as its first argument. */
export function loadNarrow(row: Row, bytes: SlotBytes, vector = 0): Value {
  return bytes === 1 ? row.loadWidened(vector) : bits.and(row.load(vector), maskArgument);
}
const maskArgument = argument.word(0);

export function loadDoubles(row: Row, lanes: Lanes, count: number): Value[] {
  if (lanes === double) return times(count, (vector) => row.load(vector));
  return times(count, (half) => toDoubles(row.load(half / 2))[0]);
}

export function toSinglesArguments(mask: number): Int32Array {
  return Int32Array.of(packPair(mask));
}

export function toSinglesKernel(bytes: SlotBytes): Kernel {
  return {
    name: `singles_from${8 * bytes}`,
    inputs: [bytes],
    outputs: [single],
    laneBytes: narrow,
    prefetch: [1],
    body: ([row], [singles]) =>
      singles.store(interleave(2, [loadNarrow(row, bytes), i16.of(0)]).map((whole) => f32.fromI32(whole))),
  };
}

export const toDoublesKernel: Kernel = {
  name: 'doubles',
  inputs: [single],
  outputs: [double],
  laneBytes: single,
  body: ([singles], [doubles]) => doubles.store(loadDoubles(singles, single, 2)),
};
