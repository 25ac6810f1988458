import { createFrame, type Frame, type LegalizePlan } from '@studioswing/core';
import { checkedRun, type Kernels, type Runner, withOwnFrames } from './runner.js';

export interface LegalizerOptions {
  /** The default is the fastest that is there, as for a converter. */
  readonly kernels?: Kernels;
}

/** One legalisation, ready to run on any number of frames. */
export interface Legalizer {
  readonly plan: LegalizePlan;
  readonly kernels: Kernels;
  /** A frame to fill and legalise again and again. WebAssembly reads it without a copy. */
  readonly input: Frame;
  /** A frame to legalise into again and again. WebAssembly writes it on every call, and copies to any other. */
  readonly output: Frame;
  /** Legalises `input` into `output`, which may be the same frame, and returns `output`: a new frame by default. */
  legalize(input: Frame, output?: Frame): Frame;
}

export function legalizerOn(plan: LegalizePlan, runner: Runner): Legalizer {
  const formats = { from: plan.format, to: plan.format };
  const run = checkedRun(runner, formats);
  const legalize = (input: Frame, output = createFrame(plan.format)): Frame => run(input, output);
  return withOwnFrames({ plan, kernels: runner.kernels, legalize }, runner, formats);
}
