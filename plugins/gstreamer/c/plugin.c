#include "plugin.h"

GST_DEBUG_CATEGORY(swing_debug);

SWING_FOR_EACH_ELEMENT(GST_ELEMENT_REGISTER_DECLARE)

static gboolean register_elements(GstPlugin *plugin) {
  GST_DEBUG_CATEGORY_INIT(swing_debug, "studioswing", 0, "Studioswing's elements");
  gboolean registered = TRUE;
#define REGISTER(element) registered &= GST_ELEMENT_REGISTER(element, plugin);
  SWING_FOR_EACH_ELEMENT(REGISTER)
  return registered;
}

#define PACKAGE "studioswing"

#pragma GCC visibility push(default)
GST_PLUGIN_DEFINE(GST_VERSION_MAJOR, GST_VERSION_MINOR, studioswing,
                  "Exact conversion, test signals and checks for BT.601 and BT.709 video", register_elements,
                  SWING_PLUGIN_VERSION, "MIT/X11", "Studioswing", "@studioswing/gstreamer")
#pragma GCC visibility pop
