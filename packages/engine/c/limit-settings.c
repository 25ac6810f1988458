#include <string.h>

#include "limit-tables.h"

static int matrix_place(const SwingLayout *layout, int matrix) {
  if (layout->is_rgb) return SWING_RGB_PLACE;
  if (layout->is_grey) return SWING_GREY_PLACE;
  return matrix >= 0 && matrix < SWING_CODE_POINTS ? swing_matrix_places[matrix] : SWING_NONE;
}

const char *swing_find_limits(const SwingLimitSettings *settings, SwingLimitEntry *entry) {
  const SwingFormat *format = &settings->format;
  const char *problem = swing_cannot_run(settings->width, settings->height, settings->cpu_level);
  if (problem) return problem;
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
