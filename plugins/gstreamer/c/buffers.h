/* GStreamer's buffers as the runtime's planes. */
#ifndef SWING_BUFFERS_H
#define SWING_BUFFERS_H

#include "picture.h"

typedef struct {
  GstVideoFrame video;
  SwingPlanes planes;
} SwingMappedFrame;

/* Maps a buffer, once it is sure that every row lies inside it. If not, it posts an error and returns false. */
bool swing_map_frame(SwingMappedFrame *frame, GstElement *element, const GstVideoInfo *info, GstBuffer *buffer,
                     GstMapFlags flags);

void swing_flag_scan(GstBuffer *buffer, int scan);

/* Asks for memory that starts on a cache line, in an allocation query that a base class has yet to act on. */
void swing_align_allocation(GstQuery *query);

#endif
