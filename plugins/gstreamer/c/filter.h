/* The base of the plugin's filters. It has the `from` properties, sets an element up again when its caps or any
 * property change, and hands it frames that are safe to read. */
#ifndef SWING_FILTER_H
#define SWING_FILTER_H

#include <gst/video/gstvideofilter.h>

#include "buffers.h"
#include "properties.h"

typedef struct {
  GstVideoFilter parent;
  SwingOverrides from;
  gint settings_changed;

  /* The rest belongs to the streaming thread. */
  GstCaps *input_caps, *output_caps;
  /* The input as its caps state it, and with the overrides and guesses. */
  SwingPicture tagged, input;
  const char *problem;
  /* For progressive and for interlaced frames. Only a stream that flags each buffer has both. */
  gpointer workers[2];
  SwingMappedFrame input_frame, output_frame;
} SwingFilter;

/* All that makes one filter differ from another, but for its properties. */
typedef struct {
  /* As gst-inspect-1.0 prints them. */
  const char *title, *classification, *description;
  /* It takes only planar formats without alpha. */
  bool only_planar;

  /* Makes what works on frames of one scan; or returns NULL, and points `problem` at a constant sentence. */
  gpointer (*new_worker)(SwingFilter *filter, bool interlaced, const char **problem);
  GDestroyNotify free_worker;
  /* `output` is NULL in an element that only looks. */
  void (*process)(SwingFilter *filter, gpointer worker, const SwingMappedFrame *input, const SwingMappedFrame *output);
  bool only_looks;

  /* If present, and true, the worker would change nothing, and buffers are passed through. */
  bool (*only_copies)(SwingFilter *filter, gpointer worker);
  /* If present, any raw video is taken, and while it is true, what cannot be described is passed through. */
  bool (*is_idle)(SwingFilter *filter);
} SwingFilterKind;

typedef struct {
  GstVideoFilterClass parent;
  SwingFilterKind kind;
} SwingFilterClass;

GType swing_filter_get_type(void);
#define SWING_TYPE_FILTER (swing_filter_get_type())
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SwingFilter, gst_object_unref)

/* Call it first in a filter's class_init. */
void swing_filter_class_set_kind(gpointer filter_class, SwingFilterKind kind);

#endif
