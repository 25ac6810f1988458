// What the other Studioswing packages share. This entry point is not public, and may change in any release.

export { wavHeader } from './capture/wav.js';
export * from './composite/colour-differences.js';
export { optionLimits } from './composite/limits.js';
export * from './composite/standards.js';
export * from './composite/band-limits.js';
export { lumaTrap } from './composite/secam-networks.js';
export type { Taps } from './dsp/filters.js';
export { looksLikeT42, packetBytes } from './teletext/packets.js';
export { teletextFrameCount } from './teletext/inserter.js';
