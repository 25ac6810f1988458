// The names and limits of options, for help texts that must not wait for the rest to load. This is not public.

export { type SampleFormat, sampleFormatNames } from './capture/sample-formats.js';
export { optionLimits } from './composite/limits.js';
export { analogueNames, compositeNames, separationNames } from './composite/standards.js';
