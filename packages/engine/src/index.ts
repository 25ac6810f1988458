import { type LegalizePlan, type Plan, StudioswingError } from '@studioswing/core';
import { type Converter, converterOn, type ConverterOptions } from './converter.js';
import { wasmLegalizing } from './legalize/wasm-runner.js';
import { type Legalizer, legalizerOn, type LegalizerOptions } from './legalizer.js';
import { compile } from './program/compile.js';
import type { Kernels } from './runner.js';
import { wasmRunner } from './wasm/runner.js';

export type { Converter, ConverterOptions } from './converter.js';
export type { Legalizer, LegalizerOptions } from './legalizer.js';
export type { Kernels } from './runner.js';

/** The kernels that can run here. Outside Node that is WebAssembly alone. */
export function availableKernels(): Kernels[] {
  return ['wasm'];
}

function expectWasm(kernels: Kernels = 'wasm'): void {
  if (kernels === 'wasm') return;
  throw new StudioswingError('unsupported', `kernels: ${kernels} needs Node.`, 'Leave the option out, or use wasm.');
}

/** Makes a plan ready to run. The result has the bytes of the exact reference. */
export function createConverter(plan: Plan, options: ConverterOptions = {}): Converter {
  expectWasm(options.kernels);
  return converterOn(plan, wasmRunner(compile(plan), plan.from, plan.to));
}

/** Makes a plan from `planLegalize` ready to run. The result has the bytes of `legalizeReference`. */
export function createLegalizer(plan: LegalizePlan, options: LegalizerOptions = {}): Legalizer {
  expectWasm(options.kernels);
  return legalizerOn(plan, wasmLegalizing(plan));
}
