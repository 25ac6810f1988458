import { StudioswingError } from '@studioswing/core';
import { type Integer, type Pointer, pointer, read } from '../ffi/c-types.js';
import { ParamFlags } from '../ffi/constants.js';
import { c, waiting } from '../ffi/library.js';
import { GParamSpec } from '../ffi/structs.js';
import { type FieldValue, newValue, type PropertyValue, readValue, writeValue } from '../ffi/values.js';

/** `nThreads` is `n-threads`. */
export function propertyName(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

function badProperty(problem: string): StudioswingError {
  return new StudioswingError('invalid-option', problem, "gst-inspect-1.0 lists an element's properties and values.");
}

function findProperty(
  element: Pointer,
  label: string,
  key: string,
  access: 'readable' | 'writable',
): { spec: Pointer; name: string; type: Integer } {
  const spec = c.g_object_class_find_property(read(element, pointer), propertyName(key));
  if (!spec) throw badProperty(`${label} has no property "${key}".`);
  const { name, flags, value_type: type } = read(spec, GParamSpec);
  if (!(flags & ParamFlags[access])) throw badProperty(`The property ${name} of ${label} is not ${access}.`);
  return { spec, name, type };
}

export async function getProperty(element: Pointer, label: string, key: string): Promise<FieldValue | undefined> {
  const { name, type } = findProperty(element, label, key, 'readable');
  const value = newValue(type);
  await waiting.g_object_get_property(element, name, value);
  const result = readValue(value);
  c.g_value_unset(value);
  return result;
}

export async function setProperty(element: Pointer, label: string, key: string, wanted: PropertyValue): Promise<void> {
  const { spec, name, type } = findProperty(element, label, key, 'writable');
  const value = newValue(type);
  try {
    if (!writeValue(value, wanted) || c.g_param_value_validate(spec, value)) {
      throw badProperty(`The property ${name} of ${label} cannot be ${JSON.stringify(wanted)}.`);
    }
    await waiting.g_object_set_property(element, name, value);
  } finally {
    c.g_value_unset(value);
  }
}
