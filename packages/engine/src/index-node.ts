import type { LegalizePlan, Plan } from '@studioswing/core';
import { type Converter, converterOn, type ConverterOptions } from './converter.js';
import { wasmLegalizing } from './legalize/wasm-runner.js';
import { type Legalizer, legalizerOn, type LegalizerOptions } from './legalizer.js';
import { chosenKernels, fastestRunner } from './native/choice.js';
import { nativeLegalizing } from './native/runner.js';

export * from './index.js';
export { availableKernels } from './native/choice.js';

/** Makes a plan ready to run. The result has the bytes of the exact reference. */
export function createConverter(plan: Plan, options: ConverterOptions = {}): Converter {
  return converterOn(plan, fastestRunner(plan, options));
}

/** Makes a plan from `planLegalize` ready to run. The result has the bytes of `legalizeReference`. */
export function createLegalizer(plan: LegalizePlan, options: LegalizerOptions = {}): Legalizer {
  const kernels = chosenKernels(options.kernels);
  return legalizerOn(plan, kernels === 'wasm' ? wasmLegalizing(plan) : nativeLegalizing(plan, kernels));
}

/**
 * Compiles the native kernels with the system's C compiler, unless that has been done. They are kept in the user's
 * cache folder, and from then on every converter and legaliser uses them.
 */
export async function buildNativeKernels(): Promise<void> {
  await (await import('./native/build.js')).buildAddon();
}
