export * from './colour/index.js';
export { type ErrorCode, StudioswingError } from './error.js';
export * from './format/index.js';
export * from './legalise/index.js';
export type { Matrix3 } from './maths/matrix.js';
export type { Ratio } from './maths/ratio.js';
export * from './plan/index.js';
export { runReference } from './reference/reference.js';
export * from './systems/index.js';
