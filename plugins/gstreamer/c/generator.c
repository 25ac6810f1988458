/* Mirrors render.ts and marks.ts of the core's signals. Marks are drawn on a canvas with a plane for each component,
 * only in the rows that have changed, and the converter packs the canvas into the output's format. */
#include "generator.h"

#include <string.h>

#include "marks.h"

struct SwingGenerator {
  SwingPicture canvas;
  SwingFraction rate;
  SwingPlanes planes;
  GArray *marks;
  /* For each row of pixels, whether it must be drawn again. */
  bool *stale;
  SwingConverter *converter;
};

/* `step` of `steps` from one code to another, rounded half up. */
static int blend(gint64 from, gint64 to, gint64 step, gint64 steps) {
  return (2 * (from * (steps - step) + to * step) + steps) / (2 * steps);
}

static bool in_ellipse(SwingEdges edges, int x, int y) {
  double width = edges.right - edges.left, height = edges.bottom - edges.top;
  double u = 2 * x + 1 - edges.left - edges.right, v = 2 * y + 1 - edges.top - edges.bottom;
  return u * height * (u * height) <= width * width * (height * height - v * v);
}

/* How many pixels of a row lie outside an ellipse on each side. */
static int ellipse_inset(SwingEdges edges, int y) {
  int outside = edges.left - 1, inside = (edges.left + edges.right + 1) >> 1;
  while (inside - outside > 1) {
    int middle = (outside + inside) >> 1;
    if (in_ellipse(edges, middle, y)) inside = middle;
    else outside = middle;
  }
  return inside - edges.left;
}

static int code_at(const SwingMark *mark, int component, int x, int y) {
  int from = mark->from[component], to = mark->to[component];
  if (mark->shape->figure == SWING_RAMP)
    return blend(from, to, x - mark->edges.left, MAX(1, mark->edges.right - mark->edges.left - 1));
  guint32 u = x - mark->origin_x, v = y - mark->origin_y;
  guint32 phase = mark->start + mark->linear * u + mark->across * u * u + mark->down * v * v;
  return blend(from, to, swing_sine_table[phase >> SWING_SINE_SHIFT], SWING_SINE_PEAK);
}

/* Draws on one component's row. A sample takes the colour of the first of the pixels that it covers. */
static void draw_row(const SwingPicture *canvas, const SwingMark *mark, int component, int y, guint8 *row) {
  const int depth = canvas->format->depth, across = component ? canvas->format->across : 1;
  const int inset = mark->shape->figure == SWING_DISC ? ellipse_inset(mark->edges, y) : 0;
  const int first = (CLAMP(mark->edges.left + inset, 0, canvas->width) + across - 1) / across;
  const int end = (CLAMP(mark->edges.right - inset, 0, canvas->width) + across - 1) / across;
  const guint8 *samples = mark->shape->samples[component];
  const bool flat = !samples && mark->from[component] == mark->to[component];
  if (flat && depth == 8) {
    memset(row + first, mark->from[component], MAX(0, end - first));
    return;
  }
  for (int index = first; index < end; index++) {
    int code = flat      ? mark->from[component]
               : samples ? samples[index] << (depth - 8)
                         : code_at(mark, component, index * across, y);
    if (depth == 8) row[index] = code;
    else ((guint16 *)row)[index] = code;
  }
}

static void draw_mark(SwingGenerator *self, const SwingMark *mark, int component) {
  const SwingPicture *canvas = &self->canvas;
  const int plane = canvas->format->component_planes[component], down = canvas->format->planes[plane].down;
  const int fields = canvas->scan == SWING_SCAN_PROGRESSIVE ? 1 : 2;
  const int end = MIN(mark->edges.bottom / down + fields + 1, swing_plane_rows(canvas->format, plane, canvas->height));
  for (int row = MAX(mark->edges.top / down - fields, 0); row < end; row++) {
    /* The first row of pixels that the row covers. Interlaced chroma keeps to its own field. */
    int field = row & (fields - 1), y = MIN((row - field) * down + field, canvas->height - 1);
    if (!self->stale[y] || y < mark->edges.top || y >= mark->edges.bottom) continue;
    if (mark->parity == SWING_AUTO || mark->parity == y % 2)
      draw_row(canvas, mark, component, y, self->planes.data[plane] + row * self->planes.stride[plane]);
  }
}

static bool *stale_rows(SwingGenerator *self, const SwingMark *mark, int *count) {
  int top = CLAMP(mark->edges.top, 0, self->canvas.height);
  *count = CLAMP(mark->edges.bottom, top, self->canvas.height) - top;
  return self->stale + top;
}

void swing_generator_draw(SwingGenerator *self, guint64 frame, const SwingPlanes *planes) {
  SwingMark *marks = (SwingMark *)self->marks->data, *end = marks + self->marks->len;
  int count;
  for (SwingMark *mark = marks; mark < end; mark++) {
    bool shown = swing_shown_at(mark->shape, frame, self->rate), *rows = stale_rows(self, mark, &count);
    if (shown != mark->shown) memset(rows, true, count);
    mark->shown = shown;
  }
  for (SwingMark *mark = marks; mark < end; mark++) {
    const bool *rows = stale_rows(self, mark, &count);
    if (!mark->shown || !memchr(rows, true, count)) continue;
    for (int component = 0; component < self->canvas.format->components; component++) draw_mark(self, mark, component);
  }
  memset(self->stale, false, self->canvas.height);
  swing_converter_run(self->converter, &self->planes, planes);
}

bool swing_generator_is_still(const SwingGenerator *self) {
  for (guint index = 0; index < self->marks->len; index++) {
    const SwingShape *shape = g_array_index(self->marks, SwingMark, index).shape;
    for (int condition = 0; condition < shape->conditions; condition++)
      if (shape->when[condition].of >= SWING_VARIABLE_FRAME) return false;
  }
  return true;
}

static const SwingPixelFormat *canvas_format(const SwingPixelFormat *like, bool full_chroma) {
  SwingPixelFormat kind = *like;
  kind.components -= swing_has_alpha(like);
  if (full_chroma) kind.across = kind.down = 1;
  return swing_planar_format(&kind);
}

static SwingConverter *converter_between(const SwingPicture *from, const SwingPicture *to, const char **problem) {
  SwingConversion conversion = {
      .width = to->width,
      .height = to->height,
      .interlaced = to->scan != SWING_SCAN_PROGRESSIVE,
      .from = swing_picture_format(from),
      .to = swing_picture_format(to),
  };
  return swing_converter_new(&conversion, problem);
}

/* Whether the output is 4:2:2 in the studio's own coding, at whatever depth. */
static bool keeps_studio_codes(const SwingSignalOutput *output) {
  SwingPicture repacked = output->picture;
  const char *problem;
  repacked.format = output->studio.format;
  SwingConverter *converter = converter_between(&output->studio, &repacked, &problem);
  bool keeps = converter && swing_converter_only_copies(converter);
  g_clear_pointer(&converter, swing_converter_free);
  return keeps && output->picture.format->across == 2 && output->picture.format->down == 1;
}

SwingGenerator *swing_generator_new(const SwingSignalOutput *output, const char **problem) {
  const SwingSignal *signal = output->signal;
  SwingPicture canvas = output->picture;
  canvas.format = canvas_format(canvas.format, signal->filter_chroma);
  if (signal->native && !keeps_studio_codes(output)) {
    *problem = "this signal is a pattern of 4:2:2 words, in limited range and the system's own colour";
    if (signal->native == SWING_NATIVE_ONLY) return NULL;
    canvas = output->studio;
  }

  SwingGenerator *self = g_new0(SwingGenerator, 1);
  *self = (SwingGenerator){.canvas = canvas, .rate = output->rate, .stale = g_new0(bool, canvas.height)};
  *problem = "signals cannot be drawn in this matrix";
  self->marks = swing_lay_out(output, &canvas);
  self->converter = self->marks ? converter_between(&canvas, &output->picture, problem) : NULL;
  if (!self->converter) {
    swing_generator_free(self);
    return NULL;
  }
  self->planes = swing_planes_new(canvas.format, canvas.width, canvas.height);
  return self;
}

void swing_generator_free(SwingGenerator *self) {
  swing_planes_free(&self->planes);
  g_clear_pointer(&self->marks, g_array_unref);
  g_clear_pointer(&self->converter, swing_converter_free);
  g_free(self->stale);
  g_free(self);
}
