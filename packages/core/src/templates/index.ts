export {
  checkFilter,
  type Filter,
  type FilterResponse,
  type TemplateCheck,
  type TemplateFailure,
} from './check-filter.js';
export { type FilterTemplate, filterTemplate, filterTemplates } from './templates.js';
