// gst-inspect-1.0 cannot see the elements that exist only in a Node process, so this asks GObject as it does.

import { parsePipeline } from '@studioswing/gstreamer';
import koffi from 'koffi';

interface ParamSpec {
  readonly name: string;
  readonly flags: number;
  readonly valueType: number;
  readonly ownerType: number;
}

const paramSpec = koffi.struct({
  instance: 'void *',
  name: 'str',
  flags: 'uint',
  valueType: 'size_t',
  ownerType: 'size_t',
  texts: koffi.array('void *', 3),
  counts: koffi.array('uint', 2),
});
const enumClass = koffi.struct({ type: 'size_t', min: 'int', max: 'int', count: 'uint', values: 'void *' });
const enumValue = koffi.struct({ value: 'int', name: 'str', nick: 'str' });

/** The C type of the minimum and maximum that follow the GParamSpec of each number. */
const numberTypes: Partial<Record<string, string>> = {
  gint: 'int',
  guint: 'uint',
  guint64: 'uint64',
  gdouble: 'double',
};

const accessFlags = { readable: 1, writable: 2, 'changeable while playing': 1 << 12 };

const library = koffi.load('libgstreamer-1.0.so.0');

function call<Result>(prototype: string, ...args: unknown[]): Result {
  return library.func(prototype)(...args) as Result;
}

function typeName(type: number): string {
  return call('str g_type_name(size_t)', type);
}

function allowedValues(spec: unknown, { valueType }: ParamSpec): string {
  const type = typeName(call('size_t g_type_fundamental(size_t)', valueType));
  const number = numberTypes[type];
  if (number) return `${type} ${(koffi.decode(spec, koffi.sizeof(paramSpec), number, 2) as number[]).join(' to ')}`;
  if (type !== 'GEnum') return type;
  const members = koffi.decode(call('void *g_type_class_ref(size_t)', valueType), enumClass) as Record<string, number>;
  const values = koffi.decode(members.values, enumValue, members.count) as { value: number; nick: string }[];
  return `one of ${values.map(({ value, nick }) => `${nick}=${value}`).join(' ')}`;
}

function propertyLines(elementClass: unknown): string[] {
  const count = [0];
  const list = call('void *g_object_class_list_properties(void *, _Out_ uint *)', elementClass, count);
  return (koffi.decode(list, 'void *', count[0]) as unknown[]).flatMap((spec) => {
    const fields = koffi.decode(spec, paramSpec) as ParamSpec;
    if (/^Gst(Object|Base)/.test(typeName(fields.ownerType))) return [];
    const initial = call<string>(
      'str gst_value_serialize(void *)',
      call('void *g_param_spec_get_default_value(void *)', spec),
    );
    const access = Object.entries(accessFlags).flatMap(([word, flag]) => (fields.flags & flag ? word : []));
    return `  ${fields.name}: ${allowedValues(spec, fields)}; default ${initial}; ${access.join(', ')}`;
  });
}

function padLines(elementClass: unknown): string[] {
  return ['sink', 'src'].flatMap((pad) => {
    const template = call('void *gst_element_class_get_pad_template(void *, str)', elementClass, pad);
    if (!template) return [];
    const caps = call<string>(
      'str gst_caps_to_string(void *)',
      call('void *gst_pad_template_get_caps(void *)', template),
    );
    return `  ${pad} pad: ${caps.replace(/\((string|int|fraction)\)/g, '')}`;
  });
}

/** Each element's own properties and its pads, from the real GStreamer. */
export async function describeElements(names: readonly string[]): Promise<string> {
  const sections: string[] = [];
  for (const name of names) {
    // Naming an element in a launch line is what registers it.
    await (await parsePipeline(name)).stop();
    const element = call('void *gst_element_factory_make(str, str)', name, null);
    const elementClass: unknown = koffi.decode(element, 'void *');
    sections.push([name, ...propertyLines(elementClass).sort(), ...padLines(elementClass), ''].join('\n'));
  }
  return sections.join('\n');
}
