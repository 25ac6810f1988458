import { createFrame, type Frame, type Plan } from '@studioswing/core';
import { frameChecker } from '@studioswing/core/internal';
import type { Kernels, Runner } from './runner.js';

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
  /** A frame to convert into again and again. WebAssembly writes it without a copy. */
  readonly output: Frame;
  /**
   * Converts `input` into `output`, and returns `output`. The two must not share memory. Nothing is allocated,
   * unless `output` is left out: then it is a new frame.
   */
  convert(input: Frame, output?: Frame): Frame;
}

export function converterOn(plan: Plan, runner: Runner): Converter {
  const [checkInput, checkOutput] = [frameChecker(plan.from, 'input'), frameChecker(plan.to, 'output')];
  const own: { input?: Frame; output?: Frame } = { ...runner.ownFrames };
  return {
    plan,
    kernels: runner.kernels,
    get input() {
      return (own.input ??= createFrame(plan.from));
    },
    get output() {
      return (own.output ??= createFrame(plan.to));
    },
    convert(input, output = createFrame(plan.to)) {
      checkInput(input);
      checkOutput(output);
      runner.run(input, output);
      return output;
    },
  };
}
