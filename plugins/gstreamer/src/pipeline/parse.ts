import { StudioswingError } from '@studioswing/core';
import { provideElements } from '../elements/provide.js';
import type { Pointer } from '../ffi/c-types.js';
import { c, takeError, waiting } from '../ffi/library.js';
import { prepareAppElements } from './app-streams.js';
import { NativePipeline, type Pipeline } from './pipeline.js';

/** The options of `parsePipeline`. */
export interface PipelineOptions {
  /** Stops the pipeline. Whatever is waiting on it rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** `GST_PARSE_FLAG_FATAL_ERRORS`: without it, GStreamer leaves out what it cannot make, and carries on. */
const fatalErrors = 1;

/** A launch line of one element parses to that element alone, which has no bus. */
function asPipeline(element: Pointer): Pointer {
  if (c.g_type_check_instance_is_a(element, c.gst_pipeline_get_type())) return element;
  const pipeline = c.gst_pipeline_new(null);
  c.gst_bin_add(pipeline, element);
  return pipeline;
}

/**
 * Builds a pipeline from a launch line, or from its words as `gst-launch-1.0` would get them. A word needs no quoting,
 * so `location=${path}` is safe as one whatever the path holds. Studioswing's own elements are there to be used: the
 * native plugin is built and loaded when a line first names one of its elements.
 */
export async function parsePipeline(
  launch: string | readonly string[],
  { signal }: PipelineOptions = {},
): Promise<Pipeline> {
  signal?.throwIfAborted();
  const error: [Pointer | null] = [null];
  const line = typeof launch === 'string' ? launch : launch.map(quoteWord).join(' ');
  if (/\bswing/.test(line)) await provideElements(line);
  const parsed = await waiting.gst_parse_launch_full(line, null, fatalErrors, error);
  if (!parsed) {
    throw new StudioswingError(
      'invalid-option',
      `The pipeline cannot be built: ${takeError(error)}.`,
      "gst-inspect-1.0 lists the installed elements, and with an element's name, its caps and properties.",
    );
  }
  const pipeline = c.g_object_ref_sink(asPipeline(parsed));
  c.gst_element_add_property_deep_notify_watch(pipeline, 'caps', 1);
  await prepareAppElements(pipeline);
  return new NativePipeline(pipeline, signal);
}

/** Quotes the value in a word such as `location=a "b".mkv`. Caps, links and names have none, and stay as they are. */
function quoteWord(word: string): string {
  const [, name, value] = /^([a-z][\w:-]*)=(.*)$/is.exec(word) ?? [];
  return name === undefined ? word : `${name}="${value.replace(/["\\]/g, '\\$&')}"`;
}
