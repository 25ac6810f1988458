// What the other Studioswing packages share. This entry point is not public, and may change in any release.

export * from './composite/colour-differences.js';
export { separationNames } from './composite/demodulator.js';
export { optionLimits } from './composite/limits.js';
export * from './composite/standards.js';
export { decodedChromaBandwidth } from './composite/quadrature-demodulator.js';
