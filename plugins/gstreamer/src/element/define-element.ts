import { StudioswingError } from '@studioswing/core';
import { templateCaps } from '../caps.js';
import {
  addressOf,
  allocate,
  callback,
  int,
  none,
  optional,
  type Pointer,
  pointer,
  read,
  uint,
  write,
} from '../ffi/c-types.js';
import { Flow, PadDirection } from '../ffi/constants.js';
import { c, once } from '../ffi/library.js';
import { GObjectClass, GstEvent, GstBaseTransformClass, GTypeQuery } from '../ffi/structs.js';
import { type PropertyValue, readValue, writeValue } from '../ffi/values.js';
import type { ElementDefinition, PropertyDefinitions } from './definition.js';
import { Instance } from './instance.js';
import { filtered, outputCaps, sameRate } from './negotiation.js';
import { checkProperty, paramSpec } from './param-specs.js';

const alwaysPresent = 0;
/** `GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM` and `GST_PAD_PROBE_TYPE_EVENT_FLUSH`. */
const downstreamEvents = (1 << 6) | (1 << 8);
const probeOk = 1;
const flushStopEvent = (20 << 8) | 0b111;
const eosEvent = (110 << 8) | 0b1110;

const instances = new Map<bigint, Instance>();

function instanceOf(element: Pointer): Instance {
  return instances.get(addressOf(element)) as Instance;
}

function flowOf(element: Pointer, input: Pointer, output?: Pointer): number {
  const instance = instanceOf(element);
  return instance.attempt(() => instance.handle(input, output)) ? Flow.ok : Flow.error;
}

/** What every TypeScript element has in common. */
const shared = once(() => ({
  virtuals: {
    // GstVideoFilter gives us buffer pools. Its own frame functions would pass over a short buffer with a warning.
    set_caps: callback([int, pointer, pointer, pointer], (element, inputCaps, outputCaps) =>
      Number(instanceOf(element).attempt(() => instanceOf(element).setUp(inputCaps, outputCaps))),
    ),
    transform: callback([int, pointer, pointer, pointer], flowOf),
    transform_ip: callback([int, pointer, pointer], flowOf),
    transform_ip_on_passthrough: 1,
  },
  // A probe, because an event function would have to pass the event on from the JavaScript thread, and that can wait.
  onEvent: callback([int, pointer, pointer, pointer], (_, probe, element) => {
    const instance = instanceOf(element);
    const { type } = read(c.gst_pad_probe_info_get_event(probe), GstEvent);
    if (type === eosEvent || type === flushStopEvent) {
      instance.attempt(() => instance.end(type === eosEvent ? 'eos' : 'seek'));
    }
    return probeOk;
  }),
  onDisposed: callback([none, optional, pointer], (_, element) => void instances.delete(addressOf(element))),
}));

function installProperties(elementClass: Pointer, typeName: string, definition: ElementDefinition): void {
  const properties = Object.entries(definition.properties ?? {});
  write(elementClass, GObjectClass, {
    set_property: callback([none, pointer, uint, pointer], (element, id, value) => {
      instanceOf(element).properties[properties[id - 1][0]] = (readValue(value) ?? '') as PropertyValue;
      if (definition.output) c.gst_base_transform_reconfigure_src(element);
    }),
    get_property: callback([none, pointer, uint, pointer], (element, id, value) => {
      writeValue(value, instanceOf(element).properties[properties[id - 1][0]]);
    }),
  });
  properties.forEach(([key, property], index) => {
    c.g_object_class_install_property(elementClass, index + 1, paramSpec(typeName, key, property));
  });
}

function installPads(elementClass: Pointer, definition: ElementDefinition): void {
  const { pixelFormats } = definition;
  for (const pad of ['sink', 'src'] as const) {
    const caps = c.gst_caps_from_string(templateCaps(pad === 'src' && definition.output ? undefined : pixelFormats));
    c.gst_element_class_add_pad_template(
      elementClass,
      c.gst_pad_template_new(pad, PadDirection[pad], alwaysPresent, caps),
    );
    c.gst_mini_object_unref(caps);
  }
  if (!definition.output) return;
  write(elementClass, GstBaseTransformClass, {
    transform_caps: callback([pointer, pointer, int, pointer, optional], (element, direction, caps, filter) =>
      filtered(
        direction === PadDirection.sink ? outputCaps(instanceOf(element), caps) : sameRate(caps, pixelFormats),
        filter,
      ),
    ),
  });
}

function initInstance(element: Pointer, definition: ElementDefinition): void {
  instances.set(addressOf(element), new Instance(element, definition));
  c.g_object_weak_ref(element, shared().onDisposed, null);
  const pad = c.gst_element_get_static_pad(element, 'sink');
  c.gst_pad_add_probe(pad, downstreamEvents, shared().onEvent, element, null);
  c.gst_object_unref(pad);
}

export function hasElement(name: string): boolean {
  const factory = c.gst_element_factory_find(name);
  if (factory) c.gst_object_unref(factory);
  return factory !== null;
}

function checkDefinition({ name, pixelFormats, properties = {} }: ElementDefinition): void {
  if (!/^[a-z][a-z\d_-]*$/.test(name)) {
    const remedy = 'Use small letters, digits, - and _, starting with a letter.';
    throw new StudioswingError('invalid-option', `"${name}" cannot be the name of an element.`, remedy);
  }
  if (hasElement(name)) {
    throw new StudioswingError('invalid-option', `There is an element called ${name} already.`, 'Choose another name.');
  }
  templateCaps(pixelFormats);
  for (const [key, property] of Object.entries(properties)) checkProperty(name, key, property);
}

/** Registers a real GStreamer element, which every launch line in this process can then use by name. */
export function defineElement<const Definitions extends PropertyDefinitions>(
  element: ElementDefinition<Definitions>,
): void {
  const definition = element as unknown as ElementDefinition;
  checkDefinition(definition);
  const { name, description } = definition;
  // GStreamer numbers an unnamed element after its type, less this prefix.
  const typeName = `Gst${name}`;
  const initClass = callback([none, pointer], (elementClass) => {
    c.gst_element_class_set_metadata(elementClass, name, 'Filter/Video', description, 'Written in TypeScript');
    write(elementClass, GstBaseTransformClass, shared().virtuals);
    installPads(elementClass, definition);
    installProperties(elementClass, typeName, definition);
  });
  const init = callback([none, pointer], (instance) => initInstance(instance, definition));

  const [parent, query] = [c.gst_video_filter_get_type(), allocate(GTypeQuery)];
  c.g_type_query(parent, query);
  const { class_size, instance_size } = read(query, GTypeQuery);
  const type = c.g_type_register_static_simple(parent, typeName, class_size, initClass, instance_size, init, 0);
  c.gst_element_register(null, name, 0, type);
}
