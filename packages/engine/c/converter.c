/* Plans a conversion by looking it up in the tables, with the core's rules for what is kept and what is refused. */
#include <stdlib.h>
#include <string.h>

#include "composer.h"

enum { UNSPECIFIED = 2 };

struct SwingConverter {
  SwingRunner *runner;
  bool only_copies;
};

static const SwingFragment *find_shortcut(const SwingPlan *plan) {
  if (plan->through_light) return NULL;
  const SwingSide *from = &plan->from, *to = &plan->to;
  const SwingShortcutKey key = {
      (int16_t)(from->layout - swing_layouts),
      (int16_t)from->space,
      (int16_t)from->chroma_grid,
      (int16_t)(to->layout - swing_layouts),
      (int16_t)to->space,
      (int16_t)to->chroma_grid,
      (int16_t)plan->chroma_filter,
      plan->interlaced,
  };
  for (int index = 0; index < SWING_SHORTCUT_COUNT; index++) {
    if (memcmp(&swing_shortcuts[index].key, &key, sizeof key) == 0) return swing_shortcuts[index].program;
  }
  return NULL;
}

static int code_point(int number) { return number >= 0 && number < SWING_CODE_POINTS ? number : UNSPECIFIED; }

static bool find_side(const SwingFormat *format, SwingSide *side) {
  for (const SwingLayout *layout = swing_layouts; layout < swing_layouts + SWING_LAYOUT_COUNT; layout++) {
    if (strcmp(layout->name, format->pixel_format) != 0) continue;
    *side = (SwingSide){layout, SWING_NONE, layout->chroma_grid[format->siting], code_point(format->primaries),
                        code_point(format->transfer)};
    return true;
  }
  return false;
}

/* A matrix that cancels out need not be known, nor be one that we can convert. */
static bool find_space(const SwingFormat *format, bool cancels, bool as_grey, SwingSide *side) {
  const int tagged = cancels ? SWING_ANY_MATRIX_PLACE : swing_matrix_places[code_point(format->matrix)];
  const int place = side->layout->is_rgb ? SWING_RGB_PLACE : as_grey ? SWING_GREY_PLACE : tagged;
  if (place != SWING_NONE) side->space = swing_space_at[place][format->full_range][side->layout->depth_index];
  return place != SWING_NONE;
}

static bool is_ordinary(const SwingSide *side) {
  return swing_ordinary_primaries[side->primaries] && swing_transfers[side->transfer].ordinary;
}

/* Returns what stands in the way, if anything does. */
static const char *find_plan(const SwingConversion *conversion, SwingPlan *plan) {
  *plan = (SwingPlan){.chroma_filter = conversion->chroma_filter, .interlaced = conversion->interlaced};
  SwingSide *from = &plan->from, *to = &plan->to;
  if (!find_side(&conversion->from, from) || !find_side(&conversion->to, to)) return "The pixel format is not known.";

  const SwingTransfer *from_transfer = &swing_transfers[from->transfer], *to_transfer = &swing_transfers[to->transfer];
  if (from_transfer != to_transfer && (from_transfer->hdr || to_transfer->hdr)) {
    return "Going to or from PQ or HLG needs tone mapping: they are never relabelled.";
  }
  const SwingGamut *gamut = swing_gamuts[from->primaries][to->primaries];
  const bool shown_alike = gamut && gamut->same && from_transfer->display == to_transfer->display;
  const bool keeps_light = conversion->preserve == SWING_PRESERVE_DEFAULT
                               ? !is_ordinary(from) || !is_ordinary(to)
                               : conversion->preserve == SWING_PRESERVE_LIGHT;
  const bool through_light = plan->through_light = keeps_light && !shown_alike;
  if (through_light && !(gamut && from_transfer->has_curve && to_transfer->has_curve)) {
    return "There is no way through linear light between these primaries and transfers. Preserve the signal instead.";
  }

  const bool cancels = !through_light && !from->layout->is_rgb && !to->layout->is_rgb &&
                       (from->layout->is_grey || conversion->from.matrix == conversion->to.matrix);
  if (!find_space(&conversion->from, cancels, from->layout->is_grey, from) ||
      !find_space(&conversion->to, cancels, false, to)) {
    return "A matrix is unknown, or is one that cannot be converted.";
  }
  return NULL;
}

SwingConverter *swing_converter_new(const SwingConversion *conversion, const char **problem) {
  SwingPlan plan;
  if ((*problem = swing_cannot_run(conversion->width, conversion->height, conversion->cpu_level))) return NULL;
  if ((*problem = find_plan(conversion, &plan))) return NULL;

  SwingConverter *converter = calloc(1, sizeof *converter);
  SwingProgram *program = calloc(1, sizeof *program);
  if (converter && program) {
    converter->only_copies = plan.from.layout == plan.to.layout && swing_plan_only_repacks(&plan);
    const SwingFragment *whole = converter->only_copies ? plan.from.layout->copy : find_shortcut(&plan);
    if (whole) swing_program_splice(program, whole, NULL, NULL);
    else swing_compose(&plan, program);
    converter->runner =
        swing_runner_new(program, conversion->width, conversion->height, conversion->cpu_level, conversion->threads);
  }
  free(program);
  if (converter && converter->runner) return converter;
  free(converter);
  *problem = SWING_NO_MEMORY;
  return NULL;
}

bool swing_converter_only_copies(const SwingConverter *converter) { return converter->only_copies; }

void swing_converter_run(SwingConverter *converter, const SwingPlanes *input, const SwingPlanes *output) {
  swing_runner_run(converter->runner, input, output);
}

void swing_converter_free(SwingConverter *converter) {
  if (converter) swing_runner_free(converter->runner);
  free(converter);
}
