#include "pixel-formats.h"

const SwingPixelFormat *swing_planar_format(const SwingPixelFormat *kind) {
  for (const SwingPixelFormat *format = swing_pixel_formats; format->name; format++)
    if (format->is_planar && format->family == kind->family && format->depth == kind->depth &&
        format->components == kind->components && format->across == kind->across && format->down == kind->down)
      return format;
  return NULL;
}

static const SwingPixelFormat *find(const SwingPixelFormat *formats, GstVideoFormat wanted) {
  for (; wanted && formats->name; formats++)
    if (formats->gstreamer == wanted) return formats;
  return NULL;
}

/* The planar format that holds exactly the samples of one of GStreamer's, if its rows are plain runs of pixels. */
static const SwingPixelFormat *same_samples(const GstVideoFormatInfo *info) {
  if (!info->unpack_func || GST_VIDEO_FORMAT_INFO_IS_TILED(info) || GST_VIDEO_FORMAT_INFO_HAS_PALETTE(info))
    return NULL;
  for (guint component = 0; component < info->n_components; component++)
    if (info->depth[component] != info->depth[0] || info->pixel_stride[component] <= 0) return NULL;
  return swing_planar_format(&(SwingPixelFormat){
      .family = GST_VIDEO_FORMAT_INFO_IS_RGB(info)    ? SWING_PICTURE_RGB
                : GST_VIDEO_FORMAT_INFO_IS_GRAY(info) ? SWING_PICTURE_GREY
                                                      : SWING_PICTURE_YCBCR,
      .depth = info->depth[0],
      .components = info->n_components,
      .across = 1 << info->w_sub[1],
      .down = 1 << info->h_sub[1],
  });
}

/* The running GStreamer is asked, so a newer one brings its new formats. The core's come first, as they are faster. */
static gpointer list_formats(gpointer unused) {
  (void)unused;
  GArray *formats = g_array_new(TRUE, TRUE, sizeof(SwingPixelFormat));
  for (const SwingPixelFormat *format = swing_pixel_formats; format->name; format++)
    if (format->gstreamer) g_array_append_vals(formats, format, 1);

  guint count;
  const GstVideoFormat *all = gst_video_formats_raw(&count);
  for (guint index = 0; index < count; index++) {
    const SwingPixelFormat *planar = same_samples(gst_video_format_get_info(all[index]));
    if (!planar || find(swing_pixel_formats, all[index])) continue;
    SwingPixelFormat repacked = *planar;
    repacked.gstreamer = all[index];
    repacked.is_repacked = true;
    g_array_append_val(formats, repacked);
  }
  return g_array_free(formats, FALSE);
}

static const SwingPixelFormat *taken_formats(void) {
  static GOnce once = G_ONCE_INIT;
  return g_once(&once, list_formats, NULL);
}

const SwingPixelFormat *swing_pixel_format(const char *gstreamer_name) {
  return gstreamer_name ? find(taken_formats(), gst_video_format_from_string(gstreamer_name)) : NULL;
}

GstCaps *swing_format_caps(bool only_planar) {
  g_autoptr(GArray) names = g_array_new(FALSE, FALSE, sizeof(GstVideoFormat));
  for (const SwingPixelFormat *format = taken_formats(); format->name; format++)
    if (!only_planar || (format->is_planar && !swing_has_alpha(format))) g_array_append_val(names, format->gstreamer);
  return gst_video_make_raw_caps((GstVideoFormat *)names->data, names->len);
}

bool swing_has_alpha(const SwingPixelFormat *format) { return format->components > GST_VIDEO_COMP_A; }

bool swing_is_subsampled(const SwingPixelFormat *format) { return format->across * format->down > 1; }

int swing_row_bytes(const SwingPixelFormat *format, int plane, int width) {
  return ((width - 1) / format->planes[plane].pixels + 1) * format->planes[plane].bytes;
}

int swing_plane_rows(const SwingPixelFormat *format, int plane, int height) {
  return (height - 1) / format->planes[plane].down + 1;
}

SwingPlanes swing_planes_new(const SwingPixelFormat *format, int width, int height) {
  SwingPlanes planes = {0};
  for (int plane = 0; plane < format->components; plane++) {
    planes.stride[plane] = GST_ROUND_UP_64(swing_row_bytes(format, plane, width));
    planes.data[plane] = g_malloc0_n(planes.stride[plane], swing_plane_rows(format, plane, height));
  }
  return planes;
}

void swing_planes_free(SwingPlanes *planes) {
  for (int plane = 0; plane < GST_VIDEO_MAX_PLANES; plane++) g_clear_pointer(&planes->data[plane], g_free);
}
