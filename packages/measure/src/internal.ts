// What the other Studioswing packages share. This entry point is not public, and may change in any release.

export * from './findings/finding.js';
export * from './findings/report.js';
export * from './scopes/scope-types.js';
