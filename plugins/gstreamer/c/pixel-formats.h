/* The pixel formats that the elements take: the core's, and those of GStreamer's that hold the same samples as one. */
#ifndef SWING_PIXEL_FORMATS_H
#define SWING_PIXEL_FORMATS_H

#include "plugin.h"

typedef enum { SWING_PICTURE_YCBCR, SWING_PICTURE_RGB, SWING_PICTURE_GREY } SwingPictureFamily;

/* A row of the core's table of pixel formats. */
typedef struct SwingPixelFormat {
  const char *name;
  /* GST_VIDEO_FORMAT_UNKNOWN for a format that GStreamer lacks. */
  GstVideoFormat gstreamer;
  SwingPictureFamily family;
  int depth, components;
  /* Pixels to a chroma sample. */
  int across, down;
  /* A row of a plane is whole groups of so many pixels in so many bytes, and serves `down` rows of pixels. */
  struct {
    int pixels, bytes, down;
  } planes[GST_VIDEO_MAX_PLANES];
  int component_planes[GST_VIDEO_MAX_COMPONENTS];
  /* Each component has a plane to itself. */
  bool is_planar;
  /* GStreamer's format is laid out otherwise, so its samples are copied to or from these planes. */
  bool is_repacked;
} SwingPixelFormat;

/* Generated. It ends with a NULL name. */
extern const SwingPixelFormat swing_pixel_formats[];

/* NULL if the elements do not take it. */
const SwingPixelFormat *swing_pixel_format(const char *gstreamer_name);

/* The core's planar format for samples of this kind, or NULL. */
const SwingPixelFormat *swing_planar_format(const SwingPixelFormat *kind);

/* Caps for every format, or for the planar ones without alpha. Size is left open, so that a refusal can say why. */
GstCaps *swing_format_caps(bool only_planar);

bool swing_has_alpha(const SwingPixelFormat *format);
bool swing_is_subsampled(const SwingPixelFormat *format);
int swing_row_bytes(const SwingPixelFormat *format, int plane, int width);
int swing_plane_rows(const SwingPixelFormat *format, int plane, int height);

/* The planes of a planar format, all zero. Each row is padded to a whole number of cache lines. */
SwingPlanes swing_planes_new(const SwingPixelFormat *format, int width, int height);
void swing_planes_free(SwingPlanes *planes);

#endif
