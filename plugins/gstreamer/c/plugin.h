/* What every file of the plugin shares. */
#ifndef SWING_PLUGIN_H
#define SWING_PLUGIN_H

#include <gst/gst.h>
#include <gst/video/video.h>

#include "swing.h"

/* Generated: constants, and the GType of each property's enum. */
#include "plugin-names.h"

#define SWING_AUTHOR "The Studioswing authors"

/* An option that was not given, or a range, siting or scan that the caps do not state. */
#define SWING_AUTO (-1)

GST_DEBUG_CATEGORY_EXTERN(swing_debug);
#define GST_CAT_DEFAULT swing_debug

#endif
