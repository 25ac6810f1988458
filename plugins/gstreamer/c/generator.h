/* Makes the frames of a test signal, in any order. */
#ifndef SWING_GENERATOR_H
#define SWING_GENERATOR_H

#include "signals.h"

typedef struct SwingGenerator SwingGenerator;

/* Returns NULL if the signal cannot be made in this format, and points `problem` at the reason. */
SwingGenerator *swing_generator_new(const SwingSignalOutput *output, const char **problem);

void swing_generator_draw(SwingGenerator *generator, guint64 frame, const SwingPlanes *planes);

/* Whether every frame is the same. */
bool swing_generator_is_still(const SwingGenerator *generator);

void swing_generator_free(SwingGenerator *generator);

#endif
