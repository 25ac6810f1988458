/* What the fixes need that no stock element does in a picture's own range and depth. */
#include <math.h>

#include "filter.h"
#include "levels.h"

typedef struct {
  double black, white, exponent, gains[3], chroma_offsets[2], chroma_across, chroma_down;
  int from_curve, to_curve;
  gboolean swap;
} Settings;

G_DECLARE_FINAL_TYPE(SwingAdjust, swing_adjust, SWING, ADJUST, SwingFilter)

struct _SwingAdjust {
  SwingFilter filter;
  Settings settings;
};

typedef struct {
  Settings settings;
  int fields;
  /* For each component of the output, what every code becomes. */
  guint16 tables[3][G_MAXUINT16 + 1];
} Adjuster;

G_DEFINE_TYPE(SwingAdjust, swing_adjust, SWING_TYPE_FILTER)
GST_ELEMENT_REGISTER_DEFINE(swingadjust, "swingadjust", GST_RANK_NONE, swing_adjust_get_type())

/* For a signal from 0 up. */
static double change_curve(const SwingToedPower *from, const SwingToedPower *to, double signal) {
  double light =
      signal < from->toe_end ? signal / from->toe_slope : pow((signal + from->lift) / (1 + from->lift), from->exponent);
  double on_toe = light * to->toe_slope;
  return on_toe < to->toe_end ? on_toe : (1 + to->lift) * pow(light, 1 / to->exponent) - to->lift;
}

static bool is_chroma(const SwingPicture *picture, int component) {
  return picture->format->family == SWING_PICTURE_YCBCR && component > 0;
}

static double adjusted(const Settings *settings, const SwingPicture *picture, int component, int code) {
  if (is_chroma(picture, component))
    return code + ldexp(settings->chroma_offsets[component - 1], picture->format->depth - 8);
  SwingScale scale = swing_levels_of(picture)->luma;
  double signal = ((double)(code - scale.zero) / scale.span - settings->black) / (settings->white - settings->black);
  /* Curves are mirrored below black. */
  double size = pow(fabs(signal), settings->exponent);
  if (settings->from_curve != settings->to_curve)
    size = change_curve(&swing_toed_powers[settings->from_curve], &swing_toed_powers[settings->to_curve], size);
  return scale.zero + scale.span * copysign(size, signal) * settings->gains[component];
}

static const char *check_settings(const Settings *settings, const SwingPicture *picture) {
  bool has_gain = settings->gains[0] != 1 || settings->gains[1] != 1 || settings->gains[2] != 1;
  bool alters_chroma =
      settings->chroma_offsets[0] || settings->chroma_offsets[1] || settings->chroma_across || settings->chroma_down;
  if (has_gain && picture->format->family != SWING_PICTURE_RGB)
    return "the gains need R'G'B'; convert to GBR_12LE first";
  if (alters_chroma && !is_chroma(picture, 1)) return "the chroma properties need Y'CbCr; convert to Y444_12LE first";
  return settings->white > settings->black ? NULL : "white must be above black";
}

static gpointer new_adjuster(SwingFilter *filter, bool interlaced, const char **problem) {
  const SwingPicture *picture = &filter->input;
  const Settings settings = SWING_SNAPSHOT(SWING_ADJUST(filter), settings);
  if ((*problem = check_settings(&settings, picture))) return NULL;

  Adjuster *adjuster = g_new(Adjuster, 1);
  adjuster->settings = settings;
  adjuster->fields = 1 + interlaced;
  const SwingCodeLimits usable = swing_levels_of(picture)->usable;
  for (int component = 0; component < picture->format->components; component++)
    for (int code = 0; code < 1 << picture->format->depth; code++)
      adjuster->tables[component][code] =
          fmin(fmax(floor(adjusted(&settings, picture, component, code) + 0.5), usable.min), usable.max);
  return adjuster;
}

typedef struct {
  guint8 *data;
  ptrdiff_t stride;
  int width, rows, depth;
} Plane;

static Plane plane_of(const SwingPicture *picture, const SwingPlanes *planes, int component) {
  const SwingPixelFormat *format = picture->format;
  int plane = format->component_planes[component];
  return (Plane){planes->data[plane], planes->stride[plane], (picture->width - 1) / format->planes[plane].pixels + 1,
                 swing_plane_rows(format, plane, picture->height), format->depth};
}

/* The row `lines` below row `y` in its own field, or the field's first or last. */
static int row_below(Plane plane, int y, int lines, int fields) {
  const int field = y % fields;
  return CLAMP(y / fields + lines, 0, (plane.rows - 1 - field) / fields) * fields + field;
}

/* Beyond the edge, the edge sample is repeated. */
static inline int sample(Plane plane, int x, int y) {
  const guint8 *row = plane.data + y * plane.stride;
  x = CLAMP(x, 0, plane.width - 1);
  return plane.depth == 8 ? row[x] : GST_READ_UINT16_LE(row + 2 * x) & ((1 << plane.depth) - 1);
}

/* Moves a plane right and down, in samples, and looks each code up. A field keeps to its own rows, `fields` apart. */
static void map_plane(Plane from, Plane to, const guint16 *table, double across, double down, int fields) {
  const int left = floor(-across), up = floor(-down / fields);
  const double rightwards = -across - left, downwards = -down / fields - up;
  for (int y = 0; y < to.rows; y++) {
    guint8 *row = to.data + y * to.stride;
    const int upper = row_below(from, y, up, fields), lower = row_below(from, y, up + 1, fields);
    for (int x = 0; x < to.width; x++) {
      int code = sample(from, x + left, upper);
      if (rightwards || downwards) {
        double above = code + rightwards * (sample(from, x + left + 1, upper) - code);
        double below =
            (1 - rightwards) * sample(from, x + left, lower) + rightwards * sample(from, x + left + 1, lower);
        code = above + downwards * (below - above) + 0.5;
      }
      if (to.depth == 8) row[x] = table[code];
      else GST_WRITE_UINT16_LE(row + 2 * x, table[code]);
    }
  }
}

static void adjust(SwingFilter *filter, gpointer worker, const SwingMappedFrame *input,
                   const SwingMappedFrame *output) {
  const Adjuster *adjuster = worker;
  const Settings *settings = &adjuster->settings;
  const SwingPicture *picture = &filter->input;
  static const int swapped[][3] = {
      [SWING_PICTURE_YCBCR] = {0, 2, 1}, [SWING_PICTURE_RGB] = {2, 1, 0}, [SWING_PICTURE_GREY] = {0}};
  for (int component = 0; component < picture->format->components; component++) {
    int source = settings->swap ? swapped[picture->format->family][component] : component;
    bool moves = is_chroma(picture, component);
    map_plane(plane_of(picture, &input->planes, source), plane_of(picture, &output->planes, component),
              adjuster->tables[component], moves * settings->chroma_across / picture->format->across,
              moves * settings->chroma_down / picture->format->down, adjuster->fields);
  }
}

#define NUMBER(field, name, least, most, initial, blurb) \
  SWING_PROPERTY(klass, SwingAdjust, settings.field,     \
                 g_param_spec_double(name, name, blurb, least, most, initial, SWING_SETTING))

static void swing_adjust_class_init(SwingAdjustClass *klass) {
  SwingFilterKind kind = {
      .title = "Video level and chroma repair",
      .classification = "Filter/Effect/Video",
      .description =
          "Repairs planar video in its own range and depth. Levels and curves act on Y', or on each of R', "
          "G' and B', in the order black and white, exponent, curves, gains",
      .only_planar = true,
      .new_worker = new_adjuster,
      .free_worker = g_free,
      .process = adjust,
  };
  swing_filter_class_set_kind(klass, kind);

  NUMBER(black, "black", -2, 2, 0, "The level that becomes black, where black is now 0 and white is 1");
  NUMBER(white, "white", -2, 4, 1, "The level that becomes white");
  NUMBER(exponent, "exponent", 0.1, 10, 1, "The power to raise levels to. Above 1 darkens");
  SWING_PROPERTY(
      klass, SwingAdjust, settings.from_curve,
      swing_choice("from-curve", SWING_TYPE_CURVE, SWING_CURVE_BT1886, "The curve that takes levels to light"));
  SWING_PROPERTY(
      klass, SwingAdjust, settings.to_curve,
      swing_choice("to-curve", SWING_TYPE_CURVE, SWING_CURVE_BT1886, "The curve that takes that light back to levels"));
  NUMBER(gains[0], "red-gain", 0, 16, 1, "What R' is multiplied by");
  NUMBER(gains[1], "green-gain", 0, 16, 1, "What G' is multiplied by");
  NUMBER(gains[2], "blue-gain", 0, 16, 1, "What B' is multiplied by");
  NUMBER(chroma_offsets[0], "cb-offset", -255, 255, 0, "What is added to Cb, in 8-bit codes");
  NUMBER(chroma_offsets[1], "cr-offset", -255, 255, 0, "What is added to Cr, in 8-bit codes");
  NUMBER(chroma_across, "chroma-across", -256, 256, 0, "How far chroma moves to the right, in pixels");
  NUMBER(chroma_down, "chroma-down", -256, 256, 0, "How far chroma moves down, in pixels");
  SWING_PROPERTY(klass, SwingAdjust, settings.swap,
                 g_param_spec_boolean("swap-channels", "swap-channels",
                                      "Exchange Cb and Cr, or R' and B', before all else", FALSE, SWING_SETTING));
}

static void swing_adjust_init(SwingAdjust *self) { (void)self; }
