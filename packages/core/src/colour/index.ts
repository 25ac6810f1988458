export { type Curve, curves, lightToSignal, signalToLight } from './curves.js';
export {
  type FfmpegTags,
  type H273Tags,
  tagsFromFfmpeg,
  tagsFromGstreamer,
  tagsFromH273,
  tagsFromWebCodecs,
  tagsToFfmpeg,
  tagsToGstreamer,
  tagsToH273,
  tagsToWebCodecs,
  type WebCodecsTags,
} from './host-tags.js';
export { type CodeLimits, codeLevels, type Levels, type Scale } from './levels.js';
export { decodingMatrix, encodingMatrix } from './matrices.js';
export type { ColourName } from './named-colours.js';
export { gamutMatrix } from './primaries.js';
export type { Coding, ColourTags, Light, Matrix, Primaries, Range, StoredTags, Transfer } from './tags.js';
