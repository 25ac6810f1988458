import { formatFromCaps, formatToCaps, templateCaps } from '../caps.js';
import type { Pointer } from '../ffi/c-types.js';
import { c } from '../ffi/library.js';
import { readFields } from '../ffi/values.js';
import { capsFields } from '../ffi/video-frames.js';
import type { Instance } from './instance.js';

const keepFirstOrder = 1;

/** Narrows `caps`, which it takes over, to what `filter` allows. */
export function filtered(caps: Pointer, filter: Pointer | null): Pointer {
  if (!filter) return caps;
  const narrowed = c.gst_caps_intersect_full(filter, caps, keepFirstOrder);
  c.gst_mini_object_unref(caps);
  return narrowed;
}

/** For an element that changes the format, the frame rate is all that is sure to be the same on its two sides. */
export function sameRate(caps: Pointer, pixelFormats?: readonly string[]): Pointer {
  const rates = Array.from({ length: c.gst_caps_get_size(caps) }, (_, index) => {
    const { framerate } = readFields(c.gst_caps_get_structure(caps, index));
    return typeof framerate === 'string' ? `video/x-raw,framerate=(fraction)${framerate}` : 'video/x-raw';
  });
  const template = c.gst_caps_from_string(templateCaps(pixelFormats));
  const result = filtered(c.gst_caps_from_string(rates.join(';') || 'EMPTY'), template);
  c.gst_mini_object_unref(template);
  return result;
}

/** What can come out for `input`. The author's function is asked once the input is settled. */
export function outputCaps(instance: Instance, input: Pointer): Pointer {
  if (!c.gst_caps_is_fixed(input)) return sameRate(input);
  let text = 'EMPTY';
  instance.attempt(() => {
    const fields = capsFields(input);
    const rate = typeof fields.framerate === 'string' ? `,framerate=(fraction)${fields.framerate}` : '';
    text = formatToCaps(instance.outputFormat(formatFromCaps(fields))) + rate;
  });
  return c.gst_caps_from_string(text);
}
