/* Drives swing.h from standard input, for the tests. Each case is a line of settings and then a frame with no padding.
 * The answer is "ok" and the converted frame, or the problem, on a line. Each plane is an allocation of exactly its own
 * size, so that a sanitiser sees any access outside it; padding between rows is checked here. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "swing.h"

enum { GUARD = 0xa5 };

typedef struct {
  int count, row_bytes[4], rows[4];
  SwingPlanes planes;
} Picture;

static void require(bool holds, const char *what) {
  if (holds) return;
  fprintf(stderr, "convert-frames: %s\n", what);
  exit(1);
}

static void read_side(SwingFormat *format, char *name, Picture *picture) {
  int full, siting, padding;
  require(scanf("%31s %d %d %d %d %d %d %d", name, &format->matrix, &format->primaries, &format->transfer, &full,
                &siting, &padding, &picture->count) == 8,
          "bad format");
  format->pixel_format = name;
  format->full_range = full;
  format->siting = (SwingSiting)siting;
  for (int plane = 0; plane < picture->count; plane++) {
    require(scanf("%d %d", &picture->row_bytes[plane], &picture->rows[plane]) == 2, "bad plane");
    picture->planes.stride[plane] = picture->row_bytes[plane] + padding;
    const size_t bytes = (size_t)(picture->planes.stride[plane] * picture->rows[plane] - padding);
    picture->planes.data[plane] = memset(malloc(bytes), GUARD, bytes);
  }
}

static void transfer(const Picture *picture, bool reading) {
  for (int plane = 0; plane < picture->count; plane++) {
    const size_t bytes = (size_t)picture->row_bytes[plane], stride = (size_t)picture->planes.stride[plane];
    for (int y = 0; y < picture->rows[plane]; y++) {
      uint8_t *row = picture->planes.data[plane] + (size_t)y * stride;
      require((reading ? fread(row, 1, bytes, stdin) : fwrite(row, 1, bytes, stdout)) == bytes, "short row");
      for (size_t at = bytes; y + 1 < picture->rows[plane] && at < stride; at++)
        require(row[at] == GUARD, "padding was written");
    }
  }
}

int main(void) {
  SwingConversion conversion;
  int interlaced, filter, preserve, level;
  while (scanf("%d %d %d %d %d %d %d", &conversion.width, &conversion.height, &interlaced, &filter, &preserve, &level,
               &conversion.threads) == 7) {
    conversion.interlaced = interlaced;
    conversion.chroma_filter = (SwingChromaFilter)filter;
    conversion.preserve = (SwingPreserve)preserve;
    conversion.cpu_level = (SwingCpuLevel)level;
    char from_name[32], to_name[32];
    Picture input, output;
    read_side(&conversion.from, from_name, &input);
    read_side(&conversion.to, to_name, &output);
    require(getchar() == '\n', "bad line");
    transfer(&input, true);

    const char *problem;
    SwingConverter *converter = swing_converter_new(&conversion, &problem);
    puts(converter ? "ok" : problem);
    if (converter) {
      swing_converter_run(converter, &input.planes, &output.planes);
      transfer(&output, false);
    }
    swing_converter_free(converter);
    for (int plane = 0; plane < input.count; plane++) free(input.planes.data[plane]);
    for (int plane = 0; plane < output.count; plane++) free(output.planes.data[plane]);
  }
  return 0;
}
