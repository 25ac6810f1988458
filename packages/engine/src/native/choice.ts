import { type Plan, StudioswingError } from '@studioswing/core';
import type { ConverterOptions } from '../converter.js';
import { compile } from '../program/compile.js';
import type { Kernels, Runner } from '../runner.js';
import { wasmRunner } from '../wasm/runner.js';
import { isCompiled, nativeLevels, nativeRunner } from './runner.js';

/** The kernels that can run here, from the slowest up. */
export function availableKernels(): Kernels[] {
  return ['wasm', ...nativeLevels()];
}

/** Runs a plan on the kernels that the options or `STUDIOSWING_KERNELS` name, or else on the fastest here. */
export function fastestRunner(plan: Plan, options: ConverterOptions): Runner {
  const available = availableKernels();
  const { kernels: wanted = process.env.STUDIOSWING_KERNELS || available[available.length - 1], threads = 1 } = options;
  const kernels = available.find((each) => each === wanted);
  if (!kernels) {
    throw new StudioswingError(
      'unsupported',
      `The ${wanted} kernels are not built, or this CPU cannot run them.`,
      `Choose from ${available.join(', ')}. Native kernels are built by studioswing doctor --build.`,
    );
  }
  if (!Number.isInteger(threads) || threads < 1) {
    throw new StudioswingError(
      'invalid-option',
      `threads: ${threads} is not a count of threads.`,
      'Give a whole number from 1 up.',
    );
  }
  if (kernels === 'wasm') return wasmRunner(compile(plan), plan.from, plan.to);
  return nativeRunner(compile(plan, isCompiled), plan.from, kernels, threads);
}
