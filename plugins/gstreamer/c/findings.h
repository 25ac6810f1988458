/* What a frame's levels or a stream's caps amount to, as bus messages with the fields of `studioswing check --json`. */
#ifndef SWING_FINDINGS_H
#define SWING_FINDINGS_H

#include "picture.h"

typedef enum { SWING_ILLEGAL_LEVELS, SWING_OUT_OF_GAMUT, SWING_RESERVED_CODES, SWING_EXCURSION_COUNT } SwingExcursion;

extern const char *const swing_excursion_codes[SWING_EXCURSION_COUNT];

/* The `swing-finding` for a frame that has this excursion. */
GstStructure *swing_excursion_finding(SwingExcursion excursion, const SwingFrameLevels *levels,
                                      const SwingPicture *picture, SwingLimits limits, guint64 frame);

/* The `swing-finding` for the tags that caps leave out, or NULL if they have all that matter. */
GstStructure *swing_tags_finding(SwingTags stated, const SwingPicture *assumed);

#endif
