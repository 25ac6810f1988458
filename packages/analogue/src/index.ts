export type { CaptureOptions, CaptureSource } from './capture/capture.js';
export { wavHeader, type WavLayout } from './capture/wav.js';
export { type CompositeDecodeOptions, decodeComposite, type DecodedFrame } from './composite/decoder.js';
export type { ReceiverOptions } from './composite/demodulator.js';
export {
  type CompositeSimulator,
  type CompositeSimulatorOptions,
  createCompositeSimulator,
} from './composite/simulator.js';
export type { AnalogueStandard, CompositeStandard } from './composite/standards.js';
export { type CompositeEncoder, type CompositeEncoderOptions, createCompositeEncoder } from './encoder.js';
