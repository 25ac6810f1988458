/* The legaliser, and the measurement of levels and gamut, for any C program. They give the results of the WebAssembly
 * engine at every CPU level. */
#ifndef SWING_LIMITS_H
#define SWING_LIMITS_H

#include "swing.h"

typedef struct {
  int width, height;
  bool interlaced;
  /* Its primaries and transfer play no part. */
  SwingFormat format;
  SwingLimits limits;
  SwingCpuLevel cpu_level;
} SwingLimitSettings;

typedef struct SwingLegalizer SwingLegalizer;

/* Returns NULL if the format cannot be legalised, and points `problem` at a constant sentence that says why. */
SwingLegalizer *swing_legalizer_new(const SwingLimitSettings *settings, const char **problem);

/* `output` may be `input`. Nothing is allocated. */
void swing_legalizer_run(SwingLegalizer *legalizer, const SwingPlanes *input, const SwingPlanes *output);

void swing_legalizer_free(SwingLegalizer *legalizer);

/* One component of one frame. Counts are of its own samples. */
typedef struct {
  int min, max;
  /* As stored: below black or above white, or for chroma beyond a full colour. */
  uint32_t beyond_nominal;
  uint32_t reserved;
  /* Beyond the limits after the filters of EBU R 103. It is not counted for Cb and Cr. */
  uint32_t illegal;
} SwingComponentLevels;

typedef struct {
  /* Y', Cb, Cr or R', G', B'; for grey, Y' alone. */
  int component_count;
  SwingComponentLevels components[3];
  /* The pixels of a Y'CbCr picture whose R', G' or B' is beyond the limits, after those filters. */
  uint32_t out_of_gamut;
  /* Whether the frame calls for each finding of `studioswing check`. The first two go by R 103's rule of 1%. */
  bool has_illegal_levels, is_out_of_gamut, has_reserved_codes;
} SwingFrameLevels;

typedef struct SwingAnalyser SwingAnalyser;

/* Fails as `swing_legalizer_new` does. */
SwingAnalyser *swing_analyser_new(const SwingLimitSettings *settings, const char **problem);

/* Measures every pixel, and allocates nothing. */
SwingFrameLevels swing_analyser_run(SwingAnalyser *analyser, const SwingPlanes *frame);

void swing_analyser_free(SwingAnalyser *analyser);

#endif
