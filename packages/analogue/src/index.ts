export type { CaptureOptions, CaptureSource } from './capture/capture.js';
export { type CompositeDecodeOptions, decodeComposite, type CompositeFrame } from './composite/decoder.js';
export type { ReceiverOptions } from './composite/demodulator.js';
export {
  type CompositeSimulator,
  type CompositeSimulatorOptions,
  createCompositeSimulator,
} from './composite/simulator.js';
export type { AnalogueStandard, CompositeStandard } from './composite/standards.js';
export { type CompositeEncoder, type CompositeEncoderOptions, createCompositeEncoder } from './encoder.js';
export { type CompositeMeasureOptions, measureComposite } from './measure/measure.js';
export type { Measurement, CompositeReport, Trace } from './measure/report.js';
export type { TeletextDisplayOptions } from './teletext/cells.js';
export { drawTeletextPage, type TeletextDrawOptions } from './teletext/draw.js';
export { createPageCollector, formatT42, type PageCollector } from './teletext/packets.js';
export { findTeletextPage, type TeletextPage } from './teletext/page.js';
export { sliceTeletext } from './teletext/slicer.js';
export { teletextPageText, type TeletextTextOptions } from './teletext/terminal.js';
export { formatTti, parseTti } from './teletext/tti.js';
