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

/** The kernels that the caller or `STUDIOSWING_KERNELS` names, or else the fastest here. */
export function chosenKernels(wanted = process.env.STUDIOSWING_KERNELS): Kernels {
  const available = availableKernels();
  const kernels = wanted ? available.find((each) => each === wanted) : available.at(-1);
  if (kernels) return kernels;
  throw new StudioswingError(
    'unsupported',
    `The ${wanted} kernels are not built, or this CPU cannot run them.`,
    `Choose from ${available.join(', ')}. Native kernels are built by studioswing doctor --build.`,
  );
}

export function fastestRunner(plan: Plan, { kernels: wanted, threads = 1 }: ConverterOptions): Runner {
  const kernels = chosenKernels(wanted);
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
