import { type Frame, planeSizes, StudioswingError, type VideoFormat } from '@studioswing/core';
import koffi from 'koffi';
import { formatFromCaps } from '../caps.js';
import { addressOf, allocate, type Integer, type Memory, type Pointer, read } from './c-types.js';
import { nanosecondsPerSecond, noTime, VideoFrameFlags } from './constants.js';
import { c } from './library.js';
import { GstBuffer, GstVideoCropMeta, GstVideoFrame, GstVideoInfo } from './structs.js';
import { type MessageFields, readFields } from './values.js';

/** A picture in a stream. Times are in seconds, and absent where the stream has none. */
export interface TimedFrame extends Frame {
  readonly time?: number;
  readonly duration?: number;
}

export function toSeconds(nanoseconds: Integer): number | undefined {
  return nanoseconds === noTime || nanoseconds < 0 ? undefined : Number(nanoseconds) / nanosecondsPerSecond;
}

export function toNanoseconds(seconds: number | undefined): Integer {
  return seconds === undefined ? noTime : Math.round(seconds * nanosecondsPerSecond);
}

export function capsFields(caps: Pointer): MessageFields {
  return readFields(c.gst_caps_get_structure(caps, 0));
}

function shortBuffer({ width, height, pixelFormat }: VideoFormat): StudioswingError {
  return new StudioswingError(
    'invalid-input',
    `A buffer is too short for the ${width}x${height} ${pixelFormat} picture that its caps describe.`,
    'Check the caps, and put rawvideoparse after a source of raw bytes.',
  );
}

/** For each plane, the bytes and rows that lie before the picture, where a crop meta puts it inside a larger frame. */
function cropMargins(buffer: Pointer, format: VideoFormat): { rowBytes: number; rows: number }[] | undefined {
  const meta = c.gst_buffer_get_meta(buffer, c.gst_video_crop_meta_api_get_type());
  const crop = meta && read(meta, GstVideoCropMeta);
  if (crop?.width !== format.width || crop.height !== format.height) return undefined;
  // Up to the picture's first pixel, less that pixel: a picture that starts within a chroma sample takes all of it.
  const first = planeSizes({ ...format, width: 1, height: 1 });
  return planeSizes({ ...format, width: crop.x + 1, height: crop.y + 1 }).map(({ rowBytes, rows }, plane) => ({
    rowBytes: rowBytes - first[plane].rowBytes,
    rows: rows - 1,
  }));
}

function viewFrame(mapped: Memory, streamFormat: VideoFormat): TimedFrame {
  const { info, flags, buffer, data, map, meta } = read(mapped, GstVideoFrame);
  const margins = cropMargins(buffer, streamFormat);
  const planes = planeSizes(streamFormat).map(({ rowBytes, rows }, plane) => {
    const stride = info.stride[plane];
    const start = margins ? margins[plane].rows * stride + margins[plane].rowBytes : 0;
    const length = start + stride * (rows - 1) + rowBytes;
    // GStreamer checks a buffer's size against its caps, but takes a video meta on trust.
    const memory = map[meta ? plane : 0];
    const room = memory.data ? Number(addressOf(memory.data) - addressOf(data[plane])) + Number(memory.size) : length;
    if (stride < rowBytes || length > room) throw shortBuffer(streamFormat);
    return { data: new Uint8Array(koffi.view(data[plane], length), start), stride };
  });
  const fieldOrder = flags & VideoFrameFlags.topFieldFirst ? 'tff' : 'bff';
  const scan = flags & VideoFrameFlags.interlaced ? fieldOrder : 'progressive';
  const format: VideoFormat = streamFormat.scan === 'unknown' ? { ...streamFormat, scan } : streamFormat;
  const { pts, duration } = read(buffer, GstBuffer);
  return { format, planes, time: toSeconds(pts), duration: toSeconds(duration) };
}

/** What it takes to map the buffers of a stream. */
export interface BufferLayout {
  readonly info: Uint8Array;
  readonly format: VideoFormat;
}

export function bufferLayout(caps: Pointer): BufferLayout {
  const info = allocate(GstVideoInfo);
  c.gst_video_info_from_caps(info, caps);
  return { info, format: formatFromCaps(capsFields(caps)) };
}

const nothing = new Uint8Array();

/** Lends a buffer's picture for the length of a call. Nothing is copied. */
export function withFrame<Result>(
  buffer: Pointer,
  { info, format }: BufferLayout,
  flags: number,
  use: (frame: TimedFrame) => Result,
): Result {
  const mapped = allocate(GstVideoFrame);
  if (!c.gst_video_frame_map(mapped, info, buffer, flags)) throw shortBuffer(format);
  let frame: TimedFrame | undefined;
  try {
    frame = viewFrame(mapped, format);
    return use(frame);
  } finally {
    // Code that has kept the frame must not reach memory that GStreamer has taken back.
    for (const plane of frame?.planes ?? []) Object.assign(plane, { data: nothing });
    c.gst_video_frame_unmap(mapped);
  }
}
