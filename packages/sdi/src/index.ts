export { decodeSdi, type SdiDecodeOptions, type SdiDecoder, type SdiFrame, type SdiStream } from './decoder.js';
export {
  createSdiEncoder,
  createSdiGenerator,
  type RasterOptions,
  type SdiEncoder,
  type SdiEncoderOptions,
  type SdiGenerator,
} from './encoder.js';
export type { SdiFault, SdiFaultCode, SdiPlace } from './faults.js';
export { inspectSdi, type SdiFinding, type SdiPackets, type SdiReport } from './inspect/inspector.js';
export type { Packing } from './packing/names.js';
export { createPacker, type PackerOptions } from './packing/packer.js';
export type { ReceiveOptions } from './receive/lock.js';
