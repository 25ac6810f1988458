export {
  type BitRate,
  bitRate,
  type QuantisationNoise,
  quantisationNoise,
  type SystemTiming,
  systemTiming,
} from './figures.js';
export { findPicture, type LineFlags, lineFlags, pictureLines } from './lines.js';
export { systemFormat, type SystemFormatOptions } from './system-format.js';
export { type LineRange, lumaRate, type StoredPicture, type System, systems, videoSystem } from './systems.js';
