#include "filter.h"

#include "fixation.h"

G_DEFINE_ABSTRACT_TYPE(SwingFilter, swing_filter, GST_TYPE_VIDEO_FILTER)

#define KIND_OF(self) (&((SwingFilterClass *)G_OBJECT_GET_CLASS(self))->kind)
#define PARENT GST_BASE_TRANSFORM_CLASS(swing_filter_parent_class)

static void free_workers(SwingFilter *self) {
  for (int interlaced = 0; interlaced < 2; interlaced++)
    g_clear_pointer(&self->workers[interlaced], KIND_OF(self)->free_worker);
}

static const char *make_workers(SwingFilter *self, bool *passes) {
  const SwingFilterKind *kind = KIND_OF(self);
  self->input = self->tagged;
  const char *problem = swing_picture_resolve(&self->input, SWING_SNAPSHOT(self, from));
  if (problem) return problem;
  bool copies = kind->only_copies;
  for (int interlaced = 0; interlaced < 2; interlaced++) {
    if (self->input.scan != SWING_AUTO && interlaced != (self->input.scan != SWING_SCAN_PROGRESSIVE)) continue;
    gpointer worker = self->workers[interlaced] = kind->new_worker(self, interlaced, &problem);
    if (!worker) return problem;
    copies = copies && kind->only_copies(self, worker);
  }
  *passes = copies || kind->only_looks;
  return NULL;
}

static const char *set_up(SwingFilter *self) {
  const SwingFilterKind *kind = KIND_OF(self);
  free_workers(self);
  bool passes = false;
  const char *problem = swing_picture_from_caps(&self->tagged, self->input_caps);
  if (!problem) problem = make_workers(self, &passes);
  else passes = kind->is_idle && kind->is_idle(self) && gst_caps_is_equal(self->input_caps, self->output_caps);
  gst_base_transform_set_passthrough(GST_BASE_TRANSFORM(self), passes);
  const char *outcome = passes ? "passing through" : problem ?: "working";
  GST_INFO_OBJECT(self, "%s: %" GST_PTR_FORMAT " to %" GST_PTR_FORMAT, outcome, self->input_caps, self->output_caps);
  return passes ? NULL : problem;
}

static gboolean set_caps(GstBaseTransform *base, GstCaps *input, GstCaps *output) {
  SwingFilter *self = (SwingFilter *)base;
  gst_caps_replace(&self->input_caps, input);
  gst_caps_replace(&self->output_caps, output);
  gst_video_info_from_caps(&self->parent.in_info, input);
  gst_video_info_from_caps(&self->parent.out_info, output);
  self->problem = set_up(self);
  if (self->problem) swing_refuse_caps(self, self->problem, input, output);
  return !self->problem;
}

/* After a change of property the base class negotiates again, but calls `set_caps` only if that gives other caps. */
static GstFlowReturn submit_input_buffer(GstBaseTransform *base, gboolean discont, GstBuffer *buffer) {
  SwingFilter *self = (SwingFilter *)base;
  if (self->input_caps && g_atomic_int_compare_and_exchange(&self->settings_changed, TRUE, FALSE)) {
    self->problem = set_up(self);
    gst_base_transform_reconfigure_src(base);
  }
  GstFlowReturn flow = PARENT->submit_input_buffer(base, discont, buffer);
  if (flow != GST_FLOW_OK || !self->problem) return flow;
  swing_refuse_caps(self, self->problem, self->input_caps, self->output_caps);
  return GST_FLOW_NOT_NEGOTIATED;
}

/* GstVideoFilter's own would pass over a short buffer with a warning. */
static GstFlowReturn transform(GstBaseTransform *base, GstBuffer *input_buffer, GstBuffer *output_buffer) {
  SwingFilter *self = (SwingFilter *)base;
  SwingMappedFrame *input = &self->input_frame, *output = &self->output_frame;
  if (!self->input_caps) return GST_FLOW_NOT_NEGOTIATED;
  if (!swing_map_frame(input, GST_ELEMENT(self), &self->parent.in_info, input_buffer, GST_MAP_READ))
    return GST_FLOW_ERROR;
  bool ready = !output_buffer ||
               swing_map_frame(output, GST_ELEMENT(self), &self->parent.out_info, output_buffer, GST_MAP_WRITE);
  bool interlaced = self->input.scan == SWING_AUTO ? GST_VIDEO_FRAME_IS_INTERLACED(&input->video)
                                                   : self->input.scan != SWING_SCAN_PROGRESSIVE;
  if (ready) KIND_OF(self)->process(self, self->workers[interlaced], input, output_buffer ? output : NULL);
  if (ready && output_buffer) swing_unmap_frame(output);
  swing_unmap_frame(input);
  return ready ? GST_FLOW_OK : GST_FLOW_ERROR;
}

static GstFlowReturn inspect(GstBaseTransform *base, GstBuffer *buffer) { return transform(base, buffer, NULL); }

/* Captions, time codes and regions of interest all hold for the output. What describes the samples does not,
 * and nor does a crop that has been made. */
static gboolean transform_meta(GstBaseTransform *base, GstBuffer *output, GstMeta *meta, GstBuffer *input) {
  (void)output;
  if (meta == (GstMeta *)swing_picture_crop(input, &GST_VIDEO_FILTER(base)->in_info)) return FALSE;
  return !gst_meta_api_type_has_tag(meta->info->api, g_quark_from_static_string(GST_META_TAG_VIDEO_COLORSPACE_STR));
}

/* Upstream is left to make its own crops, since it can start one within a group of packed pixels. */
static gboolean filter_meta(GstBaseTransform *base, GstQuery *query, GType api, const GstStructure *params) {
  (void)base, (void)query, (void)params;
  return api != GST_VIDEO_CROP_META_API_TYPE;
}

static gboolean propose_allocation(GstBaseTransform *base, GstQuery *decided, GstQuery *query) {
  if (decided) swing_align_allocation(query);
  return PARENT->propose_allocation(base, decided, query);
}

static gboolean decide_allocation(GstBaseTransform *base, GstQuery *query) {
  swing_align_allocation(query);
  return PARENT->decide_allocation(base, query);
}

static gboolean start(GstBaseTransform *base) {
  g_atomic_int_set(&((SwingFilter *)base)->settings_changed, FALSE);
  return TRUE;
}

static gboolean stop(GstBaseTransform *base) {
  SwingFilter *self = (SwingFilter *)base;
  free_workers(self);
  swing_clear_frame(&self->input_frame);
  swing_clear_frame(&self->output_frame);
  gst_clear_caps(&self->input_caps);
  gst_clear_caps(&self->output_caps);
  self->problem = NULL;
  return TRUE;
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec) {
  swing_set_field(object, id, value, spec);
  g_atomic_int_set(&((SwingFilter *)object)->settings_changed, TRUE);
}

void swing_filter_class_set_kind(gpointer klass, SwingFilterKind kind) {
  ((SwingFilterClass *)klass)->kind = kind;
  gst_element_class_set_static_metadata(klass, kind.title, kind.classification, kind.description, SWING_AUTHOR);
  g_autoptr(GstCaps) caps = swing_format_caps(kind.only_planar);
  if (kind.is_idle) gst_caps_append(caps, gst_caps_from_string("video/x-raw(ANY)"));
  gst_element_class_add_pad_template(klass, gst_pad_template_new("sink", GST_PAD_SINK, GST_PAD_ALWAYS, caps));
  gst_element_class_add_pad_template(klass, gst_pad_template_new("src", GST_PAD_SRC, GST_PAD_ALWAYS, caps));
  GST_BASE_TRANSFORM_CLASS(klass)->transform_ip_on_passthrough = kind.only_looks;
  G_OBJECT_CLASS(klass)->set_property = set_property;
  G_OBJECT_CLASS(klass)->get_property = swing_get_field;
}

static void swing_filter_class_init(SwingFilterClass *klass) {
  GstBaseTransformClass *base = GST_BASE_TRANSFORM_CLASS(klass);
  base->set_caps = set_caps;
  base->submit_input_buffer = submit_input_buffer;
  base->transform = transform;
  base->transform_ip = inspect;
  base->transform_meta = transform_meta;
  base->filter_meta = filter_meta;
  base->propose_allocation = propose_allocation;
  base->decide_allocation = decide_allocation;
  base->start = start;
  base->stop = stop;

  G_OBJECT_CLASS(klass)->set_property = set_property;
  G_OBJECT_CLASS(klass)->get_property = swing_get_field;
  SWING_PROPERTY(klass, SwingFilter, from.colour,
                 swing_choice("from", SWING_TYPE_COLOUR, SWING_AUTO,
                              "What the input's colour really is, whatever its caps say. Where they say nothing it is "
                              "guessed as players do: BT.601 in standard definition, and BT.709 above it"));
  SWING_PROPERTY(klass, SwingFilter, from.range,
                 swing_choice("from-range", SWING_TYPE_RANGE, SWING_AUTO, "What the input's range really is"));
  SWING_PROPERTY(klass, SwingFilter, from.siting,
                 swing_choice("from-siting", SWING_TYPE_SITING, SWING_AUTO,
                              "Where the input's chroma really sits. Where the caps say nothing it is taken as left"));
  SWING_PROPERTY(klass, SwingFilter, from.scan,
                 swing_choice("from-scan", SWING_TYPE_SCAN, SWING_AUTO,
                              "How the input is really scanned, whatever its caps and buffer flags say"));
}

static void swing_filter_init(SwingFilter *self) { (void)self; }
