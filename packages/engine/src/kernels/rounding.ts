// The end of a mix that only scales its one input by a power of two: a copy, a change of depth in limited range, or the
// division by a filter's gain. It needs no limbs.
import type { CodeLimits } from '@studioswing/core';
import type { Kernel, Row } from '../emit/kernel.js';
import { bits, f32, i16, i32, u8 } from '../emit/operations.js';
import { inOrder, toBytes, wordsToBytes } from '../emit/shuffles.js';
import { argument, type Statement, type Value } from '../emit/values.js';
import { loadNarrow, type Reading, single } from './lanes.js';
import { inTwos, packPair, type SlotBytes, times } from './packing.js';

/** Where a kernel puts its codes: in bytes or words, after clipping them. */
export interface Writing extends CodeLimits {
  readonly bytes: SlotBytes;
}

/** The least and the greatest code, in every slot of a word. */
export function clipWords({ bytes, min, max }: Writing, bias = 0): number[] {
  return [min, max].map((code) => packPair(bytes === 1 ? code * 0x101 : code - bias));
}

/** Narrow lanes saturate as signed numbers, so codes that need all 16 bits are held this much too low. */
export const signBias = 0x8000;

export function outputBias({ max }: CodeLimits): number {
  return max < signBias ? 0 : signBias;
}

/** Stores signed codes from narrow lanes between the limits that `clipWords` gave, and takes the bias off them. */
export function storeClipped(
  row: Row,
  bytes: SlotBytes,
  [min, max, bias]: readonly Value[],
  codes: readonly Value[],
): Statement[] {
  if (bytes === 1) return row.store(inTwos(codes, (a, b) => u8.min(u8.max(toBytes(a, b), min), max)));
  return row.store(codes.map((each) => bits.xor(i16.min(i16.max(each, min), max), bias)));
}

export function shiftArguments({ mask }: Reading, exponent: number, writing: Writing): Int32Array {
  const [up, down] = [Math.max(0, exponent), Math.max(0, -exponent)];
  return Int32Array.of(packPair(mask), packPair((2 ** down) >> 1), down, packPair(2 ** up), ...clipWords(writing));
}

/** From narrow lanes. A sum that saturates as it is rounded would have been clipped anyway. */
export function shiftKernel(reads: SlotBytes, writes: SlotBytes): Kernel {
  return {
    name: `shift${8 * reads}_to${8 * writes}`,
    inputs: [reads],
    outputs: [writes],
    laneBytes: writes,
    prefetch: [1, 1],
    body([input], [output]) {
      const down = argument.count(8);
      const [half, scale, min, max] = [4, 12, 16, 20].map((offset) => argument.word(offset));
      function shifted(vector: number): Value {
        const codes = loadNarrow(input, reads, vector);
        return reads === 1 ? codes : i16.shiftRightUnsigned(i16.addSaturatingUnsigned(codes, half), down);
      }
      if (writes === 2) {
        return output.store([i16.minUnsigned(i16.maxUnsigned(i16.multiply(shifted(0), scale), min), max)]);
      }
      const codes = reads === 1 ? input.load() : toBytes(shifted(0), shifted(1));
      return output.store([u8.min(u8.max(codes, min), max)]);
    },
  };
}

/** 32-bit codes that are known to fit, as one vector of slots. */
export function narrowed(writes: SlotBytes, codes: readonly Value[]): Value {
  if (writes === 1) return wordsToBytes(codes);
  const [low, high] = codes.map((code) => i32.subtract(code, i32.of(signBias)));
  return bits.xor(inOrder(i16.narrowLocally(low, high)), i16.of(signBias));
}

export function roundArguments(exponent: number, { min, max }: CodeLimits): Float32Array {
  return Float32Array.of(2 ** exponent, min, max);
}

/** From singles. Adding the half is inexact only in a sum so large that it is clipped. */
export function roundKernel(writes: SlotBytes): Kernel {
  return {
    name: `round_to${8 * writes}`,
    inputs: [single],
    outputs: [writes],
    laneBytes: writes,
    prefetch: [0, 1],
    body([input], [output]) {
      const [scale, min, max] = times(3, (index) => argument.word(4 * index));
      const codes = times(single / writes, (vector) => {
        const raised = f32.add(f32.multiply(input.load(vector), scale), f32.of(0.5));
        return i32.fromF32(f32.min(f32.max(raised, min), max));
      });
      return output.store([narrowed(writes, codes)]);
    },
  };
}
