/* Mirrors place.ts, paint.ts and conditions.ts of the core's signals. The tests hold the two to the same bytes. */
#include "marks.h"

#include <string.h>

#define TURN ((gint64)1 << 32)

static gint64 floor_divide(gint64 num, gint64 den) { return num / den - (num % den < 0); }

/* value * num / den, rounded half up. */
static gint64 scale(gint64 value, gint64 num, gint64 den) {
  __int128 doubled = 2 * (__int128)value * num + den;
  return (gint64)(doubled / (2 * den)) - (doubled % (2 * den) < 0);
}

/* Tests the conditions on the variables from `first` up to `end`. */
static bool holds(const SwingShape *shape, const gint64 *values, int first, int end) {
  for (int index = 0; index < shape->conditions; index++) {
    const SwingCondition *condition = &shape->when[index];
    if (condition->of < first || condition->of >= end) continue;
    gint64 value = condition->period ? values[condition->of] % condition->period : values[condition->of];
    if (value < condition->from || value >= condition->to) return false;
  }
  return true;
}

bool swing_shown_at(const SwingShape *shape, guint64 frame, SwingFraction rate) {
  if (!shape->conditions) return true;
  guint64 second = gst_util_uint64_scale_int(frame, rate.den, rate.num);
  const gint64 clocks[SWING_VARIABLE_COUNT] = {
      [SWING_VARIABLE_FRAME] = frame,
      [SWING_VARIABLE_SECOND] = second,
      [SWING_VARIABLE_FRAME_OF_SECOND] = frame - gst_util_uint64_scale_int_ceil(second, rate.num, rate.den),
  };
  return holds(shape, clocks, SWING_VARIABLE_FRAME, SWING_VARIABLE_COUNT);
}

static bool suits_format(const SwingShape *shape, const SwingSignalOutput *output) {
  const SwingPicture *picture = &output->picture;
  const gint64 values[SWING_VARIABLE_FRAME] = {
      [SWING_VARIABLE_WIDTH] = picture->width,
      [SWING_VARIABLE_HEIGHT] = picture->height,
      [SWING_VARIABLE_DEPTH] = picture->format->depth,
      [SWING_VARIABLE_MATRIX] = picture->tags.matrix,
      [SWING_VARIABLE_PRIMARIES] = picture->tags.primaries,
      [SWING_VARIABLE_TRANSFER] = picture->tags.transfer,
      [SWING_VARIABLE_FULL_RANGE] = picture->tags.range,
      [SWING_VARIABLE_SCAN] = picture->scan,
      [SWING_VARIABLE_CHROMA_ACROSS] = picture->format->across,
      [SWING_VARIABLE_CHROMA_DOWN] = picture->format->down,
      [SWING_VARIABLE_SAMPLE_ASPECT] = scale(1000, output->sample_aspect.num, output->sample_aspect.den),
      [SWING_VARIABLE_RATE] = scale(1000, output->rate.num, output->rate.den),
      [SWING_VARIABLE_SYSTEM] = output->system ? output->system - swing_systems + 1 : 0,
      [SWING_VARIABLE_TOTAL_LINES] = output->system ? output->system->total_lines : 0,
  };
  return holds(shape, values, 0, SWING_VARIABLE_FRAME);
}

static void code_paint(int codes[3], SwingPaint paint, const SwingPaintCoding *coding) {
  for (int component = 0; component < 3; component++) {
    gint64 total = coding->rows[component].offset;
    for (int primary = 0; primary < 3; primary++)
      total += coding->rows[component].weights[primary] * paint.values[primary];
    gint64 code = floor_divide(total, coding->rows[component].denominator);
    codes[component] =
        paint.is_codes ? paint.values[component] << (coding->depth - 8) : CLAMP(code, coding->least, coding->most);
  }
}

static int grid_edge(int edge, int grid, int pixels, int block) {
  return edge == grid ? pixels : block * scale(edge, pixels, grid * block);
}

static SwingEdges grid_area(const SwingShape *shape, const SwingSignal *signal, const SwingPicture *canvas) {
  int across = shape->snap ? canvas->format->across : 1, down = shape->snap ? canvas->format->down : 1;
  /* A row of interlaced chroma serves one field, so both fields' rows must pass before an edge. */
  if (down > 1 && canvas->scan != SWING_SCAN_PROGRESSIVE) down *= 2;
  return (SwingEdges){
      grid_edge(shape->area.left, signal->grid_width, canvas->width, across),
      grid_edge(shape->area.top, signal->grid_height, canvas->height, down),
      grid_edge(shape->area.right, signal->grid_width, canvas->width, across),
      grid_edge(shape->area.bottom, signal->grid_height, canvas->height, down),
  };
}

static int row_of_line(const SwingSignalOutput *output, int line) {
  const SwingSystem *system = output->system;
  int field = line < system->first_field[0] || line > system->first_field[1];
  return (line - system->first_active_lines[field]) * system->fields + field - output->stored->top_place;
}

static SwingMark place(const SwingShape *shape, const SwingSignalOutput *output, const SwingPicture *canvas) {
  SwingMark mark = {.shape = shape, .edges = {0, 0, canvas->width, canvas->height}, .parity = shape->parity};
  SwingEdges *edges = &mark.edges;
  if (shape->first_line) {
    edges->top = row_of_line(output, shape->first_line);
    edges->bottom = row_of_line(output, shape->last_line) + 1;
    if (output->system->fields > 1) mark.parity = edges->top & 1;
  } else if (shape->has_area) {
    *edges = grid_area(shape, output->signal, canvas);
  }
  const SwingEdges *nudge = &shape->nudge;
  *edges = (SwingEdges){edges->left + nudge->left, edges->top + nudge->top, edges->right + nudge->right,
                        edges->bottom + nudge->bottom};
  return mark;
}

/* Opposite sides move in by the same whole number of pixels, so that the middle stays where it was. */
static SwingEdges disc_in(SwingEdges area, SwingFraction aspect) {
  int width = area.right - area.left, height = area.bottom - area.top;
  int across = MAX(0, width - scale(height, aspect.den, aspect.num)) / 2;
  int down = MAX(0, height - scale(width, aspect.num, aspect.den)) / 2;
  return (SwingEdges){area.left + across, area.top + down, area.right - across, area.bottom - down};
}

static void set_phase(SwingMark *mark, SwingFraction aspect) {
  const SwingEdges *area = &mark->edges;
  if (mark->shape->pixels) {
    mark->origin_x = area->left;
    mark->linear = scale(TURN, mark->shape->cycles, mark->shape->pixels);
    return;
  }
  mark->origin_x = floor_divide(area->left + area->right, 2);
  mark->origin_y = floor_divide(area->top + area->bottom, 2);
  mark->start = TURN / 4;
  mark->across = scale(TURN, 1, 2 * (area->right - area->left));
  mark->down = scale(scale(mark->across, aspect.den, aspect.num), aspect.den, aspect.num);
}

/* A box for each run of ink. */
static void add_stencil(GArray *marks, SwingMark mark) {
  const char *const *rows = mark.shape->rows;
  const SwingEdges area = mark.edges;
  int columns = strlen(rows[0]), row_count = g_strv_length((char **)rows);
  int width = MAX(1, (area.right - area.left) / columns), height = MAX(1, (area.bottom - area.top) / row_count);
  int left = floor_divide(area.left + area.right - columns * width, 2);
  int top = floor_divide(area.top + area.bottom - row_count * height, 2);
  for (int row = 0; row < row_count; row++) {
    for (int column = 0; column < columns; column++) {
      int run = strspn(rows[row] + column, "#");
      mark.edges = (SwingEdges){left + column * width, top + row * height, left + (column + run) * width,
                                top + (row + 1) * height};
      if (run) g_array_append_val(marks, mark);
      column += run;
    }
  }
}

GArray *swing_lay_out(const SwingSignalOutput *output, const SwingPicture *canvas) {
  const SwingPaintCoding *coding = swing_paint_codings;
  while (coding->matrix != canvas->tags.matrix || coding->range != canvas->tags.range ||
         coding->depth != canvas->format->depth)
    if (!(++coding)->depth) return NULL;

  GArray *marks = g_array_new(FALSE, FALSE, sizeof(SwingMark));
  for (int index = 0; index < output->signal->shape_count; index++) {
    const SwingShape *shape = &output->signal->shapes[index];
    if (!suits_format(shape, output) || (shape->first_line && !output->system)) continue;
    SwingMark mark = place(shape, output, canvas);
    code_paint(mark.from, shape->from, coding);
    code_paint(mark.to, shape->to, coding);
    if (shape->figure == SWING_STENCIL) {
      add_stencil(marks, mark);
    } else if (mark.edges.left < mark.edges.right) {
      if (shape->figure == SWING_DISC) mark.edges = disc_in(mark.edges, output->sample_aspect);
      if (shape->figure == SWING_SWEEP) set_phase(&mark, output->sample_aspect);
      g_array_append_val(marks, mark);
    }
  }
  return marks;
}
