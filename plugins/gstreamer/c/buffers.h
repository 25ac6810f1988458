/* GStreamer's buffers as the runtime's planes. */
#ifndef SWING_BUFFERS_H
#define SWING_BUFFERS_H

#include "picture.h"

typedef struct {
  GstVideoFrame video;
  const SwingPixelFormat *format;
  /* The picture that the caps describe, wherever a crop meta puts it. */
  SwingPlanes planes;
  /* What `planes` points into, if the format is repacked. It is kept for the next buffer, since fresh pages are slow.
   */
  SwingPlanes copy;
  /* Of the part of the frame that reaches from its corner to the picture's end. */
  int width, height;
  bool is_written;
} SwingMappedFrame;

/* Maps a buffer, once it is sure that every row lies inside it. If not, it posts an error and returns false.
 * `frame` is all zero, or has been used for an earlier buffer. */
bool swing_map_frame(SwingMappedFrame *frame, GstElement *element, const GstVideoInfo *info, GstBuffer *buffer,
                     GstMapFlags flags);

void swing_unmap_frame(SwingMappedFrame *frame);

/* Frees what is kept from one buffer to the next. */
void swing_clear_frame(SwingMappedFrame *frame);

/* The crop meta that says where in a larger frame the caps' picture lies, or NULL. */
const GstVideoCropMeta *swing_picture_crop(GstBuffer *buffer, const GstVideoInfo *info);

void swing_flag_scan(GstBuffer *buffer, int scan);

/* Asks for memory that starts on a cache line, in an allocation query that a base class has yet to act on. */
void swing_align_allocation(GstQuery *query);

#endif
