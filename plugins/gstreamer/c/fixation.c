#include "fixation.h"

/* What each kind of change costs. Any that loses nothing is cheaper than any that loses something. */
enum {
  COST_OF_A_CHANGE = 1,
  COST_OF_ROUNDING = 16,
  COST_OF_A_BIT = 32,
  COST_OF_CHROMA_DETAIL = 48,
  COST_OF_ALPHA = 512,
  COST_OF_COLOUR = 1024,
};

static int cost_of_step(int from, int to, int cost_of_loss) {
  return to < from ? (from - to) * cost_of_loss : (to > from) * COST_OF_A_CHANGE + (to - from) / 4;
}

/* How many times the chroma samples have been halved. */
static int halvings(const SwingPixelFormat *format) { return g_bit_storage(format->across * format->down) - 1; }

static int format_cost(const SwingPixelFormat *from, const SwingPixelFormat *to) {
  if (from == to) return 0;
  int family = to->family == SWING_PICTURE_GREY ? COST_OF_COLOUR : COST_OF_ROUNDING;
  return (1 + to->is_repacked) * COST_OF_A_CHANGE + (from->family != to->family) * family +
         cost_of_step(from->depth, to->depth, COST_OF_A_BIT) +
         cost_of_step(halvings(to), halvings(from), COST_OF_CHROMA_DETAIL) +
         cost_of_step(swing_has_alpha(from), swing_has_alpha(to), COST_OF_ALPHA);
}

/* The strings that a field allows, by index. An absent field allows one thing, which is NULL: whatever we like. */
static guint count_of(const GValue *field) {
  return field && GST_VALUE_HOLDS_LIST(field) ? gst_value_list_get_size(field) : 1;
}

static const char *string_at(const GValue *field, guint index) {
  if (field && GST_VALUE_HOLDS_LIST(field)) field = gst_value_list_get_value(field, index);
  return field && G_VALUE_HOLDS_STRING(field) ? g_value_get_string(field) : NULL;
}

typedef struct {
  guint structure;
  const char *colorimetry, *chroma_site;
  SwingPicture output;
  int cost;
} Choice;

/* Applies a choice's colorimetry and siting to its output, and adds their cost. */
static const char *weigh(Choice *choice, SwingOverrides to) {
  SwingPicture wanted = choice->output, *output = &choice->output;
  SwingTags offered = swing_tags_from_colorimetry(choice->colorimetry);
  if (choice->colorimetry && swing_is_hdr(wanted.tags) && offered.transfer == SWING_TAG_UNSPECIFIED)
    return "the output's colorimetry has no transfer, so PQ or HLG would be shown as SDR";
  const char *problem = swing_picture_accept(output, offered, swing_siting_from_chroma_site(choice->chroma_site));
  if (problem) return problem;

  GstVideoColorimetry before = swing_tags_to_colorimetry(wanted.tags), after = swing_tags_to_colorimetry(output->tags);
  bool matrix = before.matrix != after.matrix, range = before.range != after.range;
  bool light = before.primaries != after.primaries || before.transfer != after.transfer;
  bool siting = swing_is_subsampled(output->format) && wanted.siting != output->siting;
  if (((matrix || light) && to.colour != SWING_AUTO) || (siting && to.siting != SWING_AUTO) ||
      (range && (to.range != SWING_AUTO || to.colour == SWING_COLOUR_JPEG)))
    return "the to, range or siting property asks for one thing, and the caps downstream for another";
  choice->cost += (matrix + range + siting) * COST_OF_ROUNDING + light * COST_OF_ROUNDING / 2;
  return NULL;
}

/* Tries every colorimetry and siting that a structure allows with one pixel format. */
static const char *try_colours(Choice *best, Choice start, const GstStructure *offer, SwingOverrides to) {
  const GValue *colours = gst_structure_get_value(offer, "colorimetry");
  const GValue *sites = gst_structure_get_value(offer, "chroma-site");
  const char *problem = NULL;
  for (guint colour = 0; colour < count_of(colours); colour++) {
    for (guint site = 0; site < count_of(sites); site++) {
      Choice choice = start;
      choice.colorimetry = string_at(colours, colour);
      choice.chroma_site = string_at(sites, site);
      problem = weigh(&choice, to);
      if (!problem && choice.cost < best->cost) *best = choice;
    }
  }
  return problem;
}

static GstCaps *caps_of(const Choice *choice, const GstCaps *offers) {
  const SwingPicture *output = &choice->output;
  GstVideoColorimetry tags = swing_tags_to_colorimetry(output->tags);
  g_autofree char *colorimetry = gst_video_colorimetry_to_string(&tags);
  g_autofree char *site = gst_video_chroma_site_to_string(swing_chroma_sites[output->siting]);

  /* What downstream named keeps its spelling, since caps are compared as text. */
  GstCaps *caps = gst_caps_copy_nth(offers, choice->structure);
  gst_caps_set_simple(caps, "format", G_TYPE_STRING, gst_video_format_to_string(output->format->gstreamer),
                      "colorimetry", G_TYPE_STRING, choice->colorimetry ?: colorimetry, NULL);
  if (choice->chroma_site || swing_is_subsampled(output->format))
    gst_caps_set_simple(caps, "chroma-site", G_TYPE_STRING, choice->chroma_site ?: site, NULL);
  /* These are still open only if the input left them out, which means square pixels and whole frames. */
  GstStructure *structure = gst_caps_get_structure(caps, 0);
  if (gst_structure_has_field(structure, "pixel-aspect-ratio"))
    gst_structure_fixate_field_nearest_fraction(structure, "pixel-aspect-ratio", 1, 1);
  if (gst_structure_has_field(structure, "interlace-mode"))
    gst_structure_fixate_field_string(structure, "interlace-mode", "progressive");
  return gst_caps_fixate(caps);
}

GstCaps *swing_fixate(const SwingPicture *input, SwingOverrides to, const GstCaps *offers, SwingPicture *output,
                      const char **problem) {
  Choice best = {.cost = G_MAXINT};
  *problem = "downstream takes none of the pixel formats that can be made";
  for (guint structure = 0; structure < gst_caps_get_size(offers); structure++) {
    const GstStructure *offer = gst_caps_get_structure(offers, structure);
    const GValue *formats = gst_structure_get_value(offer, "format");
    for (guint index = 0; index < count_of(formats); index++) {
      const SwingPixelFormat *format = swing_pixel_format(string_at(formats, index));
      if (!format) continue;
      Choice start = {.structure = structure, .output = *input, .cost = format_cost(input->format, format)};
      *problem = swing_picture_target(&start.output, format, to) ?: try_colours(&best, start, offer, to) ?: *problem;
    }
  }
  *output = best.output;
  return best.cost < G_MAXINT ? caps_of(&best, offers) : NULL;
}

void swing_refuse_caps(gpointer element, const char *problem, const GstCaps *input, const GstCaps *output) {
  g_autofree char *from = input ? gst_caps_to_string(input) : NULL, *to = gst_caps_to_string(output);
  GST_ELEMENT_ERROR(
      element, CORE, NEGOTIATION, ("These caps cannot be served: %s.", problem),
      ("%s%s%sDownstream asks for %.400s", from ? "The input is " : "", from ?: "", from ? ". " : "", to));
}
