export { copyFrame, createFrame, type Frame, frameBytes, type FrameLayout, type Plane, wrapFrame } from './frame.js';
export { componentSize, frameByteLength, type PlaneSize, planeSizes, type Size } from './geometry.js';
export { type Guess, guessColour } from './guess.js';
export { type PixelFormat, pixelFormats, type PixelLayout } from './pixel-formats.js';
export { readSamples, writeSamples } from './samples.js';
export type { Scan, Siting } from './siting.js';
export {
  describeFormat,
  type Encoding,
  type Fraction,
  type VideoFormat,
  videoFormat,
  type VideoFormatInit,
} from './video-format.js';
