// Chooses the kernel for a mix. c/limbs.c makes the same choice.
import type { Kernel } from '../emit/kernel.js';
import { type Lanes, narrow, type Reading, single } from '../kernels/lanes.js';
import {
  doubleMixArguments,
  doubleMixKernel,
  mostNarrowLimbs,
  narrowMixArguments,
  narrowMixKernel,
} from '../kernels/mixing.js';
import {
  outputBias,
  roundArguments,
  roundKernel,
  shiftArguments,
  shiftKernel,
  signBias,
  type Writing,
} from '../kernels/rounding.js';
import { biased, boundedLimbs, doubleShape, type ExactSum, narrowShape, needsBias } from './fixed-point.js';

/** The kernel's own rows say which lanes it needs, and whether it writes as it was asked to. */
export interface MixCall {
  readonly kernel: Kernel;
  readonly args: ArrayBufferView;
}

/** The power of two by which a sum scales its one input, if rounding that is all it does. */
export function exponentOf({ weights, constant, denominator }: ExactSum): number | undefined {
  const isPowerOfTwo = (value: bigint): boolean => value > 0n && (value & (value - 1n)) === 0n;
  const scales = weights.length === 1 && 2n * constant === denominator && [weights[0], denominator].every(isPowerOfTwo);
  return scales ? weights[0].toString(2).length - denominator.toString(2).length : undefined;
}

export function roundCall(exponent: number, writing: Writing): MixCall {
  return { kernel: roundKernel(writing.bytes), args: roundArguments(exponent, writing) };
}

function narrowCall(sum: ExactSum, reading: Reading, writing: Writing): MixCall | undefined {
  const biases = { input: needsBias(sum) ? signBias : 0, output: outputBias(writing) };
  const held = biased(sum, biases);
  const shape = narrowShape(held);
  const limbs = shape.shift < 0 ? undefined : boundedLimbs(held, shape);
  if (!limbs || limbs.digits.length > mostNarrowLimbs(sum.weights.length)) return undefined;
  return {
    kernel: narrowMixKernel(sum.weights.length, limbs.digits.length, reading.bytes, writing.bytes),
    args: narrowMixArguments(reading, limbs, biases, writing),
  };
}

/** The fastest kernel for a sum whose inputs need these lanes. `reading` is how they can be had, if those are narrow. */
export function mixCall(sum: ExactSum, lanes: Lanes, reading: Reading, writing: Writing): MixCall {
  const exponent = exponentOf(sum);
  if (exponent !== undefined && lanes === single) return roundCall(exponent, writing);
  if (exponent !== undefined && lanes === narrow) {
    return { kernel: shiftKernel(reading.bytes, writing.bytes), args: shiftArguments(reading, exponent, writing) };
  }
  return (
    (lanes === narrow ? narrowCall(sum, reading, writing) : undefined) ?? {
      kernel: doubleMixKernel(sum.weights.length, lanes === narrow ? single : lanes),
      args: doubleMixArguments(boundedLimbs(sum, doubleShape(sum)), writing),
    }
  );
}
