import { type Plan, StudioswingError } from '@studioswing/core';
import { type Converter, converterOn, type ConverterOptions } from './converter.js';
import { compile } from './program/compile.js';
import type { Kernels } from './runner.js';
import { wasmRunner } from './wasm/runner.js';

export type { Converter, ConverterOptions } from './converter.js';
export { createLegalizer, type Legalizer } from './legalize/legalizer.js';
export type { Kernels } from './runner.js';

/** The kernels that can run here. Outside Node that is WebAssembly alone. */
export function availableKernels(): Kernels[] {
  return ['wasm'];
}

/** Makes a plan ready to run. The result has the bytes of the exact reference. */
export function createConverter(plan: Plan, { kernels = 'wasm' }: ConverterOptions = {}): Converter {
  if (kernels !== 'wasm') {
    throw new StudioswingError('unsupported', `kernels: ${kernels} needs Node.`, 'Leave the option out, or use wasm.');
  }
  return converterOn(plan, wasmRunner(compile(plan), plan.from, plan.to));
}
