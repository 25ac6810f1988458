/* An unpacked row has four slots a pixel, alpha first: bytes at 8 bits, and above that words with the code at the top.
 * Chroma is repeated in it, and is taken back from the first pixel that it covers, so no sample changes. */
#include "repacking.h"

#include <string.h>

enum { SLOTS = 4 };
/* Samples are moved in blocks of a fixed length, which compilers vectorise at -O2. Rows have room for the last one. */
enum { BLOCK = 16, SPARE_PIXELS = 4 * BLOCK };

typedef enum { TO_PLANES, FROM_PLANES } Direction;

static gpointer new_row(int width) {
  gsize bytes = (gsize)(width + SPARE_PIXELS) * SLOTS * sizeof(guint16);
  return memset(g_malloc(bytes), 0xff, bytes);
}

/* Packed pixels come in whole groups, and some row functions misplace the samples of a group that is cut short. */
static int row_width(const GstVideoFormatInfo *info, const SwingPixelFormat *format, int width) {
  return info->n_planes == 1 ? GST_ROUND_UP_N(width, format->across) : width;
}

/* One component's samples, `across` pixels apart, lie `shift` bits up in a little-endian pixel. */
#define DEFINE_MOVE(name, Pixel, Sample)                                                                             \
  static inline void name(Direction direction, Pixel *restrict pixels, Sample *restrict samples, int count,          \
                          int across, int shift, Sample mask) {                                                      \
    for (; count > 0; count -= BLOCK, pixels += BLOCK * across, samples += BLOCK) {                                  \
      if (direction == TO_PLANES)                                                                                    \
        for (int i = 0; i < BLOCK; i++) samples[i] = pixels[i * across] >> shift & mask;                             \
      else                                                                                                           \
        for (int i = 0; i < BLOCK; i++)                                                                              \
          pixels[i * across] = (pixels[i * across] & ~((Pixel)mask << shift)) | (Pixel)(samples[i] & mask) << shift; \
    }                                                                                                                \
  }
DEFINE_MOVE(move_bytes, guint32, guint8)
DEFINE_MOVE(move_words, guint64, guint16)

__attribute__((always_inline)) static inline void move(Direction direction, gpointer row, gpointer samples, int width,
                                                       int across, int slot, int depth) {
  const int count = (width - 1) / across + 1;
  if (depth == 8) move_bytes(direction, row, samples, count, across, 8 * slot, G_MAXUINT8);
  else move_words(direction, row, samples, count, across, 16 * (slot + 1) - depth, (1 << depth) - 1);
}

__attribute__((always_inline)) static inline void copy_row(Direction direction, gpointer row,
                                                           const SwingPixelFormat *format, const SwingPlanes *planes,
                                                           int width, int y) {
  for (int component = 0; component < format->components; component++) {
    const int plane = format->component_planes[component], slot = (component + 1) % SLOTS;
    const int across = format->planes[plane].pixels, down = format->planes[plane].down;
    /* The row before has done this row's chroma. */
    if (y % down) continue;
    guint8 *samples = planes->data[plane] + y / down * planes->stride[plane];
    /* The usual steps are spelt out, so that they are constants. */
    if (across == 1) move(direction, row, samples, width, 1, slot, format->depth);
    else if (across == 2) move(direction, row, samples, width, 2, slot, format->depth);
    else move(direction, row, samples, width, across, slot, format->depth);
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
