export { findSignal, signals } from './catalogue.js';
export { createGenerator, type GeneratorOptions, type SignalGenerator } from './generator.js';
export type { SignalOptions } from './output.js';
export type { Signal } from './signal.js';
