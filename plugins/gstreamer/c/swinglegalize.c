#include "filter.h"

G_DECLARE_FINAL_TYPE(SwingLegalize, swing_legalize, SWING, LEGALIZE, SwingFilter)

struct _SwingLegalize {
  SwingFilter filter;
  int limits;
  /* For progressive and for interlaced frames. */
  SwingLegalizer *legalizers[2];
};

G_DEFINE_TYPE(SwingLegalize, swing_legalize, SWING_TYPE_FILTER)
GST_ELEMENT_REGISTER_DEFINE(swinglegalize, "swinglegalize", GST_RANK_NONE, swing_legalize_get_type())

static const char *set_up(SwingFilter *filter) {
  SwingLegalize *self = SWING_LEGALIZE(filter);
  const char *problem;
  for (int interlaced = 0; interlaced < 2; interlaced++) {
    if (!swing_filter_expects(filter, interlaced)) continue;
    SwingLimitSettings settings = swing_picture_limits(&filter->input, interlaced, SWING_SNAPSHOT(self, limits));
    if (!(self->legalizers[interlaced] = swing_legalizer_new(&settings, &problem))) return problem;
  }
  return NULL;
}

static void tear_down(SwingFilter *filter) {
  for (int interlaced = 0; interlaced < 2; interlaced++)
    g_clear_pointer(&SWING_LEGALIZE(filter)->legalizers[interlaced], swing_legalizer_free);
}

static void process(SwingFilter *filter, const SwingMappedFrame *input, const SwingMappedFrame *output) {
  SwingLegalizer *legalizer = SWING_LEGALIZE(filter)->legalizers[swing_filter_is_interlaced(filter, input)];
  swing_legalizer_run(legalizer, &input->planes, &output->planes);
}

static void swing_legalize_class_init(SwingLegalizeClass *klass) {
  gst_element_class_set_static_metadata(
      GST_ELEMENT_CLASS(klass), "Video legaliser", "Filter/Effect/Video",
      "Brings Y'CbCr inside R'G'B' by clipping luma and taking away saturation, so that hue is kept. The caps pass "
      "unchanged",
      SWING_AUTHOR);
  swing_filter_class_complete(klass, SWING_CAPS);
  klass->parent_class.set_up = set_up;
  klass->parent_class.tear_down = tear_down;
  klass->parent_class.process = process;
  SWING_PROPERTY(klass, SwingLegalize, limits,
                 swing_choice("limits", SWING_TYPE_LIMITS, SWING_LIMITS_NOMINAL, "How far R', G', B' and Y' may go"));
}

static void swing_legalize_init(SwingLegalize *self) { (void)self; }
