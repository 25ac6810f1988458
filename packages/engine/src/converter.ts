import { createFrame, type Frame, type Plan, StudioswingError } from '@studioswing/core';
import { checkedRun, type Kernels, type Runner, withOwnFrames } from './runner.js';

/** The options of `createConverter`. */
export interface ConverterOptions {
  /** The default is the fastest that is there: native kernels in Node, once they are built, and else WebAssembly. */
  readonly kernels?: Kernels;
  /** Threads for the native kernels; 1 by default. WebAssembly runs on the calling thread. */
  readonly threads?: number;
}

/** One plan, ready to run on any number of frames. */
export interface Converter {
  readonly plan: Plan;
  readonly kernels: Kernels;
  /** A frame to fill and convert again and again. WebAssembly reads it without a copy. */
  readonly input: Frame;
  /** A frame to convert into again and again. WebAssembly writes it on every call, and copies to any other. */
  readonly output: Frame;
  /**
   * Converts `input` into `output`, and returns `output`. The two must not share memory. Nothing is allocated,
   * unless `output` is left out: then it is a new frame.
   */
  convert(input: Frame, output?: Frame): Frame;
}

/** Native kernels would read rows that they had already converted. Frames may still interleave, as two fields do. */
function checkApart(input: Frame, output: Frame): void {
  const from = input.planes[0].data;
  const to = output.planes[0].data;
  if (from.buffer !== to.buffer || from.byteOffset !== to.byteOffset) return;
  const problem = 'The input and the output are the same memory, and a converter does not work in place.';
  throw new StudioswingError('invalid-input', problem, 'Convert into another frame, such as converter.output.');
}

export function converterOn(plan: Plan, runner: Runner): Converter {
  function runApart(input: Frame, output: Frame): void {
    checkApart(input, output);
    runner.run(input, output);
  }
  const run = checkedRun({ ...runner, run: runApart }, plan);
  const convert = (input: Frame, output = createFrame(plan.to)): Frame => run(input, output);
  return withOwnFrames({ plan, kernels: runner.kernels, convert }, runner, plan);
}
