import type { Plan } from '@studioswing/core';
import { type Converter, converterOn, type ConverterOptions } from './converter.js';
import { fastestRunner } from './native/choice.js';

export * from './index.js';
export { availableKernels } from './native/choice.js';

/** Makes a plan ready to run. The result has the bytes of the exact reference. */
export function createConverter(plan: Plan, options: ConverterOptions = {}): Converter {
  return converterOn(plan, fastestRunner(plan, options));
}

/**
 * Compiles the native kernels with the system's C compiler, unless that has been done. They are kept in the user's
 * cache folder, and from then on every converter uses them.
 */
export async function buildNativeKernels(): Promise<void> {
  await (await import('./native/build.js')).buildAddon();
}
