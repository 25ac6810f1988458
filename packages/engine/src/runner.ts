import type { Frame } from '@studioswing/core';
import type { CpuLevel } from './emit/values.js';

/** WebAssembly SIMD, or C compiled for one instruction set. All give the same bytes. */
export type Kernels = 'wasm' | CpuLevel;

/** A program, ready to run on frames of one size that have been checked. */
export interface Runner {
  readonly kernels: Kernels;
  /** Frames that it works on in place, if it has to copy all others. */
  readonly ownFrames?: { readonly input: Frame; readonly output: Frame };
  run(input: Frame, output: Frame): void;
}
