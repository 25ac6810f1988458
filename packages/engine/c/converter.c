/* Looks a conversion up in the tables, and joins the pieces as src/program/general.ts does. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "limbs.h"

enum { ALPHA = 3, UNSPECIFIED = 2 };

struct SwingConverter {
  SwingRunner *runner;
  bool only_copies;
};

/* One end of the conversion, as places in the tables. */
typedef struct {
  const SwingLayout *layout;
  int space, chroma_grid, primaries, transfer;
} Side;

typedef struct {
  const SwingConversion *conversion;
  Side from, to;
  SwingProgram program;
  /* The streams made so far, by wide or not, input component and grid. */
  int sums[2][4][SWING_GRID_COUNT];
} Composer;

static int colour_count(const Side *side) { return side->layout->is_grey ? 1 : 3; }
static int top_code(const Side *side) { return (1 << side->layout->depth) - 1; }
static int grid_of(const Side *side, int component) { return component == 1 || component == 2 ? side->chroma_grid : 0; }

static const SwingResampling *resampling(const Composer *composer, int from_grid, int to_grid) {
  return &swing_resamplings[from_grid][to_grid][composer->conversion->chroma_filter][composer->conversion->interlaced];
}

static int add_stream(Composer *composer, int grid, int bytes) {
  return swing_program_add_stream(&composer->program, swing_grids[grid].across, swing_grids[grid].down, bytes);
}

static int filtered(Composer *composer, int stream, const SwingFragment *filters) {
  int results[4];
  swing_program_splice(&composer->program, filters, &stream, results);
  return results[0];
}

/* An input component's sums at the positions of a grid. */
static int sums_at(Composer *composer, bool wide, int component, int grid) {
  int *made = &composer->sums[wide][component][grid];
  const int own_grid = grid_of(&composer->from, component);
  if (*made != SWING_NONE) return *made;
  if (grid != own_grid) {
    const SwingResampling *filters = resampling(composer, own_grid, grid);
    const bool starts_wide = wide && composer->from.layout->depth > filters->deepest_to_wide;
    const int unfiltered = sums_at(composer, starts_wide, component, own_grid);
    return *made = filtered(composer, unfiltered, starts_wide ? filters->wide : wide ? filters->to_wide : filters->narrow);
  }
  const int streams[] = {composer->sums[false][component][grid], *made = add_stream(composer, grid, sizeof(double))};
  swing_program_add_stage(&composer->program, swing_widen_kernel, streams, NULL, 0);
  return *made;
}

static int constant(Composer *composer, int code) {
  const uint16_t pair[] = {(uint16_t)code, (uint16_t)code};
  const int stream = swing_program_add_stream(&composer->program, 1, SWING_MAX_DIMENSION, sizeof *pair);
  swing_program_add_stage(&composer->program, swing_fill_kernel, &stream, pair, sizeof pair);
  return stream;
}

/* Whether a sum only copies a component or fills one. Its weights are for the components from `first` on. */
static bool moves_codes_only(const Composer *composer, const SwingSum *sum, int first, int grid) {
  for (int column = 0; column < 3; column++) {
    const SwingResampling *filters = resampling(composer, grid_of(&composer->from, first + column), grid);
    const bool has_stages = ((const SwingGraph *)filters->wide->graph)->stage_count > 0;
    if (sum->weights[column] != 0 && has_stages) return false;
  }
  return sum->moves_codes_only;
}

static int mixed(Composer *composer, const SwingSum *sum, int first, int grid, int min_code, int max_code) {
  SwingMix mix = {.min_code = min_code, .max_code = max_code};
  int components[3], gain_bits[3], most_gain_bits = 0;
  for (int column = 0; column < 3; column++) {
    if (sum->weights[column] == 0) continue;
    const int term = mix.term_count++;
    const SwingResampling *filters = resampling(composer, grid_of(&composer->from, first + column), grid);
    components[term] = first + column;
    gain_bits[term] = filters->gain_bits;
    if (filters->gain_bits > most_gain_bits) most_gain_bits = filters->gain_bits;
    mix.weights[term] = sum->weights[column];
    mix.least[term] = filters->least * top_code(&composer->from);
    mix.most[term] = filters->most * top_code(&composer->from);
  }
  if (mix.term_count == 0) return constant(composer, (int)(sum->constant / sum->denominator));
  if (min_code == 0 && moves_codes_only(composer, sum, first, grid)) return sums_at(composer, false, components[0], grid);

  mix.denominator = sum->denominator * (INT64_C(1) << most_gain_bits);
  mix.constant = sum->constant * (INT64_C(1) << most_gain_bits);
  for (int term = 0; term < mix.term_count; term++) mix.weights[term] *= INT64_C(1) << (most_gain_bits - gain_bits[term]);
  SwingMixCall call;
  swing_mix_call(&mix, &call);

  int streams[4];
  for (int term = 0; term < mix.term_count; term++) streams[term] = sums_at(composer, call.wide, components[term], grid);
  streams[mix.term_count] = add_stream(composer, grid, sizeof(uint16_t));
  swing_program_add_stage(&composer->program, call.kernel, streams, &call.args, call.args_bytes);
  return streams[mix.term_count];
}

static const SwingSum *colour_sum(const Composer *composer, int component) {
  return &swing_sums[swing_sum_at[composer->from.space][composer->to.space][component]];
}

static bool only_repacks(const Composer *composer) {
  for (int component = 0; component < colour_count(&composer->to); component++) {
    if (!moves_codes_only(composer, colour_sum(composer, component), 0, grid_of(&composer->to, component))) return false;
  }
  return true;
}

static void keep_signal(Composer *composer, int *codes) {
  const SwingSpace *space = &swing_spaces[composer->to.space];
  const bool clips = !only_repacks(composer);
  for (int component = 0; component < colour_count(&composer->to); component++) {
    codes[component] = mixed(composer, colour_sum(composer, component), 0, grid_of(&composer->to, component),
                             clips ? space->min_code : 0, clips ? space->max_code : top_code(&composer->to));
  }
}

static void keep_light(Composer *composer, int *codes) {
  const Side *from = &composer->from, *to = &composer->to;
  const SwingSpace *space = &swing_spaces[to->space];
  struct {
    double decode[12], to_light[4], gamut[9], to_signal[4], encode[12];
  } args;
  memcpy(args.decode, swing_spaces[from->space].decode, sizeof args.decode);
  memcpy(args.to_light, swing_transfers[from->transfer].to_light, sizeof args.to_light);
  memcpy(args.gamut, swing_gamuts[from->primaries][to->primaries]->matrix, sizeof args.gamut);
  memcpy(args.to_signal, swing_transfers[to->transfer].to_signal, sizeof args.to_signal);
  memcpy(args.encode, space->encode, sizeof args.encode);

  int streams[6];
  for (int component = 0; component < 3; component++) {
    const int gain_bits = resampling(composer, grid_of(from, component), 0)->gain_bits;
    for (int row = 0; row < 3; row++) args.decode[4 * row + component] *= ldexp(1, -gain_bits);
    streams[component] = sums_at(composer, true, component < colour_count(from) ? component : 0, 0);
    streams[3 + component] = add_stream(composer, 0, sizeof(double));
  }
  swing_program_add_stage(&composer->program, swing_light_kernel, streams, &args, sizeof args);

  for (int component = 0; component < colour_count(to); component++) {
    const SwingResampling *filters = resampling(composer, 0, grid_of(to, component));
    const double rounding[] = {0, 1, 1, space->min_code, space->max_code, 0.5, ldexp(1, -filters->gain_bits)};
    const int sums = filtered(composer, streams[3 + component], filters->wide);
    codes[component] = add_stream(composer, grid_of(to, component), sizeof(uint16_t));
    swing_program_add_stage(&composer->program, swing_wide_mix_kernels[0], (int[]){sums, codes[component]}, rounding, sizeof rounding);
  }
}

/* Alpha is rescaled as full-range red is. */
static int alpha(Composer *composer) {
  if (!composer->from.layout->has_alpha) return constant(composer, top_code(&composer->to));
  const int *full = swing_space_at[SWING_RGB_PLACE][true];
  const int sum = swing_sum_at[full[composer->from.layout->depth_index]][full[composer->to.layout->depth_index]][0];
  return mixed(composer, &swing_sums[sum], ALPHA, 0, 0, top_code(&composer->to));
}

static void compose_general(Composer *composer, bool through_light) {
  int inputs[4], outputs[4];
  swing_program_splice(&composer->program, composer->from.layout->read, NULL, inputs);
  memset(composer->sums, SWING_NONE, sizeof composer->sums);
  for (int component = 0; component < colour_count(&composer->from) + composer->from.layout->has_alpha; component++) {
    composer->sums[false][component][grid_of(&composer->from, component)] = inputs[component];
  }
  (through_light ? keep_light : keep_signal)(composer, outputs);
  if (composer->to.layout->has_alpha) outputs[ALPHA] = alpha(composer);
  swing_program_splice(&composer->program, composer->to.layout->write, outputs, NULL);
}

static const SwingFragment *find_shortcut(const Composer *composer) {
  const Side *from = &composer->from, *to = &composer->to;
  const SwingShortcutKey key = {
      (int16_t)(from->layout - swing_layouts), (int16_t)from->space, (int16_t)from->chroma_grid,
      (int16_t)(to->layout - swing_layouts),   (int16_t)to->space,   (int16_t)to->chroma_grid,
      (int16_t)composer->conversion->chroma_filter, composer->conversion->interlaced,
  };
  for (int index = 0; index < SWING_SHORTCUT_COUNT; index++) {
    if (memcmp(&swing_shortcuts[index].key, &key, sizeof key) == 0) return swing_shortcuts[index].program;
  }
  return NULL;
}

static int code_point(int number) { return number >= 0 && number < SWING_CODE_POINTS ? number : UNSPECIFIED; }

static bool find_side(const SwingFormat *format, Side *side) {
  for (const SwingLayout *layout = swing_layouts; layout < swing_layouts + SWING_LAYOUT_COUNT; layout++) {
    if (strcmp(layout->name, format->pixel_format) != 0) continue;
    *side = (Side){layout, SWING_NONE, layout->chroma_grid[format->siting], code_point(format->primaries), code_point(format->transfer)};
    return true;
  }
  return false;
}

/* A matrix that cancels out need not be known, nor be one that we can convert. */
static bool find_space(const SwingFormat *format, bool cancels, bool as_grey, Side *side) {
  const int tagged = cancels ? SWING_ANY_MATRIX_PLACE : swing_matrix_places[code_point(format->matrix)];
  const int place = side->layout->is_rgb ? SWING_RGB_PLACE : as_grey ? SWING_GREY_PLACE : tagged;
  if (place != SWING_NONE) side->space = swing_space_at[place][format->full_range][side->layout->depth_index];
  return place != SWING_NONE;
}

static bool is_ordinary(const Side *side) {
  return swing_ordinary_primaries[side->primaries] && swing_transfers[side->transfer].ordinary;
}

/* Returns what stands in the way, if anything does. */
static const char *compose(Composer *composer, bool *only_copies) {
  const SwingConversion *conversion = composer->conversion;
  Side *from = &composer->from, *to = &composer->to;
  if (!find_side(&conversion->from, from) || !find_side(&conversion->to, to)) return "The pixel format is not known.";

  const SwingTransfer *from_transfer = &swing_transfers[from->transfer], *to_transfer = &swing_transfers[to->transfer];
  if (from_transfer != to_transfer && (from_transfer->hdr || to_transfer->hdr)) {
    return "Going to or from PQ or HLG needs tone mapping: they are never relabelled.";
  }
  const SwingGamut *gamut = swing_gamuts[from->primaries][to->primaries];
  const bool shown_alike = gamut && gamut->same && from_transfer->display == to_transfer->display;
  const bool keeps_light = conversion->preserve == SWING_PRESERVE_DEFAULT ? !is_ordinary(from) || !is_ordinary(to)
                                                                          : conversion->preserve == SWING_PRESERVE_LIGHT;
  const bool through_light = keeps_light && !shown_alike;
  if (through_light && !(gamut && from_transfer->has_curve && to_transfer->has_curve)) {
    return "There is no way through linear light between these primaries and transfers. Preserve the signal instead.";
  }

  const bool cancels = !through_light && !from->layout->is_rgb && !to->layout->is_rgb &&
                       (from->layout->is_grey || conversion->from.matrix == conversion->to.matrix);
  if (!find_space(&conversion->from, cancels, from->layout->is_grey, from) || !find_space(&conversion->to, cancels, false, to)) {
    return "A matrix is unknown, or is one that cannot be converted.";
  }

  *only_copies = !through_light && from->layout == to->layout && only_repacks(composer);
  const SwingFragment *whole = *only_copies ? from->layout->copy : through_light ? NULL : find_shortcut(composer);
  if (whole) swing_program_splice(&composer->program, whole, NULL, NULL);
  else compose_general(composer, through_light);
  return NULL;
}

static bool is_side(int pixels) { return pixels >= 1 && pixels <= SWING_MAX_DIMENSION; }

SwingConverter *swing_converter_new(const SwingConversion *conversion, const char **problem) {
  SwingConverter *converter = calloc(1, sizeof *converter);
  Composer *composer = calloc(1, sizeof *composer);
  const char *const no_memory = "There is not enough memory.";
  if (!converter || !composer) {
    *problem = no_memory;
  } else if (!is_side(conversion->width) || !is_side(conversion->height)) {
    *problem = "The picture is empty, or too large.";
  } else if (!swing_cpu_has(conversion->cpu_level)) {
    *problem = "This CPU does not have the instructions that were asked for.";
  } else {
    composer->conversion = conversion;
    if (!(*problem = compose(composer, &converter->only_copies))) {
      converter->runner = swing_runner_new(&composer->program, conversion->width, conversion->height, conversion->cpu_level, conversion->threads);
      if (!converter->runner) *problem = no_memory;
    }
  }
  free(composer);
  if (!*problem) return converter;
  free(converter);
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

bool swing_cpu_has(SwingCpuLevel level) { return swing_kernel_set(level).code != NULL; }
