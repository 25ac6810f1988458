export type { ChromaFilter } from './chroma-filters.js';
export {
  type Conversion,
  type ConvertOptions,
  overrideTags,
  planConversion,
  type SourceOptions,
  type TargetOptions,
} from './conversion.js';
export { explain } from './explain.js';
export type { Plan, Preserve } from './plan.js';
export { plan, type PlanOptions } from './planner.js';
