#include "filter.h"
#include "fixation.h"

typedef struct {
  SwingOverrides to;
  int chroma_filter, preserve;
  guint threads;
} Settings;

G_DECLARE_FINAL_TYPE(SwingConvert, swing_convert, SWING, CONVERT, SwingFilter)

struct _SwingConvert {
  SwingFilter filter;
  Settings settings;
  /* The `from-scan` in use, which goes into the flags of each output. */
  int flagged_scan;
};

G_DEFINE_TYPE(SwingConvert, swing_convert, SWING_TYPE_FILTER)
GST_ELEMENT_REGISTER_DEFINE(swingconvert, "swingconvert", GST_RANK_NONE, swing_convert_get_type())

static bool names_nothing(SwingOverrides named) {
  return named.colour == SWING_AUTO && named.range == SWING_AUTO && named.siting == SWING_AUTO &&
         named.scan == SWING_AUTO;
}

static bool is_idle(SwingFilter *filter) {
  return names_nothing(SWING_SNAPSHOT(filter, from)) &&
         names_nothing(SWING_SNAPSHOT(SWING_CONVERT(filter), settings.to));
}

/* One side's caps, with all that a conversion can change left open. */
static GstCaps *opened(GstCaps *caps, GstPadDirection direction, int scan) {
  g_autoptr(GstCaps) template = swing_format_caps(false);
  GstCaps *result = gst_caps_new_empty();
  for (guint index = 0; index < gst_caps_get_size(caps); index++) {
    const GstCapsFeatures *features = gst_caps_get_features(caps, index);
    const GstStructure *formats = gst_caps_get_structure(template, 0);
    GstStructure *structure = gst_structure_intersect(gst_caps_get_structure(caps, index), formats);
    if (!structure) continue;
    gst_structure_set_value(structure, "format", gst_structure_get_value(formats, "format"));
    gst_structure_remove_fields(structure, "colorimetry", "chroma-site", NULL);
    if (scan != SWING_AUTO && direction == GST_PAD_SINK) swing_scan_to_structure(scan, structure);
    else if (scan != SWING_AUTO) gst_structure_remove_fields(structure, "interlace-mode", "field-order", NULL);

    if (gst_caps_features_is_any(features)) result = gst_caps_merge_structure(result, structure);
    else if (gst_caps_features_contains(features, GST_CAPS_FEATURE_MEMORY_SYSTEM_MEMORY))
      result = gst_caps_merge_structure_full(result, structure, gst_caps_features_copy(features));
    else gst_structure_free(structure);
  }
  return result;
}

static GstCaps *transform_caps(GstBaseTransform *base, GstPadDirection direction, GstCaps *caps, GstCaps *filter) {
  SwingFilter *self = (SwingFilter *)base;
  g_autoptr(GstCaps) result = opened(caps, direction, SWING_SNAPSHOT(self, from.scan));
  /* Any format in any memory can be passed through, unless a property asks for work. */
  if (is_idle(self)) result = gst_caps_merge(result, gst_caps_ref(caps));
  return filter ? gst_caps_intersect_full(filter, result, GST_CAPS_INTERSECT_FIRST) : g_steal_pointer(&result);
}

static GstCaps *fixate_caps(GstBaseTransform *base, GstPadDirection direction, GstCaps *caps, GstCaps *other) {
  SwingConvert *self = SWING_CONVERT(base);
  g_autoptr(GstCaps) offers = other;
  if (direction == GST_PAD_SRC) return gst_caps_fixate(g_steal_pointer(&offers));
  if (is_idle(&self->filter) && gst_caps_is_subset(caps, offers)) return gst_caps_ref(caps);

  SwingPicture input, output;
  const char *problem = swing_picture_from_caps(&input, caps);
  if (problem && is_idle(&self->filter) && gst_caps_can_intersect(caps, offers)) return gst_caps_ref(caps);
  problem = problem ?: swing_picture_resolve(&input, SWING_SNAPSHOT(&self->filter, from));
  GstCaps *fixed = problem ? NULL : swing_fixate(&input, SWING_SNAPSHOT(self, settings.to), offers, &output, &problem);
  if (!fixed) swing_refuse_caps(self, problem, caps, offers);
  return fixed ?: gst_caps_new_empty();
}

/* The output as its caps state it. What they leave unsaid is what the input implies. */
static const char *describe_output(const SwingFilter *filter, SwingOverrides to, SwingPicture *output) {
  SwingPicture stated;
  *output = filter->input;
  return swing_picture_from_caps(&stated, filter->output_caps) ?: swing_picture_target(output, stated.format, to)
         ?: swing_picture_accept(output, stated.tags, stated.siting);
}

static gpointer new_converter(SwingFilter *filter, bool interlaced, const char **problem) {
  SwingConvert *self = SWING_CONVERT(filter);
  Settings settings = SWING_SNAPSHOT(self, settings);
  SwingPicture output;
  if ((*problem = describe_output(filter, settings.to, &output))) return NULL;

  self->flagged_scan = SWING_SNAPSHOT(filter, from.scan);
  SwingConversion conversion = {
      .width = output.width,
      .height = output.height,
      .interlaced = interlaced,
      .from = swing_picture_format(&filter->input),
      .to = swing_picture_format(&output),
      .chroma_filter = settings.chroma_filter,
      .preserve = settings.preserve,
      .threads = MIN(settings.threads ?: g_get_num_processors(), (guint)output.height),
  };
  return swing_converter_new(&conversion, problem);
}

static bool only_copies(SwingFilter *filter, gpointer converter) {
  return swing_converter_only_copies(converter) && filter->parent.in_info.finfo == filter->parent.out_info.finfo &&
         SWING_CONVERT(filter)->flagged_scan == SWING_AUTO;
}

static void convert(SwingFilter *filter, gpointer converter, const SwingMappedFrame *input,
                    const SwingMappedFrame *output) {
  const int scan = SWING_CONVERT(filter)->flagged_scan;
  swing_converter_run(converter, &input->planes, &output->planes);
  if (scan != SWING_AUTO) swing_flag_scan(output->video.buffer, scan);
}

static void swing_convert_class_init(SwingConvertClass *klass) {
  SwingFilterKind kind = {
      .title = "Exact video converter",
      .classification = "Filter/Converter/Video/Colorspace",
      .description =
          "Converts pixel format, matrix, range, siting and primaries exactly. What downstream does not "
          "name stays as it was",
      .new_worker = new_converter,
      .free_worker = (GDestroyNotify)swing_converter_free,
      .process = convert,
      .only_copies = only_copies,
      .is_idle = is_idle,
  };
  swing_filter_class_set_kind(klass, kind);
  GST_BASE_TRANSFORM_CLASS(klass)->transform_caps = transform_caps;
  GST_BASE_TRANSFORM_CLASS(klass)->fixate_caps = fixate_caps;

  swing_install_target_properties(klass, offsetof(SwingConvert, settings.to));
  SWING_PROPERTY(klass, SwingConvert, settings.chroma_filter,
                 swing_choice("chroma-filter", SWING_TYPE_CHROMA_FILTER, SWING_CHROMA_FILTER_BILINEAR,
                              "How chroma is resampled. Interlaced 4:2:0 is filtered field by field"));
  SWING_PROPERTY(klass, SwingConvert, settings.preserve,
                 swing_choice("preserve", SWING_TYPE_PRESERVE, SWING_PRESERVE_DEFAULT,
                              "What a change of primaries or transfer keeps"));
  SWING_PROPERTY(klass, SwingConvert, settings.threads,
                 g_param_spec_uint("n-threads", "n-threads",
                                   "The most threads to use, or 0 for one a core. The bytes are the same at any number",
                                   0, G_MAXINT, 1, SWING_SETTING));
}

static void swing_convert_init(SwingConvert *self) { self->settings.to.scan = SWING_AUTO; }
