import koffi from 'koffi';
import { allocate, type Integer, type Memory, type Pointer, read } from './c-types.js';
import { c, takeText } from './library.js';
import { GEnumValue, GValue } from './structs.js';

/** A property's value. An enum is its nickname; a fraction, caps or flags are text, as in a launch line. */
export type PropertyValue = boolean | number | string;

/** What a field of a message may hold. */
export type FieldValue = PropertyValue | readonly FieldValue[] | MessageFields;

/** The fields of a `GstStructure`. */
export interface MessageFields {
  readonly [name: string]: FieldValue | undefined;
}

const numberTypes = /^g(u?(char|int|long|int64)|float|double)$/;

/** A `GValue` of a type, given by number or by name. */
export function newValue(type: Integer | string): Uint8Array {
  const value = allocate(GValue);
  c.g_value_init(value, typeof type === 'string' ? c.g_type_from_name(type) : type);
  return value;
}

function readNumber(value: Memory): number {
  const widened = newValue('gdouble');
  c.g_value_transform(value, widened);
  return c.g_value_get_double(widened);
}

function readNickname(value: Memory, type: Integer): string | number {
  const number = c.g_value_get_enum(value);
  const member = c.g_enum_get_value(c.g_type_class_peek(type), number);
  return member ? (koffi.decode(read(member, GEnumValue).value_nick, 'char', -1) as string) : number;
}

export function readValue(value: Memory): FieldValue | undefined {
  const type = read(value, GValue).g_type;
  const kind = c.g_type_name(c.g_type_fundamental(type));
  if (numberTypes.test(kind)) return readNumber(value);
  if (kind === 'gchararray') return c.g_value_get_string(value) ?? undefined;
  if (kind === 'GEnum') return readNickname(value, type);
  if (kind === 'GstValueArray') {
    const indices = Array.from({ length: c.gst_value_array_get_size(value) }, (_, index) => index);
    return indices.flatMap((index) => [readValue(c.gst_value_array_get_value(value, index)) ?? '']);
  }
  if (c.g_type_name(type) === 'GstStructure') return readFields(c.g_value_get_boxed(value));
  // Whole pictures travel in some messages, and are of no use as text.
  if (/^Gst(Buffer|Sample)$/.test(c.g_type_name(type))) return undefined;
  const serialised = takeText(c.gst_value_serialize(value));
  return kind === 'gboolean' ? serialised === 'true' : serialised;
}

/** Stores into a `GValue` of any type, as a launch line would. False if the value does not fit the type. */
export function writeValue(target: Memory, value: PropertyValue): boolean {
  if (c.g_type_name(read(target, GValue).g_type) !== 'gchararray') {
    return c.gst_value_deserialize(target, String(value)) !== 0;
  }
  c.g_value_set_string(target, String(value));
  return true;
}

export function readFields(structure: Pointer | null): MessageFields {
  if (!structure) return {};
  const names = Array.from({ length: c.gst_structure_n_fields(structure) }, (_, index) =>
    c.gst_structure_nth_field_name(structure, index),
  );
  return Object.fromEntries(names.map((name) => [name, readValue(c.gst_structure_get_value(structure, name))]));
}

function fieldValue(field: FieldValue): Uint8Array {
  if (typeof field !== 'object') {
    const value = newValue(
      typeof field === 'string' ? 'gchararray' : typeof field === 'number' ? 'gdouble' : 'gboolean',
    );
    writeValue(value, field);
    return value;
  }
  const value = newValue(Array.isArray(field) ? 'GstValueArray' : 'GstStructure');
  if (!Array.isArray(field)) c.g_value_take_boxed(value, newStructure('fields', field as MessageFields));
  else for (const item of field as FieldValue[]) c.gst_value_array_append_and_take_value(value, fieldValue(item));
  return value;
}

export function newStructure(name: string, fields: MessageFields): Pointer {
  if (!/^[a-z][\w/.:+-]*$/i.test(name)) throw new TypeError(`"${name}" cannot be the name of a GStreamer message.`);
  const structure = c.gst_structure_new_empty(name);
  for (const [key, field] of Object.entries(fields)) {
    if (field !== undefined && field !== null) c.gst_structure_take_value(structure, key, fieldValue(field));
  }
  return structure;
}
