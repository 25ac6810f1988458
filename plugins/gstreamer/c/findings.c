#include "findings.h"

#include "levels.h"

const char *const swing_excursion_codes[] = {"illegal-levels", "out-of-gamut", "reserved-codes"};

static const char *nickname(GType type, int value) {
  return g_enum_get_value(g_type_class_peek(type), value)->value_nick;
}

static void set_pair(GstStructure *structure, const char *field, SwingCodeLimits pair) {
  GValue array = G_VALUE_INIT, number = G_VALUE_INIT;
  gst_value_array_init(&array, 2);
  g_value_init(&number, G_TYPE_DOUBLE);
  g_value_set_double(&number, pair.min);
  gst_value_array_append_value(&array, &number);
  g_value_set_double(&number, pair.max);
  gst_value_array_append_value(&array, &number);
  gst_structure_take_value(structure, field, &array);
}

static GstStructure *new_finding(const char *code, const char *severity, const char *message, GstStructure *evidence,
                                 const char *elements) {
  g_autoptr(GstStructure) fix = gst_structure_new("fields", "elements", G_TYPE_STRING, elements, NULL);
  GValue no_steps = G_VALUE_INIT;
  gst_structure_take_value(fix, "steps", gst_value_array_init(&no_steps, 0));
  g_autoptr(GstStructure) fixes = gst_structure_new("fields", "gstreamer", GST_TYPE_STRUCTURE, fix, NULL);
  return gst_structure_new("swing-finding", "code", G_TYPE_STRING, code, "severity", G_TYPE_STRING, severity, "message",
                           G_TYPE_STRING, message, "evidence", GST_TYPE_STRUCTURE, evidence, "fixes",
                           GST_TYPE_STRUCTURE, fixes, NULL);
}

/* The greatest share of any component that is at fault, and the span of their codes. */
static double measure(SwingExcursion excursion, const SwingFrameLevels *levels, const SwingPicture *picture,
                      SwingCodeLimits *found) {
  const SwingPixelFormat *format = picture->format;
  double share = 0;
  *found = (SwingCodeLimits){G_MAXINT, 0};
  for (int component = 0; component < levels->component_count; component++) {
    const SwingComponentLevels *each = &levels->components[component];
    bool chroma = format->family == SWING_PICTURE_YCBCR && component > 0;
    if (chroma && excursion != SWING_RESERVED_CODES) continue;
    double samples = (double)((picture->width - 1) / (chroma ? format->across : 1) + 1) *
                     ((picture->height - 1) / (chroma ? format->down : 1) + 1);
    const guint32 counts[] = {each->illegal, levels->out_of_gamut, each->reserved};
    share = MAX(share, counts[excursion] / samples);
    *found = (SwingCodeLimits){MIN(found->min, each->min), MAX(found->max, each->max)};
  }
  return share;
}

GstStructure *swing_excursion_finding(SwingExcursion excursion, const SwingFrameLevels *levels,
                                      const SwingPicture *picture, SwingLimits limits, guint64 frame) {
  static const char *const subjects[] = {"Levels are", "R', G' or B' is", "Codes that are kept for timing lie"};
  const SwingCodeLevels *codes = swing_levels_of(picture);
  SwingCodeLimits found, allowed = excursion == SWING_RESERVED_CODES ? codes->usable : codes->legal[limits];
  double share = measure(excursion, levels, picture, &found);

  g_autoptr(GstStructure) evidence = gst_structure_new("fields", "frames", G_TYPE_INT, 1, "worstFrame", G_TYPE_UINT64,
                                                       frame, "worstShare", G_TYPE_DOUBLE, share, NULL);
  set_pair(evidence, "limits", allowed);
  if (excursion != SWING_OUT_OF_GAMUT) set_pair(evidence, "found", found);
  /* printf would write the share with the decimal comma of the program's locale. */
  char percent[G_ASCII_DTOSTR_BUF_SIZE];
  g_autofree char *message =
      g_strdup_printf("%s outside %.0f to %.0f over %s%% of the picture.", subjects[excursion], allowed.min,
                      allowed.max, g_ascii_formatd(percent, sizeof percent, "%.3g", 100 * share));
  g_autofree char *fix = g_strdup_printf("swinglegalize limits=%s", nickname(SWING_TYPE_LIMITS, limits));
  const char *severity = excursion == SWING_ILLEGAL_LEVELS ? "error" : "warning";
  return new_finding(swing_excursion_codes[excursion], severity, message, evidence, fix);
}

GstStructure *swing_tags_finding(SwingTags stated, const SwingPicture *picture) {
  /* Everything takes untagged R'G'B' and grey as sRGB, so there is no guessing to warn of. */
  if (picture->format->family != SWING_PICTURE_YCBCR) return NULL;
  const SwingTags *tags = &picture->tags;
  const struct {
    const char *tag, *value;
    bool missing;
  } rows[] = {
      {"matrix", swing_tag_name(swing_matrix_numbers, tags->matrix), stated.matrix == SWING_TAG_UNSPECIFIED},
      {"range", nickname(SWING_TYPE_RANGE, tags->range), stated.range == SWING_AUTO},
      {"primaries", swing_tag_name(swing_primaries_numbers, tags->primaries),
       stated.primaries == SWING_TAG_UNSPECIFIED},
      {"transfer", swing_tag_name(swing_transfer_numbers, tags->transfer), stated.transfer == SWING_TAG_UNSPECIFIED},
  };
  g_autoptr(GstStructure) assumed = gst_structure_new_empty("fields");
  g_autoptr(GString) message = g_string_new("The caps leave tags out, and these are assumed:");
  for (size_t index = 0; index < G_N_ELEMENTS(rows); index++) {
    if (!rows[index].missing) continue;
    gst_structure_set(assumed, rows[index].tag, G_TYPE_STRING, rows[index].value, NULL);
    g_string_append_printf(message, " %s %s,", rows[index].tag, rows[index].value);
  }
  if (gst_structure_n_fields(assumed) == 0) return NULL;
  message->str[message->len - 1] = '.';

  GstVideoColorimetry numbers = swing_tags_to_colorimetry(*tags);
  g_autofree char *colorimetry = gst_video_colorimetry_to_string(&numbers);
  g_autofree char *fix = g_strdup_printf("capssetter caps=video/x-raw,colorimetry=%s", colorimetry);
  g_autoptr(GstStructure) evidence = gst_structure_new("fields", "assumed", GST_TYPE_STRUCTURE, assumed, NULL);
  /* Players agree on the rest, but not on the matrix. */
  return new_finding("tags-missing", rows[0].missing ? "warning" : "info", message->str, evidence, fix);
}
