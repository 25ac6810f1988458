import type { ReportedFinding } from '@studioswing/measure';
import { type Pointer, read } from '../ffi/c-types.js';
import { c, takeError, takeText } from '../ffi/library.js';
import { GstMessage } from '../ffi/structs.js';
import { type MessageFields, readFields } from '../ffi/values.js';

/** An error, a warning or a remark from an element. */
export interface ProblemMessage {
  readonly type: 'error' | 'warning' | 'info';
  /** The name of the element that posted it. */
  readonly source: string;
  readonly text: string;
  /** The detail that `gst-launch-1.0` prints as debug information. */
  readonly debug?: string;
}

/** A fault that `swingcheck` or `swingdiagnose` has begun to see. A `swing-cleared` element message tells of its end. */
export interface FindingMessage {
  readonly type: 'finding';
  readonly source: string;
  readonly finding: ReportedFinding;
  /** Where in the stream it was found, in seconds. */
  readonly time?: number;
}

/** What an element has to say for itself, such as a measurement. */
export interface ElementMessage {
  readonly type: 'element';
  readonly source: string;
  readonly name: string;
  readonly fields: MessageFields;
}

/** The caps that a pad has settled on, as `gst-launch-1.0 -v` prints them. */
export interface CapsMessage {
  readonly type: 'caps';
  readonly source: string;
  /** The name of the element's pad, such as `src`. */
  readonly pad: string;
  readonly caps: string;
}

/** The end of the stream, or any other of GStreamer's messages. */
export interface StatusMessage {
  readonly type: 'status';
  readonly source: string;
  /** GStreamer's name for the kind of message: `eos`, `state-changed`, `buffering` and so on. */
  readonly name: string;
  readonly fields: MessageFields;
}

/** A message from a pipeline's bus. */
export type Message = ProblemMessage | FindingMessage | ElementMessage | CapsMessage | StatusMessage;

function nameOf(object: Pointer | null): string {
  return (object && takeText(c.gst_object_get_name(object))) ?? '';
}

/** Elements such as capsfilter have a property called `caps` too, and a pad loses its caps as it stops. */
function readCaps(pad: Pointer, notice: Pointer): CapsMessage | undefined {
  if (!c.g_type_check_instance_is_a(pad, c.gst_pad_get_type())) return undefined;
  const caps = c.g_value_get_boxed(c.gst_structure_get_value(notice, 'property-value'));
  const element = caps && c.gst_pad_get_parent_element(pad);
  if (!element) return undefined;
  const source = nameOf(element);
  c.gst_object_unref(element);
  return { type: 'caps', source, pad: nameOf(pad), caps: takeText(c.gst_caps_to_string(caps)) ?? '' };
}

export function readMessage(message: Pointer): Message {
  const { type: bit, src } = read(message, GstMessage);
  const type = c.gst_message_type_get_name(bit);
  const source = nameOf(src);
  if (type === 'error' || type === 'warning' || type === 'info') {
    const [error, debug]: [Pointer | null][] = [[null], [null]];
    c[`gst_message_parse_${type}`](message, error, debug);
    return { type, source, text: takeError(error), debug: takeText(debug[0]) };
  }
  const structure = c.gst_message_get_structure(message);
  const caps = type === 'property-notify' && src && structure && readCaps(src, structure);
  if (caps) return caps;
  const fields = readFields(structure);
  if (type !== 'element' || !structure) return { type: 'status', source, name: type, fields };
  const name = c.gst_structure_get_name(structure);
  if (name !== 'swing-finding') return { type, source, name, fields };
  const { time, ...finding } = fields;
  return { type: 'finding', source, finding: finding as unknown as ReportedFinding, time: time as number | undefined };
}
