/* Copies samples between a frame in one of GStreamer's own layouts and planes, by GStreamer's own row functions. */
#ifndef SWING_REPACKING_H
#define SWING_REPACKING_H

#include "pixel-formats.h"

/* Both work on the top left `width` by `height` pixels of the frame. */
void swing_unpack(const GstVideoFrame *frame, const SwingPixelFormat *format, const SwingPlanes *planes, int width,
                  int height);
void swing_pack(GstVideoFrame *frame, const SwingPixelFormat *format, const SwingPlanes *planes, int width, int height);

#endif
