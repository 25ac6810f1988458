#include "filter.h"
#include "findings.h"

G_DECLARE_FINAL_TYPE(SwingCheck, swing_check, SWING, CHECK, SwingFilter)

struct _SwingCheck {
  SwingFilter filter;
  int limits;
  guint hold;
  /* Written under the object lock. */
  guint64 frames, faulty_frames[SWING_EXCURSION_COUNT];

  int limits_in_use;
  /* For each excursion, how many more clean frames will clear it. 0 while there is none. */
  guint countdown[SWING_EXCURSION_COUNT];
  /* The finding that stands for the present caps, and whether they have been judged. */
  GstStructure *tags_finding;
  bool tags_judged;
};

G_DEFINE_TYPE(SwingCheck, swing_check, SWING_TYPE_FILTER)
GST_ELEMENT_REGISTER_DEFINE(swingcheck, "swingcheck", GST_RANK_NONE, swing_check_get_type())

static gpointer new_analyser(SwingFilter *filter, bool interlaced, const char **problem) {
  SwingCheck *self = SWING_CHECK(filter);
  self->limits_in_use = SWING_SNAPSHOT(self, limits);
  self->tags_judged = false;
  SwingLimitSettings settings = swing_picture_limits(&filter->input, interlaced, self->limits_in_use);
  return swing_analyser_new(&settings, problem);
}

/* Takes the structure over, and adds the frame's time in seconds. */
static void post(SwingCheck *self, GstBuffer *buffer, GstStructure *structure) {
  const GstSegment *segment = &GST_BASE_TRANSFORM(self)->segment;
  GstClockTime time = segment->format == GST_FORMAT_TIME
                          ? gst_segment_to_stream_time(segment, GST_FORMAT_TIME, GST_BUFFER_PTS(buffer))
                          : GST_CLOCK_TIME_NONE;
  if (GST_CLOCK_TIME_IS_VALID(time))
    gst_structure_set(structure, "time", G_TYPE_DOUBLE, (double)time / GST_SECOND, NULL);
  gst_element_post_message(GST_ELEMENT(self), gst_message_new_element(GST_OBJECT(self), structure));
}

static void post_cleared(SwingCheck *self, GstBuffer *buffer, const char *code) {
  post(self, buffer, gst_structure_new("swing-cleared", "code", G_TYPE_STRING, code, NULL));
}

static void judge_tags(SwingCheck *self, GstBuffer *buffer) {
  g_autoptr(GstStructure) before = self->tags_finding;
  GstStructure *now = self->tags_finding = swing_tags_finding(self->filter.tagged.tags, &self->filter.input);
  if (now && !(before && gst_structure_is_equal(before, now))) post(self, buffer, gst_structure_copy(now));
  if (before && !now) post_cleared(self, buffer, "tags-missing");
  self->tags_judged = true;
}

static void check(SwingFilter *filter, gpointer analyser, const SwingMappedFrame *frame,
                  const SwingMappedFrame *no_output) {
  SwingCheck *self = SWING_CHECK(filter);
  GstBuffer *buffer = frame->video.buffer;
  (void)no_output;
  if (!self->tags_judged) judge_tags(self, buffer);

  SwingFrameLevels levels = swing_analyser_run(analyser, &frame->planes);
  const bool faulty[SWING_EXCURSION_COUNT] = {levels.has_illegal_levels, levels.is_out_of_gamut,
                                              levels.has_reserved_codes};
  for (int excursion = 0; excursion < SWING_EXCURSION_COUNT; excursion++) {
    guint *countdown = &self->countdown[excursion];
    if (faulty[excursion] && *countdown == 0)
      post(self, buffer,
           swing_excursion_finding(excursion, &levels, &filter->input, self->limits_in_use, self->frames));
    if (faulty[excursion]) *countdown = SWING_SNAPSHOT(self, hold);
    else if (*countdown > 0 && --*countdown == 0) post_cleared(self, buffer, swing_excursion_codes[excursion]);
  }

  GST_OBJECT_LOCK(self);
  self->frames++;
  for (int excursion = 0; excursion < SWING_EXCURSION_COUNT; excursion++)
    self->faulty_frames[excursion] += faulty[excursion];
  GST_OBJECT_UNLOCK(self);
}

/* The counters start again here and not at the stop, so that they can be read after it. */
static gboolean start(GstBaseTransform *base) {
  SwingCheck *self = SWING_CHECK(base);
  GST_OBJECT_LOCK(self);
  self->frames = 0;
  for (int excursion = 0; excursion < SWING_EXCURSION_COUNT; excursion++)
    self->faulty_frames[excursion] = self->countdown[excursion] = 0;
  GST_OBJECT_UNLOCK(self);
  return GST_BASE_TRANSFORM_CLASS(swing_check_parent_class)->start(base);
}

static gboolean stop(GstBaseTransform *base) {
  gst_clear_structure(&SWING_CHECK(base)->tags_finding);
  return GST_BASE_TRANSFORM_CLASS(swing_check_parent_class)->stop(base);
}

#define COUNTER(field, name, blurb) \
  SWING_PROPERTY(klass, SwingCheck, field, g_param_spec_uint64(name, name, blurb, 0, G_MAXUINT64, 0, SWING_READING))

static void swing_check_class_init(SwingCheckClass *klass) {
  SwingFilterKind kind = {
      .title = "Video level, gamut and tag checker",
      .classification = "Filter/Analyzer/Video",
      .description =
          "Passes video through, and posts a swing-finding message when illegal-levels, out-of-gamut, "
          "reserved-codes or tags-missing begins, and swing-cleared when it ends",
      .new_worker = new_analyser,
      .free_worker = (GDestroyNotify)swing_analyser_free,
      .process = check,
      .only_looks = true,
  };
  swing_filter_class_set_kind(klass, kind);
  GST_BASE_TRANSFORM_CLASS(klass)->start = start;
  GST_BASE_TRANSFORM_CLASS(klass)->stop = stop;

  SWING_PROPERTY(klass, SwingCheck, limits,
                 swing_choice("limits", SWING_TYPE_LIMITS, SWING_LIMITS_R103,
                              "How far R', G', B' and Y' may go. A frame fails when over 1% of it is outside, after "
                              "the filters of EBU R 103"));
  SWING_PROPERTY(klass, SwingCheck, hold,
                 g_param_spec_uint("hold", "hold",
                                   "How many clean frames in a row clear a finding. Until then it is not posted again",
                                   1, G_MAXUINT, 25, SWING_SETTING));
  COUNTER(frames, "frames", "Frames checked since the start");
  COUNTER(faulty_frames[SWING_ILLEGAL_LEVELS], "illegal-levels", "Frames with illegal levels");
  COUNTER(faulty_frames[SWING_OUT_OF_GAMUT], "out-of-gamut", "Frames that were out of gamut");
  COUNTER(faulty_frames[SWING_RESERVED_CODES], "reserved-codes", "Frames with a code that is kept for timing");
}

/* A late frame is checked all the same. */
static void swing_check_init(SwingCheck *self) { gst_base_transform_set_qos_enabled(GST_BASE_TRANSFORM(self), FALSE); }
