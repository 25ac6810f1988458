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
  /* For progressive and for interlaced frames. */
  SwingConverter *converters[2];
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
  static GstStaticCaps convertible = GST_STATIC_CAPS(SWING_CAPS);
  g_autoptr(GstCaps) template = gst_static_caps_get(&convertible);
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

static const char *set_up(SwingFilter *filter) {
  SwingConvert *self = SWING_CONVERT(filter);
  Settings settings = SWING_SNAPSHOT(self, settings);
  SwingPicture output;
  const char *problem = describe_output(filter, settings.to, &output);
  if (problem) return problem;

  SwingConversion conversion = {
      .width = output.width,
      .height = output.height,
      .from = swing_picture_format(&filter->input),
      .to = swing_picture_format(&output),
      .chroma_filter = settings.chroma_filter,
      .preserve = settings.preserve,
      .threads = MIN(settings.threads ?: g_get_num_processors(), (guint)output.height),
  };
  self->flagged_scan = SWING_SNAPSHOT(filter, from.scan);
  bool passes = self->flagged_scan == SWING_AUTO;
  for (int interlaced = 0; interlaced < 2; interlaced++) {
    if (!swing_filter_expects(filter, interlaced)) continue;
    conversion.interlaced = interlaced;
    self->converters[interlaced] = swing_converter_new(&conversion, &problem);
    if (!self->converters[interlaced]) return problem;
    passes = passes && swing_converter_only_copies(self->converters[interlaced]);
  }
  GST_INFO_OBJECT(self, "%s %" GST_PTR_FORMAT " to %" GST_PTR_FORMAT, passes ? "passing through" : "converting",
                  filter->input_caps, filter->output_caps);
  gst_base_transform_set_passthrough(GST_BASE_TRANSFORM(self), passes);
  return NULL;
}

static void tear_down(SwingFilter *filter) {
  for (int interlaced = 0; interlaced < 2; interlaced++)
    g_clear_pointer(&SWING_CONVERT(filter)->converters[interlaced], swing_converter_free);
}

static void process(SwingFilter *filter, const SwingMappedFrame *input, const SwingMappedFrame *output) {
  SwingConvert *self = SWING_CONVERT(filter);
  swing_converter_run(self->converters[swing_filter_is_interlaced(filter, input)], &input->planes, &output->planes);
  if (self->flagged_scan != SWING_AUTO) swing_flag_scan(output->video.buffer, self->flagged_scan);
}

static void swing_convert_class_init(SwingConvertClass *klass) {
  gst_element_class_set_static_metadata(GST_ELEMENT_CLASS(klass), "Exact video converter",
                                        "Filter/Converter/Video/Colorspace",
                                        "Converts pixel format, matrix, range, siting and primaries exactly. What "
                                        "downstream does not name stays as it was",
                                        SWING_AUTHOR);
  swing_filter_class_complete(klass, SWING_CAPS "; video/x-raw(ANY)");
  GST_BASE_TRANSFORM_CLASS(klass)->transform_caps = transform_caps;
  GST_BASE_TRANSFORM_CLASS(klass)->fixate_caps = fixate_caps;
  klass->parent_class.set_up = set_up;
  klass->parent_class.tear_down = tear_down;
  klass->parent_class.process = process;
  klass->parent_class.is_idle = is_idle;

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
