/* Choosing what a test source makes, from its properties and the caps that downstream offers. */
#ifndef SWING_SIGNAL_CAPS_H
#define SWING_SIGNAL_CAPS_H

#include "signals.h"

typedef struct {
  int signal, system, aspect;
  SwingOverrides to;
} SwingSignalSettings;

/* Fills in `output` and returns its fixed caps; or returns NULL, and points `problem` at the reason. */
GstCaps *swing_choose_signal_caps(SwingSignalOutput *output, SwingSignalSettings settings, const GstCaps *offers,
                                  const char **problem);

#endif
