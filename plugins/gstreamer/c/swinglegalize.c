#include "filter.h"

G_DECLARE_FINAL_TYPE(SwingLegalize, swing_legalize, SWING, LEGALIZE, SwingFilter)

struct _SwingLegalize {
  SwingFilter filter;
  int limits;
};

G_DEFINE_TYPE(SwingLegalize, swing_legalize, SWING_TYPE_FILTER)
GST_ELEMENT_REGISTER_DEFINE(swinglegalize, "swinglegalize", GST_RANK_NONE, swing_legalize_get_type())

static gpointer new_legalizer(SwingFilter *filter, bool interlaced, const char **problem) {
  SwingLimits limits = SWING_SNAPSHOT(SWING_LEGALIZE(filter), limits);
  SwingLimitSettings settings = swing_picture_limits(&filter->input, interlaced, limits);
  return swing_legalizer_new(&settings, problem);
}

static void legalize(SwingFilter *filter, gpointer legalizer, const SwingMappedFrame *input,
                     const SwingMappedFrame *output) {
  (void)filter;
  swing_legalizer_run(legalizer, &input->planes, &output->planes);
}

static void swing_legalize_class_init(SwingLegalizeClass *klass) {
  SwingFilterKind kind = {
      .title = "Video legaliser",
      .classification = "Filter/Effect/Video",
      .description =
          "Brings Y'CbCr inside R'G'B' by clipping luma and taking away saturation, so that hue is kept. "
          "The caps pass unchanged",
      .new_worker = new_legalizer,
      .free_worker = (GDestroyNotify)swing_legalizer_free,
      .process = legalize,
  };
  swing_filter_class_set_kind(klass, kind);
  SWING_PROPERTY(klass, SwingLegalize, limits,
                 swing_choice("limits", SWING_TYPE_LIMITS, SWING_LIMITS_NOMINAL, "How far R', G', B' and Y' may go"));
}

static void swing_legalize_init(SwingLegalize *self) { (void)self; }
