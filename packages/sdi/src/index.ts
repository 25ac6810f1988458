export { decodeSdi, type SdiDecodeOptions, type SdiDecoder, type SdiFrame, type SdiStream } from './decoder.js';
export {
  createSdiEncoder,
  createSdiGenerator,
  type SdiRasterOptions,
  type SdiEncoder,
  type SdiEncoderOptions,
  type SdiGenerator,
} from './encoder.js';
export type { SdiFault, SdiFaultCode, SdiPlace } from './faults.js';
export { inspectSdi, type SdiFinding, type SdiPackets, type SdiReport } from './inspect/inspector.js';
export type { SdiPacking } from './packing/names.js';
export { createSdiPacker, type SdiPackerOptions } from './packing/packer.js';
export type { SdiReadOptions, SdiSource } from './receive/lock.js';
