export { defineElement } from './element/define-element.js';
export type {
  ElementDefinition,
  ElementStream,
  FrameHandler,
  PropertyDefinition,
  PropertyDefinitions,
  PropertyValues,
  StreamEnd,
} from './element/definition.js';
export type { MessageFields, FieldValue, PropertyValue } from './ffi/values.js';
export type { TimedFrame } from './ffi/video-frames.js';
export type {
  CapsMessage,
  ElementMessage,
  FindingMessage,
  Message,
  ProblemMessage,
  StatusMessage,
} from './pipeline/messages.js';
export { parsePipeline, type PipelineOptions } from './pipeline/parse.js';
export type { Element, Pipeline } from './pipeline/pipeline.js';
export { installPlugin, pluginPath, uninstallPlugin } from './native/install.js';
export { gstreamerFix } from './fixes/index.js';
export { sourceArchive } from './native/source-archive.js';
