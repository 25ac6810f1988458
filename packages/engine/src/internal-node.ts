import type { LegalizePlan } from '@studioswing/core';
import { type Analyser, analysisProgram, analyserOn, wasmAnalyser } from './analysis/analyser.js';
import { colourCount } from './analysis/program.js';
import { totalsBytes } from './analysis/totals.js';
import { times } from './kernels/packing.js';
import { chosenKernels } from './native/choice.js';
import { nativeRunner } from './native/runner.js';
import type { Kernels } from './runner.js';

export * from './internal.js';

/** In Node, the analysis runs on the native kernels where they are built. */
export function createAnalyser(plan: LegalizePlan, wanted?: Kernels): Analyser {
  const kernels = chosenKernels(wanted);
  if (kernels === 'wasm') return wasmAnalyser(plan);
  // Threads would share the totals.
  const runner = nativeRunner(analysisProgram(plan), plan.format, kernels, 1);
  const totals = times(colourCount(plan), () => new Uint8Array(totalsBytes));
  const output = { format: plan.format, planes: totals.map((data) => ({ data, stride: 0 })) };
  return analyserOn(plan, totals, (frame) => runner.run(frame, output));
}
