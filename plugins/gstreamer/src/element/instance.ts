import { StudioswingError, type VideoFormat, videoFormat } from '@studioswing/core';
import { fractionOf } from '../caps.js';
import type { Pointer } from '../ffi/c-types.js';
import { MapFlags } from '../ffi/constants.js';
import { c } from '../ffi/library.js';
import { newStructure, type PropertyValue } from '../ffi/values.js';
import { type BufferLayout, bufferLayout, capsFields, withFrame } from '../ffi/video-frames.js';
import type { ElementDefinition, FrameHandler, StreamEnd } from './definition.js';

const errorMessage = 1 << 1;
const streamFailed = 1;

/** An expected failure has its remedy for detail, and any other the place where it was thrown. */
function textAndDetail(error: unknown): [string, string] {
  if (error instanceof StudioswingError) return [error.problem, error.remedy];
  const { message, stack = '' } = error instanceof Error ? error : new Error(String(error));
  return [message, stack.slice(stack.indexOf(message) + message.length)];
}

/** One element in one pipeline: its properties, and the handler for its present caps. */
export class Instance {
  readonly properties: Record<string, PropertyValue>;
  readonly #element: Pointer;
  readonly #definition: ElementDefinition;
  #stream?: { input: BufferLayout; output: BufferLayout; handler: FrameHandler; ended: boolean };

  constructor(element: Pointer, definition: ElementDefinition) {
    this.#element = element;
    this.#definition = definition;
    const properties = Object.entries(definition.properties ?? {});
    this.properties = Object.fromEntries(properties.map(([key, property]) => [key, property.default]));
  }

  /** Runs the author's code. What it throws goes to the bus, since it cannot unwind through C. */
  attempt(work: () => void): boolean {
    try {
      work();
      return true;
    } catch (error) {
      const [text, debug] = textAndDetail(error).map((each) => c.g_strdup(each));
      const place = [this.#definition.name, 'TypeScript', 0] as const;
      c.gst_element_message_full(
        this.#element,
        errorMessage,
        c.gst_stream_error_quark(),
        streamFailed,
        text,
        debug,
        ...place,
      );
      return false;
    }
  }

  outputFormat(input: VideoFormat): VideoFormat {
    const changes = this.#definition.output?.(input, this.properties as never) ?? {};
    // A named colour supplies only the tags that are not given, so the input's must make way for it.
    const replaced = changes.colour !== undefined && { matrix: undefined, primaries: undefined, transfer: undefined };
    return videoFormat({ ...input, ...replaced, ...changes });
  }

  setUp(inputCaps: Pointer, outputCaps: Pointer): void {
    this.end('caps');
    const [input, output] = [inputCaps, outputCaps].map(bufferLayout);
    const handler = this.#definition.setup({
      input: input.format,
      output: output.format,
      rate: fractionOf(capsFields(inputCaps).framerate),
      properties: this.properties as never,
      post: (name, values = {}) => {
        c.gst_element_post_message(this.#element, c.gst_message_new_element(this.#element, newStructure(name, values)));
      },
    });
    const inspects = 'inspect' in handler;
    if (inspects && this.#definition.output) throw new Error('An element that has an output() needs a transform().');
    c.gst_base_transform_set_passthrough(this.#element, Number(inspects));
    // A video filter drops frames that are late, and one that only looks must leave the stream as it is.
    if (inspects) c.gst_base_transform_set_qos_enabled(this.#element, 0);
    this.#stream = { input, output, handler, ended: true };
  }

  handle(inputBuffer: Pointer, outputBuffer = inputBuffer): void {
    if (!this.#stream) throw new Error('A frame came before its caps.');
    const { input, output, handler } = this.#stream;
    this.#stream.ended = false;
    const result: unknown = withFrame(inputBuffer, input, MapFlags.read, (frame) =>
      'inspect' in handler
        ? handler.inspect(frame)
        : withFrame(outputBuffer, output, MapFlags.write, (target) => handler.transform(frame, target)),
    );
    if (!(result instanceof Promise)) return;
    result.catch(() => undefined);
    throw new Error('A frame is lent only for the length of the call, so its handler cannot be async.');
  }

  /** Tells the handler that its stream is over, if it has seen a frame since it was last told. */
  end(cause: StreamEnd): void {
    if (!this.#stream || this.#stream.ended) return;
    this.#stream.ended = true;
    this.#stream.handler.end?.(cause);
  }
}
