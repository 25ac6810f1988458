export type { Limits } from './limits.js';
export { type LegalizeOptions, type LegalizePlan, planLegalize } from './plan.js';
export { legalizeReference } from './reference.js';
