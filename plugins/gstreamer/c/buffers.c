#include "buffers.h"

enum { CACHE_LINE = 64 };

/* GStreamer checks a buffer's size against its caps, but takes a video meta's offsets and strides on trust. */
static bool holds_plane(const GstVideoFrame *frame, const GstVideoInfo *info, guint plane) {
  const SwingPixelFormat *format = swing_pixel_format(GST_VIDEO_INFO_NAME(info));
  const GstMapInfo *map = &frame->map[frame->meta ? plane : 0];
  gint64 stride = GST_VIDEO_FRAME_PLANE_STRIDE(frame, plane);
  gint64 row_bytes = swing_row_bytes(format, plane, info->width);
  gint64 to_last_row = (swing_plane_rows(format, plane, info->height) - 1) * stride;
  if (ABS(stride) < row_bytes) return false;
  /* A meta with a map function of its own need not say what it has mapped. */
  if (!map->data) return true;
  gint64 first_row = (guint8 *)frame->data[plane] - map->data;
  return first_row + MIN(to_last_row, 0) >= 0 && first_row + MAX(to_last_row, 0) + row_bytes <= (gint64)map->size;
}

static bool map_whole(SwingMappedFrame *frame, const GstVideoInfo *info, GstBuffer *buffer, GstMapFlags flags) {
  const GstVideoMeta *meta = gst_buffer_get_video_meta(buffer);
  if (meta && (meta->format != GST_VIDEO_INFO_FORMAT(info) || (int)meta->width < info->width ||
               (int)meta->height < info->height))
    return false;
  *frame = (SwingMappedFrame){0};
  if (!gst_video_frame_map(&frame->video, (GstVideoInfo *)info, buffer, flags | GST_VIDEO_FRAME_MAP_FLAG_NO_REF))
    return false;

  for (guint plane = 0; plane < GST_VIDEO_INFO_N_PLANES(info); plane++) {
    if (!holds_plane(&frame->video, info, plane)) {
      gst_video_frame_unmap(&frame->video);
      return false;
    }
    frame->planes.data[plane] = GST_VIDEO_FRAME_PLANE_DATA(&frame->video, plane);
    frame->planes.stride[plane] = GST_VIDEO_FRAME_PLANE_STRIDE(&frame->video, plane);
  }
  return true;
}

bool swing_map_frame(SwingMappedFrame *frame, GstElement *element, const GstVideoInfo *info, GstBuffer *buffer,
                     GstMapFlags flags) {
  if (map_whole(frame, info, buffer, flags)) return true;
  GST_ELEMENT_ERROR(
      element, STREAM, FORMAT,
      ("A buffer of %" G_GSIZE_FORMAT " bytes is too short for the %dx%d %s picture that its caps describe.",
       gst_buffer_get_size(buffer), info->width, info->height, GST_VIDEO_INFO_NAME(info)),
      ("Check the caps and any video meta, and put rawvideoparse after a source of raw bytes."));
  return false;
}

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
