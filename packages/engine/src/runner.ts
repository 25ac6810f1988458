import { createFrame, type Frame, type Plan } from '@studioswing/core';
import { frameChecker } from '@studioswing/core/internal';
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

type Formats = Pick<Plan, 'from' | 'to'>;

/** Checks two frames against their formats, runs on them, and returns the output. */
export function checkedRun(runner: Runner, { from, to }: Formats): (input: Frame, output: Frame) => Frame {
  const [checkInput, checkOutput] = [frameChecker(from, 'input'), frameChecker(to, 'output')];
  return (input, output) => {
    checkInput(input);
    checkOutput(output);
    runner.run(input, output);
    return output;
  };
}

/** Adds the runner's own frames; or, if it has none, frames that are made when they are first asked for. */
export function withOwnFrames<Members>(
  members: Members,
  runner: Runner,
  { from, to }: Formats,
): Members & NonNullable<Runner['ownFrames']> {
  const own: { input?: Frame; output?: Frame } = { ...runner.ownFrames };
  return {
    ...members,
    get input() {
      return (own.input ??= createFrame(from));
    },
    get output() {
      return (own.output ??= createFrame(to));
    },
  };
}
