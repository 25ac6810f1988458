#include "buffers.h"

#include "repacking.h"

enum { CACHE_LINE = 64 };

/* GStreamer checks a buffer's size against its caps, but takes a video meta's offsets and strides on trust. */
static bool holds_component(const SwingMappedFrame *frame, int component) {
  const GstVideoFrame *video = &frame->video;
  const GstVideoFormatInfo *info = video->info.finfo;
  const int plane = info->plane[component];
  const GstMapInfo *map = &video->map[video->meta ? plane : 0];
  gint64 stride = GST_VIDEO_FRAME_PLANE_STRIDE(video, plane);
  gint64 samples = GST_VIDEO_FORMAT_INFO_SCALE_WIDTH(info, component, frame->width);
  gint64 row_bytes = samples * info->pixel_stride[component] ?: swing_row_bytes(frame->format, plane, frame->width);
  gint64 to_last_row = (GST_VIDEO_FORMAT_INFO_SCALE_HEIGHT(info, component, frame->height) - 1) * stride;
  if (ABS(stride) < row_bytes) return false;
  /* A meta with a map function of its own need not say what it has mapped. */
  if (!map->data) return true;
  gint64 first_row = (guint8 *)video->data[plane] - map->data;
  return first_row + MIN(to_last_row, 0) >= 0 && first_row + MAX(to_last_row, 0) + row_bytes <= (gint64)map->size;
}

const GstVideoCropMeta *swing_picture_crop(GstBuffer *buffer, const GstVideoInfo *info) {
  const GstVideoCropMeta *crop = gst_buffer_get_video_crop_meta(buffer);
  return crop && (int)crop->width == info->width && (int)crop->height == info->height ? crop : NULL;
}

static bool map_whole(SwingMappedFrame *frame, const GstVideoInfo *info, GstBuffer *buffer, GstMapFlags flags) {
  const GstVideoMeta *meta = gst_buffer_get_video_meta(buffer);
  if (meta && (meta->format != GST_VIDEO_INFO_FORMAT(info) || (int)meta->width < frame->width ||
               (int)meta->height < frame->height))
    return false;
  if (!gst_video_frame_map(&frame->video, (GstVideoInfo *)info, buffer, flags | GST_VIDEO_FRAME_MAP_FLAG_NO_REF))
    return false;
  for (int component = 0; component < frame->format->components; component++) {
    if (holds_component(frame, component)) continue;
    gst_video_frame_unmap(&frame->video);
    return false;
  }
  return true;
}

/* A picture that starts within a chroma sample, or within a group of packed pixels, takes all of it. */
static void find_planes(SwingMappedFrame *frame, int left, int top) {
  const SwingPixelFormat *format = frame->format;
  for (int component = 0; component < format->components; component++) {
    const int plane = format->component_planes[component];
    guint8 *corner = format->is_repacked ? frame->copy.data[plane] : frame->video.data[plane];
    ptrdiff_t stride = format->is_repacked ? frame->copy.stride[plane] : frame->video.info.stride[plane];
    frame->planes.stride[plane] = stride;
    frame->planes.data[plane] = corner + top / format->planes[plane].down * stride +
                                left / format->planes[plane].pixels * format->planes[plane].bytes;
  }
}

bool swing_map_frame(SwingMappedFrame *frame, GstElement *element, const GstVideoInfo *info, GstBuffer *buffer,
                     GstMapFlags flags) {
  const GstVideoCropMeta *crop = flags & GST_MAP_WRITE ? NULL : swing_picture_crop(buffer, info);
  const int left = crop ? MIN(crop->x, G_MAXINT / 2) : 0, top = crop ? MIN(crop->y, G_MAXINT / 2) : 0;
  const int width = left + info->width, height = top + info->height;
  if (!frame->format || frame->format->gstreamer != GST_VIDEO_INFO_FORMAT(info) || frame->width != width ||
      frame->height != height) {
    swing_clear_frame(frame);
    *frame =
        (SwingMappedFrame){.format = swing_pixel_format(GST_VIDEO_INFO_NAME(info)), .width = width, .height = height};
  }
  frame->is_written = flags & GST_MAP_WRITE;
  if (!map_whole(frame, info, buffer, flags)) {
    GST_ELEMENT_ERROR(
        element, STREAM, FORMAT,
        ("A buffer of %" G_GSIZE_FORMAT " bytes is too short for the %dx%d %s picture that its caps describe.",
         gst_buffer_get_size(buffer), info->width, info->height, GST_VIDEO_INFO_NAME(info)),
        ("Check the caps and any video meta, and put rawvideoparse after a source of raw bytes."));
    return false;
  }
  if (frame->format->is_repacked) {
    if (!frame->copy.data[0]) frame->copy = swing_planes_new(frame->format, width, height);
    if (!frame->is_written) swing_unpack(&frame->video, frame->format, &frame->copy, width, height);
  }
  find_planes(frame, left, top);
  return true;
}

void swing_unmap_frame(SwingMappedFrame *frame) {
  if (frame->format->is_repacked && frame->is_written)
    swing_pack(&frame->video, frame->format, &frame->copy, frame->width, frame->height);
  gst_video_frame_unmap(&frame->video);
}

void swing_clear_frame(SwingMappedFrame *frame) { swing_planes_free(&frame->copy); }

void swing_flag_scan(GstBuffer *buffer, int scan) {
  GST_BUFFER_FLAG_UNSET(buffer, GST_VIDEO_BUFFER_FLAG_INTERLACED | GST_VIDEO_BUFFER_FLAG_TFF);
  if (scan != SWING_SCAN_PROGRESSIVE) GST_BUFFER_FLAG_SET(buffer, GST_VIDEO_BUFFER_FLAG_INTERLACED);
  if (scan == SWING_SCAN_TFF) GST_BUFFER_FLAG_SET(buffer, GST_VIDEO_BUFFER_FLAG_TFF);
}

void swing_align_allocation(GstQuery *query) {
  g_autoptr(GstAllocator) allocator = NULL;
  GstAllocationParams params;
  bool has_params = gst_query_get_n_allocation_params(query) > 0;
  if (has_params) gst_query_parse_nth_allocation_param(query, 0, &allocator, &params);
  else gst_allocation_params_init(&params);
  params.align |= CACHE_LINE - 1;
  if (has_params) gst_query_set_nth_allocation_param(query, 0, allocator, &params);
  else gst_query_add_allocation_param(query, NULL, &params);
}
