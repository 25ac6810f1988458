// What the other Studioswing packages share. This entry point is not public, and may change in any release.

export * from './findings/finding.js';
export * from './findings/report.js';
export * from './scopes/scope-types.js';
export { conflictingTags, missingTags } from './check/tags.js';
export * from './findings/tally.js';
export * from './page/page.js';
export * from './page/pictures.js';
