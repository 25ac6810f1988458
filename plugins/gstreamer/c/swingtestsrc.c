#include <gst/base/gstbasesrc.h>
#include <string.h>

#include "buffers.h"
#include "fixation.h"
#include "generator.h"
#include "properties.h"
#include "signal-caps.h"

G_DECLARE_FINAL_TYPE(SwingTestSrc, swing_test_src, SWING, TEST_SRC, GstBaseSrc)

struct _SwingTestSrc {
  GstBaseSrc parent;
  SwingSignalSettings settings;
  gboolean live;
  /* Queries read it from any thread, so it is written under the object lock. */
  SwingFraction rate;

  /* The rest belongs to the streaming thread. */
  GstVideoInfo info;
  int scan;
  SwingGenerator *generator;
  SwingMappedFrame mapped;
  /* The picture of a signal that does not move. Every buffer shares its memory. */
  GstBuffer *still;
  /* A moment within the next frame. It is a time and not a count, so that it outlives a change of rate. */
  GstClockTimeDiff position;
  bool backwards;
};

G_DEFINE_TYPE(SwingTestSrc, swing_test_src, GST_TYPE_BASE_SRC)
GST_ELEMENT_REGISTER_DEFINE(swingtestsrc, "swingtestsrc", GST_RANK_NONE, swing_test_src_get_type())

#define PARENT GST_BASE_SRC_CLASS(swing_test_src_parent_class)

static GstClockTime start_of(guint64 frame, SwingFraction rate) {
  return gst_util_uint64_scale(frame, rate.den * GST_SECOND, rate.num);
}

/* The last frame that starts at or before a time. Starts are rounded down, hence the extra nanosecond. */
static guint64 frame_at(GstClockTime time, SwingFraction rate) {
  return gst_util_uint64_scale_ceil(time + 1, rate.num, rate.den * GST_SECOND) - 1;
}

static void forget_signal(SwingTestSrc *self) {
  g_clear_pointer(&self->generator, swing_generator_free);
  swing_clear_frame(&self->mapped);
  gst_clear_buffer(&self->still);
}

static gboolean negotiate(GstBaseSrc *base) {
  SwingTestSrc *self = SWING_TEST_SRC(base);
  g_autoptr(GstCaps) template = gst_pad_get_pad_template_caps(GST_BASE_SRC_PAD(base));
  g_autoptr(GstCaps) offers = gst_pad_peer_query_caps(GST_BASE_SRC_PAD(base), template);
  SwingSignalOutput output;
  const char *problem;
  g_autoptr(GstCaps) caps = swing_choose_signal_caps(&output, SWING_SNAPSHOT(self, settings), offers, &problem);
  forget_signal(self);
  if (caps) self->generator = swing_generator_new(&output, &problem);
  if (!self->generator) {
    swing_refuse_caps(self, problem, NULL, caps ?: offers);
    return FALSE;
  }
  /* At a new rate, the frame that holds the position may start before what has been sent. */
  if (self->rate.num && self->position > 0 && memcmp(&self->rate, &output.rate, sizeof output.rate))
    self->position = start_of(frame_at(self->position - 1, output.rate) + 1, output.rate);
  GST_OBJECT_LOCK(self);
  self->rate = output.rate;
  GST_OBJECT_UNLOCK(self);
  self->scan = output.picture.scan;
  return gst_video_info_from_caps(&self->info, caps) && gst_base_src_set_caps(base, caps);
}

static gboolean decide_allocation(GstBaseSrc *base, GstQuery *query) {
  g_autoptr(GstBufferPool) pool = NULL;
  guint size = 0, least = 0, most = 0;
  if (gst_query_get_n_allocation_pools(query) > 0)
    gst_query_parse_nth_allocation_pool(query, 0, &pool, &size, &least, &most);
  while (gst_query_get_n_allocation_pools(query) > 0) gst_query_remove_nth_allocation_pool(query, 0);
  if (!pool) pool = gst_video_buffer_pool_new();
  size = MAX(size, SWING_TEST_SRC(base)->info.size);

  GstCaps *caps;
  GstStructure *config = gst_buffer_pool_get_config(pool);
  gst_query_parse_allocation(query, &caps, NULL);
  gst_buffer_pool_config_set_params(config, caps, size, least, most);
  if (gst_query_find_allocation_meta(query, GST_VIDEO_META_API_TYPE, NULL))
    gst_buffer_pool_config_add_option(config, GST_BUFFER_POOL_OPTION_VIDEO_META);
  gst_buffer_pool_set_config(pool, config);
  gst_query_add_allocation_pool(query, pool, size, least, most);
  swing_align_allocation(query);
  return PARENT->decide_allocation(base, query);
}

static GstFlowReturn draw(SwingTestSrc *self, guint64 frame, GstBuffer *buffer) {
  if (!swing_map_frame(&self->mapped, GST_ELEMENT(self), &self->info, buffer, GST_MAP_WRITE)) return GST_FLOW_ERROR;
  swing_generator_draw(self->generator, frame, &self->mapped.planes);
  swing_unmap_frame(&self->mapped);
  return GST_FLOW_OK;
}

static GstFlowReturn new_picture(SwingTestSrc *self, guint64 frame, GstBuffer **buffer) {
  if (!self->still && swing_generator_is_still(self->generator)) {
    self->still = gst_buffer_new_allocate(NULL, self->info.size, NULL);
    gst_buffer_memset(self->still, 0, 0, self->info.size);
    draw(self, frame, self->still);
  }
  if (!self->still) return PARENT->alloc(GST_BASE_SRC(self), 0, self->info.size, buffer) ?: draw(self, frame, *buffer);
  *buffer = gst_buffer_copy(self->still);
  return GST_FLOW_OK;
}

static GstFlowReturn create(GstBaseSrc *base, guint64 offset, guint size, GstBuffer **result) {
  SwingTestSrc *self = SWING_TEST_SRC(base);
  (void)offset, (void)size;
  if (!self->generator) return GST_FLOW_NOT_NEGOTIATED;
  /* The base class would send one frame more, which starts at the very end of the segment. */
  if (self->position < 0 || (guint64)self->position >= base->segment.stop) return GST_FLOW_EOS;

  guint64 frame = frame_at(self->position, self->rate);
  g_autoptr(GstBuffer) buffer = NULL;
  GstFlowReturn flow = new_picture(self, frame, &buffer);
  if (flow != GST_FLOW_OK) return flow;
  GstClockTimeDiff start = start_of(frame, self->rate), end = start_of(frame + 1, self->rate);
  GST_BUFFER_PTS(buffer) = start;
  GST_BUFFER_DURATION(buffer) = end - start;
  GST_BUFFER_OFFSET(buffer) = frame;
  GST_BUFFER_OFFSET_END(buffer) = frame + 1;
  swing_flag_scan(buffer, self->scan);
  self->position = self->backwards ? start - 1 : end;
  *result = g_steal_pointer(&buffer);
  return GST_FLOW_OK;
}

static gboolean is_seekable(GstBaseSrc *base) { return !gst_base_src_is_live(base); }

static gboolean do_seek(GstBaseSrc *base, GstSegment *segment) {
  SwingTestSrc *self = SWING_TEST_SRC(base);
  segment->time = segment->start;
  self->backwards = segment->rate < 0;
  self->position = (GstClockTimeDiff)segment->position - self->backwards;
  return TRUE;
}

/* Only a live source waits for the clock. */
static void get_times(GstBaseSrc *base, GstBuffer *buffer, GstClockTime *start, GstClockTime *end) {
  if (!gst_base_src_is_live(base)) return;
  *start = GST_BUFFER_PTS(buffer);
  *end = *start + GST_BUFFER_DURATION(buffer);
}

static gboolean query(GstBaseSrc *base, GstQuery *query) {
  SwingFraction rate = SWING_SNAPSHOT(SWING_TEST_SRC(base), rate);
  GstFormat format = GST_FORMAT_UNDEFINED;
  if (GST_QUERY_TYPE(query) == GST_QUERY_DURATION) gst_query_parse_duration(query, &format, NULL);
  if (rate.num && format == GST_FORMAT_TIME && base->num_buffers >= 0) {
    gst_query_set_duration(query, format, start_of(base->num_buffers, rate));
  } else if (rate.num && GST_QUERY_TYPE(query) == GST_QUERY_LATENCY) {
    gst_query_set_latency(query, gst_base_src_is_live(base), start_of(1, rate), GST_CLOCK_TIME_NONE);
  } else {
    return PARENT->query(base, query);
  }
  return TRUE;
}

static gboolean stop(GstBaseSrc *base) {
  SwingTestSrc *self = SWING_TEST_SRC(base);
  forget_signal(self);
  self->position = 0;
  self->backwards = false;
  return TRUE;
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec) {
  swing_set_field(object, id, value, spec);
  if (id == offsetof(SwingTestSrc, live)) gst_base_src_set_live(GST_BASE_SRC(object), g_value_get_boolean(value));
  else gst_pad_mark_reconfigure(GST_BASE_SRC_PAD(object));
}

static void swing_test_src_class_init(SwingTestSrcClass *klass) {
  gst_element_class_set_static_metadata(
      GST_ELEMENT_CLASS(klass), "Studio test signal source", "Source/Video",
      "Makes the standard test signals and the diagnostic card. The caps downstream choose the size, rate and format",
      SWING_AUTHOR);
  g_autoptr(GstCaps) caps = swing_format_caps(false);
  gst_element_class_add_pad_template(GST_ELEMENT_CLASS(klass),
                                     gst_pad_template_new("src", GST_PAD_SRC, GST_PAD_ALWAYS, caps));

  GstBaseSrcClass *base = GST_BASE_SRC_CLASS(klass);
  base->negotiate = negotiate;
  base->decide_allocation = decide_allocation;
  base->create = create;
  base->is_seekable = is_seekable;
  base->do_seek = do_seek;
  base->get_times = get_times;
  base->query = query;
  base->stop = stop;

  G_OBJECT_CLASS(klass)->set_property = set_property;
  G_OBJECT_CLASS(klass)->get_property = swing_get_field;
  SWING_PROPERTY(klass, SwingTestSrc, settings.signal,
                 swing_choice("signal", SWING_TYPE_SIGNAL, SWING_USUAL_SIGNAL, "The signal to make"));
  SWING_PROPERTY(klass, SwingTestSrc, settings.system,
                 swing_choice("system", SWING_TYPE_SYSTEM, SWING_AUTO,
                              "The scanning system, which gives the size, rate, field order, pixel aspect and colour "
                              "that the caps downstream leave open"));
  SWING_PROPERTY(klass, SwingTestSrc, settings.aspect,
                 swing_choice("aspect", SWING_TYPE_ASPECT, SWING_AUTO, "The picture's shape"));
  swing_install_target_properties(klass, offsetof(SwingTestSrc, settings.to));
  SWING_PROPERTY(klass, SwingTestSrc, live,
                 g_param_spec_boolean("is-live", "is-live",
                                      "Send each frame at its time, as a camera does. A live source cannot seek", FALSE,
                                      SWING_SETTING & ~GST_PARAM_MUTABLE_PLAYING));
}

static void swing_test_src_init(SwingTestSrc *self) { gst_base_src_set_format(GST_BASE_SRC(self), GST_FORMAT_TIME); }
