/* Calls the kernels of src/legalise on the host's own memory, in the order of rounds.ts. */
#include <stdlib.h>
#include <string.h>

#include "limit-tables.h"

enum { BOUND_ROWS_KEPT = 4, PAIRS = 0, FLOORS, CEILINGS, BOUND_ROWS, VECTOR = 64 };

struct SwingLegalizer {
  int width, height, chroma_width, chroma_height, component_count, sample_bytes;
  bool interlaced;
  SwingKernelSet set;
  const int *planes;
  const SwingLimitArguments *arguments;
  /* NULL for grey and R'G'B'. */
  const SwingChromaRecipe *recipe;
  int32_t examine_arguments[SWING_EXAMINE_WORDS];

  /* A packed format is legalised in planes of our own. */
  SwingConverter *unpack, *repack;
  SwingPlanes work;

  uint8_t *memory, *inside, *marked, *changed, *bounds[BOUND_ROWS_KEPT][BOUND_ROWS];
  int held[BOUND_ROWS_KEPT], scale_stride;
  float *scales;
};

static int min(int a, int b) { return a < b ? a : b; }
static int max(int a, int b) { return a > b ? a : b; }
static int divide_up(int value, int by) { return (value + by - 1) / by; }

/* A kernel's first `in_frame` rows are a frame's, so a last block that would run past them works on copies. */
static void call(const SwingLegalizer *self, int number, uint8_t **rows, int in_frame, const int32_t *args, int count) {
  const SwingKernel *kernel = &swing_kernels[number];
  const int rest = count % (kernel->block * self->set.vector_bytes / 16), whole = count - rest;
  self->set.code[number](rows, (const uint8_t *)args, (size_t)whole);
  if (rest == 0) return;

  uint8_t copies[2][2 * VECTOR] = {0}, *used[SWING_MOST_ROWS];
  const size_t bytes = (size_t)(rest * self->sample_bytes);
  for (int row = 0; row < kernel->row_count; row++) {
    used[row] = rows[row] += whole * kernel->item_bytes[row];
    if (row < in_frame) used[row] = memcpy(copies[row], rows[row], bytes);
  }
  self->set.code[number](used, (const uint8_t *)args, (size_t)rest);
  for (int row = kernel->input_count; row < in_frame; row++) memcpy(rows[row], copies[row], bytes);
}

static uint8_t *row_of(const SwingLegalizer *self, const SwingPlanes *picture, int component, int y) {
  const int plane = self->planes[component];
  return picture->data[plane] + y * picture->stride[plane];
}

static bool is_chroma(int component) { return component == 1 || component == 2; }

static void clip(const SwingLegalizer *self, const SwingPlanes *from, const SwingPlanes *to) {
  for (int component = 0; component < self->component_count; component++) {
    const int width = is_chroma(component) ? self->chroma_width : self->width;
    for (int y = 0; y < (is_chroma(component) ? self->chroma_height : self->height); y++) {
      uint8_t *rows[] = {row_of(self, from, component, y), row_of(self, to, component, y)};
      call(self, swing_clip_kernels[self->sample_bytes - 1], rows, 2, self->arguments->clip[component], width);
    }
  }
}

static uint8_t *const *bounds_of(SwingLegalizer *self, const SwingPlanes *picture, int row) {
  uint8_t *const *kept = self->bounds[row % BOUND_ROWS_KEPT];
  if (self->held[row % BOUND_ROWS_KEPT] == row) return kept;
  self->held[row % BOUND_ROWS_KEPT] = row;
  uint8_t *rows[] = {row_of(self, picture, 1, row), row_of(self, picture, 2, row), kept[PAIRS], kept[FLOORS],
                     kept[CEILINGS]};
  call(self, self->recipe->bound[self->sample_bytes - 1], rows, 2, self->arguments->bound, self->chroma_width);
  self->set.code[swing_repeat_pairs_kernel]((uint8_t *[]){kept[PAIRS], kept[PAIRS] + 4 * self->chroma_width}, NULL, 1);
  return kept;
}

static float *scales_of(const SwingLegalizer *self, int row) {
  return self->scales + VECTOR + (ptrdiff_t)row * self->scale_stride;
}

/* The core's `tapWindow`: row `place` of a field, kept within the picture. */
static int chroma_row(const SwingLegalizer *self, int fields, int field, int place) {
  const int clamped = max(0, min(place, (self->chroma_height - 1 - field) / fields));
  return min(clamped * fields + field, self->chroma_height - 1);
}

static void examine(SwingLegalizer *self, const SwingPlanes *picture, int y) {
  const int fields = self->recipe->down[self->interlaced].fields, phases = self->recipe->down[self->interlaced].phases;
  const int field = y % fields, group = y / fields / phases;
  const SwingRowPhase *phase = &self->recipe->down[self->interlaced].of[field * phases + y / fields % phases];
  const int upper = chroma_row(self, fields, field, group + phase->first);
  const int lower = chroma_row(self, fields, field, group + phase->last);
  if (!self->changed[upper] && !self->changed[lower]) return;

  uint8_t *const *above = bounds_of(self, picture, upper), *const *below = bounds_of(self, picture, lower);
  uint8_t found[VECTOR] = {0};
  uint8_t *rows[] = {
      row_of(self, picture, 0, y),
      self->inside,
      above[PAIRS],
      above[FLOORS],
      above[CEILINGS],
      below[PAIRS],
      below[FLOORS],
      below[CEILINGS],
      (uint8_t *)scales_of(self, upper),
      (uint8_t *)scales_of(self, lower),
      found,
  };
  memcpy(self->examine_arguments, phase->taps, sizeof phase->taps);
  call(self, self->recipe->examine[self->sample_bytes - 1], rows, 1, self->examine_arguments, self->width);
  if (found[0]) self->marked[upper] = self->marked[lower] = true;
}

static bool desaturate(const SwingLegalizer *self, const SwingPlanes *picture, int row) {
  uint8_t changed[VECTOR] = {0};
  uint8_t *rows[] = {row_of(self, picture, 1, row), row_of(self, picture, 2, row), (uint8_t *)scales_of(self, row),
                     changed};
  scales_of(self, row)[self->chroma_width] = 1;
  call(self, swing_desaturate_kernels[self->sample_bytes - 1], rows, 2, self->arguments->desaturate,
       self->chroma_width);
  return changed[0];
}

static void run_rounds(SwingLegalizer *self, const SwingPlanes *picture) {
  const size_t rows = (size_t)self->chroma_height;
  memset(self->changed, true, rows);
  while (memchr(self->changed, true, rows)) {
    memset(self->held, SWING_NONE, sizeof self->held);
    memset(self->marked, false, rows);
    for (int y = 0; y < self->height; y++) examine(self, picture, y);
    for (int row = 0; row < self->chroma_height; row++)
      self->changed[row] = self->marked[row] && desaturate(self, picture, row);
  }
}

void swing_legalizer_run(SwingLegalizer *self, const SwingPlanes *input, const SwingPlanes *output) {
  const SwingPlanes *picture = self->unpack ? &self->work : output;
  if (self->unpack) swing_converter_run(self->unpack, input, picture);
  clip(self, self->unpack ? picture : input, picture);
  if (self->recipe) run_rounds(self, picture);
  if (self->repack) swing_converter_run(self->repack, picture, output);
}

/* Hands out the next part of `memory`, with room for the kernels to run over. With no memory yet, it only counts. */
static uint8_t *take(const SwingLegalizer *self, size_t *used, size_t bytes) {
  const size_t start = *used + SWING_MARGIN;
  *used = start + (bytes + SWING_OVERRUN + VECTOR - 1) / VECTOR * VECTOR;
  return self->memory ? self->memory + start : NULL;
}

static size_t scale_count(const SwingLegalizer *self) {
  return VECTOR + (size_t)self->scale_stride * (size_t)self->chroma_height;
}

static size_t lay_out(SwingLegalizer *self) {
  const size_t width = (size_t)self->width, chroma_height = (size_t)self->chroma_height;
  size_t used = VECTOR;
  for (int component = 0; self->unpack && component < self->component_count; component++) {
    const int plane = self->planes[component];
    self->work.stride[plane] = (is_chroma(component) ? self->chroma_width : self->width) * self->sample_bytes;
    const size_t rows = is_chroma(component) ? chroma_height : (size_t)self->height;
    self->work.data[plane] = take(self, &used, (size_t)self->work.stride[plane] * rows);
  }
  if (!self->recipe) return used;
  self->inside = take(self, &used, 4 * width);
  self->marked = take(self, &used, chroma_height);
  self->changed = take(self, &used, chroma_height);
  for (int kept = 0; kept < BOUND_ROWS_KEPT; kept++) {
    for (int row = 0; row < BOUND_ROWS; row++) self->bounds[kept][row] = take(self, &used, 4 * width);
  }
  self->scales = (float *)take(self, &used, sizeof(float) * scale_count(self));
  return used;
}

static bool allocate(SwingLegalizer *self) {
  const size_t bytes = lay_out(self);
  if (!(self->memory = aligned_alloc(VECTOR, bytes))) return false;
  memset(self->memory, 0, bytes);
  lay_out(self);
  if (!self->recipe) return true;
  memset(self->inside, 0xff, 4 * (size_t)self->width);
  for (size_t index = 0; index < scale_count(self); index++) self->scales[index] = 1;
  memcpy(self->examine_arguments, self->arguments->examine, sizeof self->examine_arguments);
  return true;
}

static bool add_repacking(SwingLegalizer *self, const SwingLimitSettings *settings, const SwingLayout *twin) {
  SwingFormat planar = settings->format;
  planar.pixel_format = twin->name;
  SwingConversion conversion = {
      settings->width,
      settings->height,
      settings->interlaced,
      settings->format,
      planar,
      .preserve = SWING_PRESERVE_SIGNAL,
      .cpu_level = settings->cpu_level,
  };
  const char *problem;
  self->unpack = swing_converter_new(&conversion, &problem);
  conversion.from = planar;
  conversion.to = settings->format;
  self->repack = swing_converter_new(&conversion, &problem);
  return self->unpack && self->repack;
}

SwingLegalizer *swing_legalizer_new(const SwingLimitSettings *settings, const char **problem) {
  SwingLimitEntry entry;
  if ((*problem = swing_find_limits(settings, &entry))) return NULL;
  const SwingLayout *layout = entry.layout;
  const SwingPlanarTwin *twin = &swing_planar_twins[layout - swing_layouts];
  const int grid = layout->chroma_grid[settings->format.siting];

  SwingLegalizer *self = malloc(sizeof *self);
  if (self) {
    *self = (SwingLegalizer){
        .width = settings->width,
        .height = settings->height,
        .chroma_width = divide_up(settings->width, swing_grids[grid].across),
        .chroma_height = divide_up(settings->height, swing_grids[grid].down),
        .component_count = (layout->is_grey ? 1 : 3) + layout->has_alpha,
        .sample_bytes = divide_up(layout->depth, 8),
        .interlaced = settings->interlaced,
        .set = swing_kernel_set(settings->cpu_level),
        .planes = twin->planes,
        .arguments = entry.arguments,
        .recipe = layout->is_rgb || layout->is_grey ? NULL : &swing_chroma_recipes[grid],
    };
    self->scale_stride = (divide_up(self->chroma_width, VECTOR) + 1) * VECTOR;
    const SwingLayout *planar = &swing_layouts[twin->layout];
    if ((planar == layout || add_repacking(self, settings, planar)) && allocate(self)) return self;
  }
  swing_legalizer_free(self);
  *problem = SWING_NO_MEMORY;
  return NULL;
}

void swing_legalizer_free(SwingLegalizer *self) {
  if (!self) return;
  swing_converter_free(self->unpack);
  swing_converter_free(self->repack);
  free(self->memory);
  free(self);
}
