#ifndef SWING_LIMBS_H
#define SWING_LIMBS_H

#include "tables.h"

/* floor((constant + weights . inputs) / denominator), for whole inputs from `least` to `most`, then clipped. */
typedef struct {
  int term_count;
  SwingInteger denominator, constant, weights[3];
  int64_t least[3], most[3];
  int min_code, max_code;
} SwingMix;

typedef struct {
  bool wide;
  int kernel, args_bytes;
  union {
    int32_t words[SWING_MOST_ARGS_BYTES / 12];
    double doubles[SWING_MOST_ARGS_BYTES / 24];
  } args;
} SwingMixCall;

/* The kernel and the arguments that compute a mix exactly. */
void swing_mix_call(const SwingMix *mix, SwingMixCall *call);

#endif
