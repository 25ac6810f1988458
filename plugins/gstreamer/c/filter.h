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
} SwingFilter;

typedef struct {
  GstVideoFilterClass parent;
  /* Returns NULL, or a constant sentence that says why these caps and properties cannot be served. */
  const char *(*set_up)(SwingFilter *filter);
  /* Frees what `set_up` made, if it made anything. */
  void (*tear_down)(SwingFilter *filter);
  /* `output` is NULL in an element that only looks: one that passes through, with `transform_ip_on_passthrough`. */
  void (*process)(SwingFilter *filter, const SwingMappedFrame *input, const SwingMappedFrame *output);
  /* If present, and true, caps that cannot be described are passed through instead of refused. */
  bool (*is_idle)(SwingFilter *filter);
} SwingFilterClass;

GType swing_filter_get_type(void);
#define SWING_TYPE_FILTER (swing_filter_get_type())
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SwingFilter, gst_object_unref)

/* Gives a filter's class its two pads, and the accessors for properties that are fields. */
void swing_filter_class_complete(gpointer filter_class, const char *caps);

/* Whether such frames can come. Only a stream that flags each buffer has both kinds. */
bool swing_filter_expects(const SwingFilter *filter, bool interlaced);
bool swing_filter_is_interlaced(const SwingFilter *filter, const SwingMappedFrame *frame);

#endif
