import type { CodeLimits } from '@studioswing/core';
import { namedArguments } from '../emit/arguments.js';
import type { Kernel } from '../emit/kernel.js';
import { bits, i16, u8 } from '../emit/operations.js';
import type { SlotBytes } from '../kernels/packing.js';

const forBytes = namedArguments({ min: 'u8', max: 'u8' });
const forWords = namedArguments({ min: 'i16', max: 'i16', usedBits: 'i16' });

export function clipArguments(depth: number, limits: CodeLimits): Int32Array {
  return depth === 8 ? forBytes.pack(limits) : forWords.pack({ ...limits, usedBits: 2 ** depth - 1 });
}

/** Copies a row of codes, clipped to limits. */
export function clipKernel(slotBytes: SlotBytes): Kernel {
  const [bytes, words] = [forBytes.read, forWords.read];
  return {
    name: `legalize_clip${8 * slotBytes}`,
    inputs: [slotBytes],
    outputs: [slotBytes],
    laneBytes: slotBytes,
    body: ([input], [output]) =>
      output.store([
        slotBytes === 1
          ? u8.min(u8.max(input.load(), bytes.min), bytes.max)
          : i16.minUnsigned(i16.maxUnsigned(bits.and(input.load(), words.usedBits), words.min), words.max),
      ]),
  };
}
