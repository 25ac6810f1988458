/* The core's code levels and transfer curves as C data. */
#ifndef SWING_LEVELS_H
#define SWING_LEVELS_H

#include "picture.h"

typedef struct {
  double min, max;
} SwingCodeLimits;

/* A signal value v is the code zero + span * v. */
typedef struct {
  int zero, span;
} SwingScale;

typedef struct {
  SwingScale luma;
  /* The codes that a picture may use. */
  SwingCodeLimits usable;
  SwingCodeLimits legal[SWING_LIMITS_COUNT];
} SwingCodeLevels;

/* Beyond the toe, light = ((signal + lift) / (1 + lift)) ^ exponent; within it, light = signal / toe_slope. */
typedef struct {
  double exponent, lift, toe_slope, toe_end;
} SwingToedPower;

/* Generated: by range and depth, and by the curve enum. */
extern const SwingCodeLevels swing_code_levels[][17];
extern const SwingToedPower swing_toed_powers[];

static inline const SwingCodeLevels *swing_levels_of(const SwingPicture *picture) {
  return &swing_code_levels[picture->tags.range][picture->format->depth];
}

#endif
