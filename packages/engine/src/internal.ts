// What the other Studioswing packages share. This entry point is not public, and may change in any release.

export { type ComponentLevels, type FrameLevels, wasmAnalyser as createAnalyser } from './analysis/analyser.js';
export { nominalCodes } from './analysis/program.js';
export type { Kernel, Row } from './emit/kernel.js';
export * from './emit/operations.js';
export * from './emit/shuffles.js';
export { argument, type CpuLevel, fold, type Statement, type Value, whenAny } from './emit/values.js';
export { type Call, Machine } from './wasm/machine.js';
