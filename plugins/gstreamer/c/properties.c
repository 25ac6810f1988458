#include "properties.h"

GParamSpec *swing_choice(const char *name, GType type, int initial, const char *blurb) {
  return g_param_spec_enum(name, name, blurb, type, initial, SWING_SETTING);
}

void swing_install_target_properties(gpointer klass, guint offset) {
  g_object_class_install_property(
      klass, offset + offsetof(SwingOverrides, colour),
      swing_choice("to", SWING_TYPE_COLOUR, SWING_AUTO,
                   "The output's colour. By default the caps downstream choose, or else it stays as it was"));
  g_object_class_install_property(
      klass, offset + offsetof(SwingOverrides, range),
      swing_choice("range", SWING_TYPE_RANGE, SWING_AUTO,
                   "The output's range. By default it stays, but for a change between R'G'B', which is full, and "
                   "Y'CbCr, which is limited"));
  g_object_class_install_property(
      klass, offset + offsetof(SwingOverrides, siting),
      swing_choice("siting", SWING_TYPE_SITING, SWING_AUTO,
                   "Where the output's chroma sits. By default it stays, and new chroma is sited left"));
}

#define FOR_EACH_FIELD_TYPE(X)         \
  X(G_TYPE_ENUM, int, enum)            \
  X(G_TYPE_BOOLEAN, gboolean, boolean) \
  X(G_TYPE_UINT, guint, uint)          \
  X(G_TYPE_UINT64, guint64, uint64)    \
  X(G_TYPE_DOUBLE, double, double)

#define SET(fundamental, Type, suffix)                                   \
  case fundamental:                                                      \
    G_STRUCT_MEMBER(Type, object, offset) = g_value_get_##suffix(value); \
    break;

#define GET(fundamental, Type, suffix)                                  \
  case fundamental:                                                     \
    g_value_set_##suffix(value, G_STRUCT_MEMBER(Type, object, offset)); \
    break;

void swing_set_field(GObject *object, guint offset, const GValue *value, GParamSpec *spec) {
  GST_OBJECT_LOCK(object);
  switch (G_TYPE_FUNDAMENTAL(spec->value_type)) { FOR_EACH_FIELD_TYPE(SET) }
  GST_OBJECT_UNLOCK(object);
}

void swing_get_field(GObject *object, guint offset, GValue *value, GParamSpec *spec) {
  GST_OBJECT_LOCK(object);
  switch (G_TYPE_FUNDAMENTAL(spec->value_type)) { FOR_EACH_FIELD_TYPE(GET) }
  GST_OBJECT_UNLOCK(object);
}
