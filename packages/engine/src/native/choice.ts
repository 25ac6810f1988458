import { type Plan, StudioswingError } from '@studioswing/core';
import type { ConverterOptions } from '../converter.js';
import type { Program } from '../program/program.js';
import type { Kernels, Runner } from '../runner.js';
import { wasmRunner } from '../wasm/runner.js';
import { nativeLevels, nativeRunner } from './runner.js';

/** The kernels that can run here, from the slowest up. */
export function availableKernels(): Kernels[] {
  return ['wasm', ...nativeLevels()];
}

/** Runs a program on the kernels that the options or `STUDIOSWING_KERNELS` name, or else on the fastest here. */
export function fastestRunner(
  program: Program,
  { from, to }: Pick<Plan, 'from' | 'to'>,
  options: ConverterOptions,
): Runner {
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
  return (
    (kernels === 'wasm' ? undefined : nativeRunner(program, from, kernels, threads)) ?? wasmRunner(program, from, to)
  );
}
