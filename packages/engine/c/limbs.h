#ifndef SWING_LIMBS_H
#define SWING_LIMBS_H

#include "tables.h"

/* Codes go into slots of `bytes`, after they are clipped. */
typedef struct {
  int bytes, min_code, max_code;
} SwingWriting;

/* floor((constant + weights . inputs) / denominator), for whole inputs from `least` to `most`. */
typedef struct {
  int term_count;
  SwingInteger denominator, constant, weights[3];
  int64_t least[3], most[3];
  /* The lanes that the inputs need. If those are narrow, they can be had in slots of `input_bytes`, under `mask`. */
  SwingLanes lanes;
  int input_bytes, mask;
  SwingWriting writing;
} SwingMix;

/* The kernel's own rows say which lanes it needs, and whether it writes as it was asked to. */
typedef struct {
  int kernel, args_bytes;
  union {
    int32_t words[SWING_MOST_ARGS_BYTES / 12];
    float singles[SWING_MOST_ARGS_BYTES / 12];
    double doubles[SWING_MOST_ARGS_BYTES / 24];
  } args;
} SwingMixCall;

/* Puts a mix in its lowest terms, which the functions below need. */
void swing_mix_reduce(SwingMix *mix);

/* Whether a mix only scales its one input by 2 ^ `exponent`, and rounds it. */
bool swing_mix_only_scales(const SwingMix *mix, int *exponent);

/* The arguments with which a filter of this gain does such a mix itself. The kernel is the filter's. */
void swing_rounding_filter_call(const SwingMix *mix, int exponent, int gain_bits, SwingMixCall *call);

/* The fastest kernel that computes a mix exactly, and its arguments. */
void swing_mix_call(const SwingMix *mix, SwingMixCall *call);

/* The call that scales a row of singles by a power of two, and rounds it. */
void swing_round_call(int exponent, SwingWriting writing, SwingMixCall *call);

/* A code in every slot of a word. */
int32_t swing_in_every_slot(int bytes, int code);

#endif
