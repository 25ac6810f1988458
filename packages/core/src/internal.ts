// What the other Studioswing packages share. This entry point is not public, and may change in any release.

export * from './colour/code-map.js';
export * from './colour/curves.js';
export * from './colour/matrices.js';
export * from './colour/named-colours.js';
export * from './colour/primaries.js';
export * from './colour/tags.js';
export * from './format/frame.js';
export * from './format/geometry.js';
export * from './format/guess.js';
export * from './format/pixel-formats.js';
export * from './format/siting.js';
export * from './format/video-format.js';
export * from './maths/matrix.js';
export * from './maths/ratio.js';
export * from './names.js';
export * from './plan/chroma-filters.js';
export * from './plan/light-change.js';
export * from './plan/plan.js';
export * from './plan/planner.js';
export * from './reference/resample.js';
export * from './text/drawing.js';
export * from './text/font.js';
export * from './text/glyphs.js';
export * from './text/html.js';
