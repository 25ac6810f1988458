/* Properties that are plain fields of an element. A property's id is its field's offset, so one getter and one setter
 * serve them all. Both take the object lock, under which the streaming thread copies what it needs. */
#ifndef SWING_PROPERTIES_H
#define SWING_PROPERTIES_H

#include "picture.h"

#define SWING_SETTING (G_PARAM_READWRITE | G_PARAM_CONSTRUCT | G_PARAM_STATIC_STRINGS | GST_PARAM_MUTABLE_PLAYING)
#define SWING_READING (G_PARAM_READABLE | G_PARAM_STATIC_STRINGS)

#define SWING_PROPERTY(klass, Type, field, spec) \
  g_object_class_install_property(G_OBJECT_CLASS(klass), offsetof(Type, field), spec)

/* A setting that is one of an enum's values. Its field is an int. */
GParamSpec *swing_choice(const char *name, GType type, int initial, const char *blurb);

/* `to`, `range` and `siting`, for the SwingOverrides at this offset. */
void swing_install_target_properties(gpointer klass, guint offset);

void swing_set_field(GObject *object, guint offset, const GValue *value, GParamSpec *spec);
void swing_get_field(GObject *object, guint offset, GValue *value, GParamSpec *spec);

/* Copies a field, or a struct of them, under the object lock. */
#define SWING_SNAPSHOT(element, field)                    \
  ({                                                      \
    GST_OBJECT_LOCK(element);                             \
    __typeof__((element)->field) copy = (element)->field; \
    GST_OBJECT_UNLOCK(element);                           \
    copy;                                                 \
  })

#endif
