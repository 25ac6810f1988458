#include <string.h>

#include "limit-tables.h"

static int matrix_place(const SwingLayout *layout, int matrix) {
  if (layout->is_rgb) return SWING_RGB_PLACE;
  if (layout->is_grey) return SWING_GREY_PLACE;
  return matrix >= 0 && matrix < SWING_CODE_POINTS ? swing_matrix_places[matrix] : SWING_NONE;
}

static bool is_side(int pixels) { return pixels >= 1 && pixels <= SWING_MAX_DIMENSION; }

const char *swing_find_limits(const SwingLimitSettings *settings, SwingLimitEntry *entry) {
  const SwingFormat *format = &settings->format;
  if (!is_side(settings->width) || !is_side(settings->height)) return "The picture is empty, or too large.";
  if (!swing_cpu_has(settings->cpu_level)) return "This CPU does not have the instructions that were asked for.";
  for (const SwingLayout *layout = swing_layouts; layout < swing_layouts + SWING_LAYOUT_COUNT; layout++) {
    if (strcmp(layout->name, format->pixel_format) != 0) continue;
    const int place = matrix_place(layout, format->matrix);
    if (place == SWING_NONE) return "The matrix is unknown, or is one that cannot be decoded.";
    const int space = swing_space_at[place][format->full_range][layout->depth_index];
    *entry = (SwingLimitEntry){layout, &swing_limit_arguments[space][settings->limits]};
    return NULL;
  }
  return "The pixel format is not known.";
}
