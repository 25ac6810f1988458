/* Studioswing's converter, for any C program. It gives the bytes of the exact reference at every CPU level and thread
 * count. It needs GCC or Clang, a 64-bit little-endian CPU (x86-64 or AArch64) and POSIX threads. */
#ifndef SWING_H
#define SWING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Generated: SwingSiting, SwingChromaFilter, SwingPreserve and SwingCpuLevel. The zero of each is its default. */
#include "swing-names.h"

typedef struct {
  /* The name in the core's table, such as "yuv420p". */
  const char *pixel_format;
  /* H.273 code points. 2 is unspecified, which is an error only where the conversion depends on it. */
  int matrix, primaries, transfer;
  bool full_range;
  SwingSiting siting;
} SwingFormat;

typedef struct {
  int width, height;
  /* Each field keeps its own chroma. */
  bool interlaced;
  SwingFormat from, to;
  SwingChromaFilter chroma_filter;
  SwingPreserve preserve;
  SwingCpuLevel cpu_level;
  /* 0 is taken as 1. */
  int threads;
} SwingConversion;

/* A frame's memory, plane by plane, in the order of the pixel format. No byte outside the rows is touched. */
typedef struct {
  uint8_t *data[4];
  ptrdiff_t stride[4];
} SwingPlanes;

typedef struct SwingConverter SwingConverter;

/* Returns NULL if the conversion cannot be done, and points `problem` at a constant sentence that says why. */
SwingConverter *swing_converter_new(const SwingConversion *conversion, const char **problem);

/* True if the output's bytes would be the input's, so that a host can pass its buffers through. */
bool swing_converter_only_copies(const SwingConverter *converter);

/* The frames must not overlap. A converter runs one frame at a time, and allocates nothing while it does. */
void swing_converter_run(SwingConverter *converter, const SwingPlanes *input, const SwingPlanes *output);

void swing_converter_free(SwingConverter *converter);

/* Whether this CPU can run a level's kernels. */
bool swing_cpu_has(SwingCpuLevel level);

#endif
