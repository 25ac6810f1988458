// The C structs that the binding looks into. `structs.test.ts` holds each offset against the C compiler's.

import { array, int, optional, pointer, size, struct, text, uint, uint64 } from './c-types.js';

const maxPlanes = 4;
const padding = array(optional, 4);

export const GError = struct({ domain: uint, code: int, message: text });

export const GValue = struct({ g_type: size, data: array(uint64, 2) });

export const GTypeQuery = struct({ type: size, type_name: text, class_size: uint, instance_size: uint });

export const GEnumValue = struct({ value: int, value_name: optional, value_nick: optional });

export const GParamSpec = struct({ g_type_instance: pointer, name: text, flags: uint, value_type: size });

export const GObjectClass = struct({
  g_type_class: size,
  construct_properties: optional,
  _constructor: optional,
  set_property: optional,
  get_property: optional,
});

export const GPollFD = struct({ fd: int, events: int });

const GstMiniObject = struct({
  type: size,
  refcount: int,
  lockstate: int,
  flags: uint,
  copy: optional,
  dispose: optional,
  free: optional,
  priv_uint: uint,
  priv_pointer: optional,
});

export const GstBuffer = struct({
  mini_object: GstMiniObject,
  pool: optional,
  pts: uint64,
  dts: uint64,
  duration: uint64,
});

export const GstEvent = struct({ mini_object: GstMiniObject, type: int });

export const GstMessage = struct({ mini_object: GstMiniObject, type: uint, timestamp: uint64, src: optional });

export const GstVideoInfo = struct({
  finfo: optional,
  interlace_mode: int,
  flags: uint,
  width: int,
  height: int,
  size,
  views: int,
  chroma_site: int,
  colorimetry: array(int, 4),
  par_n: int,
  par_d: int,
  fps_n: int,
  fps_d: int,
  offset: array(size, maxPlanes),
  stride: array(int, maxPlanes),
  ABI: padding,
});

const GstMapInfo = struct({
  memory: optional,
  flags: uint,
  data: optional,
  size,
  maxsize: size,
  user_data: padding,
  _reserved: padding,
});

export const GstVideoFrame = struct({
  info: GstVideoInfo,
  flags: uint,
  buffer: pointer,
  meta: optional,
  id: int,
  data: array(pointer, maxPlanes),
  map: array(GstMapInfo, maxPlanes),
  _reserved: padding,
});

export const GstVideoCropMeta = struct({
  meta: struct({ flags: uint, info: pointer }),
  x: uint,
  y: uint,
  width: uint,
  height: uint,
});

/** What we never set is left unnamed. */
export const GstBaseTransformClass = struct({
  _elementClass: array(optional, 61),
  passthrough_on_same_caps: int,
  transform_ip_on_passthrough: int,
  transform_caps: optional,
  _fixation: array(optional, 2),
  set_caps: optional,
  _queriesAndEvents: array(optional, 14),
  transform: optional,
  transform_ip: optional,
});
