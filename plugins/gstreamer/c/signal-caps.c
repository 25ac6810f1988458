/* Mirrors output.ts of the core's signals. The caps downstream stand for --size, --rate, --scan and --pix-fmt. */
#include "signal-caps.h"

#include "fixation.h"

static bool allows(const GstStructure *offer, int width, int height) {
  g_autoptr(GstStructure) size =
      gst_structure_new("video/x-raw", "width", G_TYPE_INT, width, "height", G_TYPE_INT, height, NULL);
  return gst_structure_can_intersect(offer, size);
}

/* The scan nearest to `wanted` that an offer allows. */
static int allowed_scan(const GstStructure *offer, int wanted) {
  const int scans[] = {wanted, SWING_SCAN_PROGRESSIVE, SWING_SCAN_TFF, SWING_SCAN_BFF};
  for (size_t index = 0; index < G_N_ELEMENTS(scans); index++) {
    g_autoptr(GstStructure) scanned = gst_structure_new_empty("video/x-raw");
    swing_scan_to_structure(scans[index], scanned);
    bool names_order = gst_structure_has_field_typed(offer, "field-order", G_TYPE_STRING);
    if (gst_structure_can_intersect(offer, scanned) && !(names_order && scans[index] == SWING_SCAN_PROGRESSIVE))
      return scans[index];
  }
  return SWING_AUTO;
}

/* The first of a system's pictures that an offer allows, in its own field order if there is such a one. */
static const SwingStoredPicture *allowed_picture(const GstStructure *offer, const SwingSystem *system) {
  const SwingStoredPicture *first = NULL;
  for (const SwingStoredPicture *picture = system->pictures; picture->height; picture++) {
    if (!allows(offer, system->width, picture->height)) continue;
    if (allowed_scan(offer, picture->scan) == picture->scan) return picture;
    first = first ?: picture;
  }
  return first;
}

static SwingFraction fix_fraction(GstStructure *offer, const char *field, SwingFraction wanted) {
  if (!gst_structure_has_field(offer, field))
    gst_structure_set(offer, field, GST_TYPE_FRACTION, wanted.num, wanted.den, NULL);
  gst_structure_fixate_field_nearest_fraction(offer, field, wanted.num, wanted.den);
  gst_structure_get_fraction(offer, field, &wanted.num, &wanted.den);
  return wanted;
}

static int fix_side(GstStructure *offer, const char *field, int wanted) {
  gst_structure_fixate_field_nearest_int(offer, field, wanted);
  gst_structure_get_int(offer, field, &wanted);
  return wanted;
}

static SwingFraction sample_aspect_for(const SwingSignalOutput *output, int aspect) {
  if (output->system)
    return aspect == SWING_AUTO ? output->system->usual_sample_aspect : output->system->sample_aspects[aspect];
  if (aspect == SWING_AUTO) return (SwingFraction){1, 1};
  return (SwingFraction){swing_aspects[aspect].num * output->studio.height,
                         swing_aspects[aspect].den * output->studio.width};
}

static const char *check_rate(SwingFraction rate) {
  if ((gint64)rate.num * SWING_LONGEST_PERIOD >= rate.den && rate.num <= (gint64)rate.den * SWING_HIGHEST_RATE)
    return NULL;
  return "a signal's frame rate is from 1/" G_STRINGIFY(SWING_LONGEST_PERIOD) " to " G_STRINGIFY(SWING_HIGHEST_RATE);
}

/* Fixes the size, rate, scan and aspect of an offer, and describes the studio picture that they come to. */
static const char *fix_raster(SwingSignalOutput *output, GstStructure *offer, const SwingSystem *system,
                              SwingSignalSettings settings) {
  output->stored = allowed_picture(offer, system);
  output->system = output->stored ? system : NULL;
  if (!output->stored && output->signal->systems) return output->signal->where_defined;

  const SwingStoredPicture *usual = output->stored ?: system->pictures;
  SwingPicture *studio = &output->studio;
  *studio = (SwingPicture){
      .format = swing_pixel_format("Y42B"),
      .width = fix_side(offer, "width", system->width),
      .height = fix_side(offer, "height", usual->height),
      .siting = SWING_SITING_LEFT,
      .scan = allowed_scan(offer, usual->scan),
  };
  const char *problem = swing_check_size(studio->width, studio->height);
  if (problem) return problem;
  if (studio->scan == SWING_AUTO) return "the fields of a signal are always interleaved";
  swing_scan_to_structure(studio->scan, offer);
  bool by_height = !output->stored && settings.system == SWING_AUTO;
  studio->tags = swing_named_colours[by_height ? swing_standard_for_height(studio->height) : system->colour];
  studio->tags.range = SWING_TAG_RANGE_LIMITED;

  SwingFraction sample_aspect = sample_aspect_for(output, settings.aspect);
  if (!sample_aspect.num) return "the system has no picture of this aspect";
  output->sample_aspect = fix_fraction(offer, "pixel-aspect-ratio", sample_aspect);
  output->rate = fix_fraction(offer, "framerate", system->rate);
  return output->sample_aspect.num > 0 ? check_rate(output->rate) : "a signal needs a pixel aspect";
}

static bool differ(SwingFraction a, SwingFraction b) {
  return gst_util_fraction_compare(a.num, a.den, b.num, b.den) != 0;
}

/* In how many ways a raster is not the system's usual one. */
static int departures(const SwingSignalOutput *output, const SwingSystem *system, int aspect) {
  return !output->stored + (output->stored != system->pictures) + (output->studio.scan != system->pictures->scan) +
         differ(output->rate, system->rate) + differ(output->sample_aspect, sample_aspect_for(output, aspect));
}

/* The system that the properties ask for, or the signal's first whose picture downstream takes. */
static const SwingSystem *choose_system(const SwingSignal *signal, int named, const GstCaps *offers) {
  if (!signal->systems) return &swing_systems[named == SWING_AUTO ? SWING_USUAL_SYSTEM : named];
  for (int index = 0; index < SWING_SYSTEM_COUNT; index++) {
    if (!(signal->systems >> index & 1) || (named != SWING_AUTO && named != index)) continue;
    for (guint offer = 0; offer < gst_caps_get_size(offers); offer++)
      if (allowed_picture(gst_caps_get_structure(offers, offer), &swing_systems[index])) return &swing_systems[index];
  }
  return NULL;
}

GstCaps *swing_choose_signal_caps(SwingSignalOutput *output, SwingSignalSettings settings, const GstCaps *offers,
                                  const char **problem) {
  output->signal = &swing_signals[settings.signal];
  const SwingSystem *system = choose_system(output->signal, settings.system, offers);
  *problem = output->signal->where_defined ?: "downstream takes no raw video that can be made";
  if (!system) return NULL;

  /* A filter downstream puts first what it could pass through, which need not be the system's own picture. */
  g_autoptr(GstCaps) raster = NULL;
  int least = G_MAXINT;
  for (guint index = 0; index < gst_caps_get_size(offers); index++) {
    g_autoptr(GstCaps) offer = gst_caps_copy_nth(offers, index);
    SwingSignalOutput tried = {.signal = output->signal};
    *problem = fix_raster(&tried, gst_caps_get_structure(offer, 0), system, settings);
    if (*problem || departures(&tried, system, settings.aspect) >= least) continue;
    least = departures(&tried, system, settings.aspect);
    *output = tried;
    gst_caps_replace(&raster, offer);
  }
  if (!raster) return NULL;

  /* Other offers may have better pixel formats and colours for the same raster. */
  gst_structure_remove_fields(gst_caps_get_structure(raster, 0), "format", "colorimetry", "chroma-site", NULL);
  g_autoptr(GstCaps) narrowed = gst_caps_intersect_full((GstCaps *)offers, raster, GST_CAPS_INTERSECT_FIRST);
  return swing_fixate(&output->studio, settings.to, narrowed, &output->picture, problem);
}
