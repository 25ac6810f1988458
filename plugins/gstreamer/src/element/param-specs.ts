import { StudioswingError } from '@studioswing/core';
import koffi from 'koffi';
import { array, type Integer, type Pointer } from '../ffi/c-types.js';
import { ParamFlags } from '../ffi/constants.js';
import { c } from '../ffi/library.js';
import { GEnumValue } from '../ffi/structs.js';
import { propertyName } from '../pipeline/properties.js';
import type { PropertyDefinition } from './definition.js';

const flags = ParamFlags.readable | ParamFlags.writable | ParamFlags.mutablePlaying;
const largestInt = 2 ** 31 - 1;

/** Every element has these already. */
const inherited = ['name', 'parent', 'qos'];

function faultOf(key: string, property: PropertyDefinition): string | undefined {
  if (!/^[a-z][a-zA-Z\d-]*$/.test(key) || inherited.includes(key)) return 'cannot have that name';
  if ('choices' in property && !property.choices?.includes(property.default)) return 'has a default that is no choice';
  if (typeof property.default !== 'number') return undefined;
  const { min = -Infinity, max = Infinity } = property as { min?: number; max?: number };
  return property.default >= min && property.default <= max ? undefined : 'has a default outside its range';
}

/** GLib would only print a warning, and leave the property out. */
export function checkProperty(element: string, key: string, property: PropertyDefinition): void {
  const fault = faultOf(key, property);
  if (fault === undefined) return;
  throw new StudioswingError(
    'invalid-option',
    `The property "${key}" of ${element} ${fault}.`,
    'Change its definition.',
  );
}

/** GLib keeps the table and its strings for good, so they are made in its memory. */
function registerEnum(typeName: string, choices: readonly string[]): Integer {
  const members = choices.map((choice, value) => {
    const name = c.g_strdup(choice);
    return { value, value_name: name, value_nick: name };
  });
  const table = c.g_malloc0((choices.length + 1) * koffi.sizeof(GEnumValue.koffi));
  koffi.encode(table, array(GEnumValue, choices.length).koffi, members);
  return c.g_enum_register_static(c.g_strdup(typeName), table);
}

export function paramSpec(typeName: string, key: string, property: PropertyDefinition): Pointer {
  const name = propertyName(key);
  const labels = [name, name, property.description] as const;
  const { default: initial } = property;
  if (typeof initial === 'boolean') return c.g_param_spec_boolean(...labels, Number(initial), flags);
  if (typeof initial === 'string') {
    const { choices } = property as { choices?: readonly string[] };
    if (!choices) return c.g_param_spec_string(...labels, initial, flags);
    return c.g_param_spec_enum(
      ...labels,
      registerEnum(`${typeName}-${name}`, choices),
      choices.indexOf(initial),
      flags,
    );
  }
  const { integer = false, ...range } = property as { integer?: boolean; min?: number; max?: number };
  const largest = integer ? largestInt : Number.MAX_VALUE;
  const { min = -largest, max = largest } = range;
  return c[integer ? 'g_param_spec_int' : 'g_param_spec_double'](...labels, min, max, initial, flags);
}
