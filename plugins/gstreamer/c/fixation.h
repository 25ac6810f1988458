/* Choosing among the caps that downstream offers. */
#ifndef SWING_FIXATION_H
#define SWING_FIXATION_H

#include "picture.h"

/* Of `offers`, the fixed caps that lose least of a resolved picture and agree with `to`; `output` is what they
 * describe. If none will do it returns NULL, and points `problem` at the reason. */
GstCaps *swing_fixate(const SwingPicture *input, SwingOverrides to, const GstCaps *offers, SwingPicture *output,
                      const char **problem);

/* Posts the error of a failed negotiation. A source has no `input`. */
void swing_refuse_caps(gpointer element, const char *problem, const GstCaps *input, const GstCaps *output);

#endif
