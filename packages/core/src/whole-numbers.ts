import type { CodeLimits } from './colour/levels.js';
import { StudioswingError } from './error.js';

/** The depths for which figures are given. Pictures have only some of them. */
export const sampleDepthLimits = { min: 8, max: 16 } as const;

export function checkWhole(option: string, value: number, { min, max }: CodeLimits): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  const remedy = `Give a whole number from ${min} to ${max}.`;
  throw new StudioswingError('invalid-option', `${option} cannot be ${value}.`, remedy);
}

export function checkDepth(depth: number): void {
  checkWhole('--depth', depth, sampleDepthLimits);
}
