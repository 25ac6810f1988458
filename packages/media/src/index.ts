export { convertVideo, type ConvertVideoOptions } from './convert.js';
export type { StreamInfo } from './ffmpeg/listing.js';
export { type OutputOptions, writeOutput } from './io/output.js';
export { readText } from './io/text.js';
export { legalizeVideo, type LegalizeVideoOptions } from './legalize.js';
export { decodePng } from './png/decode.js';
export { encodePng } from './png/encode.js';
export { openVideo } from './read/open.js';
export type {
  FrameSelection,
  JobOptions,
  OpenOptions,
  Progress,
  Sound,
  SoundSelection,
  TimedFrame,
  Video,
  VideoInfo,
} from './read/video.js';
export type { StoreOptions, WriteOptions } from './write/destination.js';
export { createVideo, type FrameToWrite, type VideoWriter, writeVideo } from './write/writer.js';
