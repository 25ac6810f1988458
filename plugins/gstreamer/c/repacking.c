/* An unpacked row has four slots a pixel, alpha first: bytes at 8 bits, and above that words with the code at the top.
 * Chroma is repeated in it, and is taken back from the first pixel that it covers, so no sample changes. */
#include "repacking.h"

#include <string.h>

enum { SLOTS = 4, SPARE_PIXELS = 8 };

typedef enum { TO_PLANES, FROM_PLANES } Direction;

static gpointer new_row(int width) {
  gsize bytes = (gsize)(width + SPARE_PIXELS) * SLOTS * sizeof(guint16);
  return memset(g_malloc(bytes), 0xff, bytes);
}

/* Packed pixels come in whole groups, and some row functions misplace the samples of a group that is cut short. */
static int row_width(const GstVideoFormatInfo *info, const SwingPixelFormat *format, int width) {
  return info->n_planes == 1 ? GST_ROUND_UP_N(width, format->across) : width;
}

static inline void copy_row(Direction direction, gpointer row, const SwingPixelFormat *format,
                            const SwingPlanes *planes, int width, int y) {
  for (int component = 0; component < format->components; component++) {
    const int plane = format->component_planes[component], shift = 16 - format->depth;
    const int step = format->planes[plane].pixels * SLOTS, end = width * SLOTS;
    guint8 *bytes = planes->data[plane] + y / format->planes[plane].down * planes->stride[plane];
    guint16 *words = (guint16 *)bytes;
    for (int slot = (component + 1) % SLOTS; slot < end; slot += step) {
      if (direction == TO_PLANES && format->depth == 8) *bytes++ = ((guint8 *)row)[slot];
      else if (direction == TO_PLANES) *words++ = ((guint16 *)row)[slot] >> shift;
      else if (format->depth == 8) ((guint8 *)row)[slot] = *bytes++;
      else ((guint16 *)row)[slot] = *words++ << shift;
    }
  }
}

void swing_unpack(const GstVideoFrame *frame, const SwingPixelFormat *format, const SwingPlanes *planes, int width,
                  int height) {
  const GstVideoFormatInfo *info = frame->info.finfo;
  g_autofree gpointer row = new_row(width);
  for (int y = 0; y < height; y++) {
    info->unpack_func(info, GST_VIDEO_PACK_FLAG_TRUNCATE_RANGE, row, frame->data, frame->info.stride, 0, y,
                      row_width(info, format, width));
    copy_row(TO_PLANES, row, format, planes, width, y);
  }
}

void swing_pack(GstVideoFrame *frame, const SwingPixelFormat *format, const SwingPlanes *planes, int width,
                int height) {
  const GstVideoFormatInfo *info = frame->info.finfo;
  g_autofree gpointer row = new_row(width);
  for (int y = 0; y < height; y++) {
    copy_row(FROM_PLANES, row, format, planes, width, y);
    info->pack_func(info, GST_VIDEO_PACK_FLAG_TRUNCATE_RANGE, row, 0, frame->data, frame->info.stride,
                    GST_VIDEO_CHROMA_SITE_UNKNOWN, y, row_width(info, format, width));
  }
}
