// appsink and appsrc as streams of frames. No thread waits on either: their signals wake the JavaScript side.

import { setImmediate } from 'node:timers/promises';
import { copyFrame, createFrame, type Fraction, StudioswingError, type VideoFormat } from '@studioswing/core';
import { frameChecker } from '@studioswing/core/internal';
import { formatToCaps } from '../caps.js';
import { addressOf, allocate, callback, int, type Pointer, pointer, read, write } from '../ffi/c-types.js';
import { Flow, MapFlags } from '../ffi/constants.js';
import { c, once } from '../ffi/library.js';
import { GstBuffer, GstVideoInfo, GValue } from '../ffi/structs.js';
import { bufferLayout, type TimedFrame, toNanoseconds, withFrame } from '../ffi/video-frames.js';
import type { Playback } from './playback.js';
import { setProperty } from './properties.js';

/** Frames that may wait on the JavaScript side of an appsink or appsrc before the other side is held up. */
const queuedFrames = 4;

const listeners = new Map<bigint, () => Playback>();

/** It serves every signal that we listen to: each has the element first, and either no result or a flow. */
const onSignal = once(() =>
  callback([int, pointer], (element) => {
    listeners.get(addressOf(element))?.().wake();
    return Flow.ok;
  }),
);

/** Returns the function that stops listening. */
function listen(element: Pointer, signals: readonly string[], playback: () => Playback): () => void {
  listeners.set(addressOf(element), playback);
  const handlers = signals.map((signal) => c.g_signal_connect_data(element, signal, onSignal(), null, null, 0));
  return () => {
    for (const handler of handlers) c.g_signal_handler_disconnect(element, handler);
    listeners.delete(addressOf(element));
  };
}

export function isApp(element: Pointer, kind: 'sink' | 'src'): boolean {
  return c.g_type_check_instance_is_a(element, c[`gst_app_${kind}_get_type`]()) !== 0;
}

/** The elements of a pipeline that has not started, which holds them for as long as they are used. */
function elementsOf(pipeline: Pointer): Pointer[] {
  const iteratorOk = 1;
  const [iterator, item] = [c.gst_bin_iterate_recurse(pipeline), allocate(GValue)];
  const elements: Pointer[] = [];
  while (c.gst_iterator_next(iterator, item) === iteratorOk) {
    elements.push(c.g_value_get_object(item));
    c.g_value_unset(item);
  }
  c.gst_iterator_free(iterator);
  return elements;
}

function copyOfSample(sample: Pointer): TimedFrame {
  const caps = c.gst_sample_get_caps(sample);
  if (!caps || c.gst_structure_get_name(c.gst_caps_get_structure(caps, 0)) !== 'video/x-raw') {
    throw new StudioswingError('unsupported', 'What reached the appsink is not raw video.', 'Put a decoder before it.');
  }
  return withFrame(c.gst_sample_get_buffer(sample), bufferLayout(caps), MapFlags.read, (view) => {
    const frame = createFrame(view.format);
    copyFrame(view, frame);
    return { ...view, ...frame };
  });
}

/** Unless told otherwise, an appsink would queue the whole stream for a slow reader, and an appsrc would count bytes. */
export async function prepareAppElements(pipeline: Pointer): Promise<void> {
  for (const element of elementsOf(pipeline)) {
    if (isApp(element, 'src')) await setProperty(element, 'appsrc', 'format', 'time');
    if (isApp(element, 'sink') && c.gst_app_sink_get_max_buffers(element) === 0) {
      c.gst_app_sink_set_max_buffers(element, queuedFrames);
    }
  }
}

export async function* pullFrames(sink: Pointer, playback: () => Playback): AsyncGenerator<TimedFrame> {
  c.gst_app_sink_set_emit_signals(sink, 1);
  const unlisten = listen(sink, ['new-sample', 'eos'], playback);
  // An appsink that has not started says that it is at its end.
  let started = false;
  try {
    for (;;) {
      playback().throwIfFailed();
      const sample = c.gst_app_sink_try_pull_sample(sink, 0);
      if (!sample) {
        if (playback().over || (started && c.gst_app_sink_is_eos(sink))) return;
        await playback().changed();
        continue;
      }
      let frame: TimedFrame;
      try {
        frame = copyOfSample(sample);
      } finally {
        c.gst_mini_object_unref(sample);
      }
      started = true;
      yield frame;
    }
  } finally {
    unlisten();
  }
}

const bufferFlags = { progressive: 0, unknown: 0, bff: 1 << 20, tff: (1 << 20) | (1 << 21) } as const;

/** Sets the caps of an appsrc, and returns the function that makes a buffer for them. */
function announce(source: Pointer, format: VideoFormat, text: string): (frame: TimedFrame) => Pointer {
  const caps = c.gst_caps_from_string(text);
  c.gst_app_src_set_caps(source, caps);
  const layout = bufferLayout(caps);
  c.gst_mini_object_unref(caps);
  const check = frameChecker(format, 'appsrc');
  return (frame) => {
    check(frame);
    const buffer = c.gst_buffer_new_allocate(null, read(layout.info, GstVideoInfo).size, null);
    withFrame(buffer, layout, MapFlags.write, (view) => copyFrame(frame, view));
    write(buffer, GstBuffer, { pts: toNanoseconds(frame.time), duration: toNanoseconds(frame.duration) });
    c.gst_buffer_set_flags(buffer, bufferFlags[format.scan]);
    return buffer;
  };
}

export async function pushFrames(
  source: Pointer,
  frames: Iterable<TimedFrame> | AsyncIterable<TimedFrame>,
  rate: Fraction | undefined,
  playback: () => Playback,
): Promise<void> {
  await setProperty(source, 'appsrc', 'block', false);
  const unlisten = listen(source, ['need-data'], playback);
  const period = rate && rate.den / rate.num;
  let current: { caps: string; newBuffer: (frame: TimedFrame) => Pointer } | undefined;
  let count = 0;
  try {
    for await (const frame of frames) {
      const caps = formatToCaps(frame.format, rate ?? { num: 0, den: 1 });
      if (caps !== current?.caps) current = { caps, newBuffer: announce(source, frame.format, caps) };
      const { time = period && count * period, duration = period } = frame;
      c.gst_app_src_push_buffer(source, current.newBuffer({ ...frame, time, duration }));
      count++;
      // Frames that are ready at once must not keep the bus, and everything else, from being served.
      await setImmediate();
      while (!playback().over && c.gst_app_src_get_current_level_buffers(source) >= queuedFrames) {
        await playback().changed();
      }
      if (playback().over) break;
    }
    playback().throwIfFailed();
    c.gst_app_src_end_of_stream(source);
  } finally {
    unlisten();
  }
}
