/* Mirrors guessColour and planConversion in the core. `negotiation.test.ts` holds the two together. */
#include "picture.h"

static const char *const relabels_hdr =
    "PQ and HLG are never relabelled, and going between them and SDR needs tone mapping";

static int to_h273(const SwingTagNumbers *numbers, int gstreamer) {
  for (; numbers->gstreamer; numbers++)
    if (numbers->gstreamer == gstreamer) return numbers->h273;
  return gstreamer > 0 ? -gstreamer : SWING_TAG_UNSPECIFIED;
}

static int to_gstreamer(const SwingTagNumbers *numbers, int h273) {
  for (; numbers->gstreamer; numbers++)
    if (numbers->h273 == h273) return numbers->gstreamer;
  return h273 < 0 ? -h273 : 0;
}

const char *swing_tag_name(const SwingTagNumbers *numbers, int h273) {
  while (numbers->gstreamer && numbers->h273 != h273) numbers++;
  return numbers->name;
}

SwingTags swing_tags_from_colorimetry(const char *colorimetry) {
  GstVideoColorimetry stated = {0};
  if (colorimetry) gst_video_colorimetry_from_string(&stated, colorimetry);
  SwingTags tags = {
      .matrix = to_h273(swing_matrix_numbers, stated.matrix),
      .primaries = to_h273(swing_primaries_numbers, stated.primaries),
      .transfer = to_h273(swing_transfer_numbers, stated.transfer),
      .range = stated.range == GST_VIDEO_COLOR_RANGE_UNKNOWN ? SWING_AUTO : stated.range == GST_VIDEO_COLOR_RANGE_0_255,
  };
  /* GStreamer has one number for both BT.601 matrices. */
  if (tags.matrix == SWING_TAG_MATRIX_BT601_625 && tags.primaries == SWING_TAG_PRIMARIES_BT601_525)
    tags.matrix = SWING_TAG_MATRIX_BT601_525;
  return tags;
}

GstVideoColorimetry swing_tags_to_colorimetry(SwingTags tags) {
  return (GstVideoColorimetry){
      .range = tags.range == SWING_TAG_RANGE_FULL ? GST_VIDEO_COLOR_RANGE_0_255 : GST_VIDEO_COLOR_RANGE_16_235,
      .matrix = to_gstreamer(swing_matrix_numbers, tags.matrix),
      .transfer = to_gstreamer(swing_transfer_numbers, tags.transfer),
      .primaries = to_gstreamer(swing_primaries_numbers, tags.primaries),
  };
}

static int siting_cosited(GstVideoChromaSite cosited) {
  for (int siting = 0;; siting++)
    if ((swing_chroma_sites[siting] & GST_VIDEO_CHROMA_SITE_COSITED) == cosited) return siting;
}

int swing_siting_from_chroma_site(const char *chroma_site) {
  GstVideoChromaSite site = chroma_site ? gst_video_chroma_site_from_string(chroma_site) : 0;
  return site ? siting_cosited(site & GST_VIDEO_CHROMA_SITE_COSITED) : SWING_AUTO;
}

bool swing_is_hdr(SwingTags tags) {
  return tags.transfer == SWING_TAG_TRANSFER_PQ || tags.transfer == SWING_TAG_TRANSFER_HLG;
}

/* R'G'B' always has the matrix `rgb`, and nothing else has. */
static void fit_matrix(SwingPicture *picture) {
  if (picture->format->family == SWING_PICTURE_RGB) picture->tags.matrix = SWING_TAG_MATRIX_RGB;
  else if (picture->tags.matrix == SWING_TAG_MATRIX_RGB) picture->tags.matrix = SWING_TAG_UNSPECIFIED;
}

static int scan_of(const GstVideoInfo *info) {
  if (!GST_VIDEO_INFO_IS_INTERLACED(info)) return SWING_SCAN_PROGRESSIVE;
  GstVideoFieldOrder order = GST_VIDEO_INFO_FIELD_ORDER(info);
  if (info->interlace_mode == GST_VIDEO_INTERLACE_MODE_MIXED || !order) return SWING_AUTO;
  return order == GST_VIDEO_FIELD_ORDER_TOP_FIELD_FIRST ? SWING_SCAN_TFF : SWING_SCAN_BFF;
}

void swing_scan_to_structure(int scan, GstStructure *structure) {
  bool interlaced = scan != SWING_SCAN_PROGRESSIVE;
  const char *order = scan == SWING_SCAN_TFF ? "top-field-first" : "bottom-field-first";
  gst_structure_set(structure, "interlace-mode", G_TYPE_STRING, interlaced ? "interleaved" : "progressive", NULL);
  if (interlaced) gst_structure_set(structure, "field-order", G_TYPE_STRING, order, NULL);
  else gst_structure_remove_field(structure, "field-order");
}

const char *swing_check_size(int width, int height) {
  if (MAX(width, height) <= SWING_LONGEST_SIDE) return NULL;
  return "a picture may be at most " G_STRINGIFY(SWING_LONGEST_SIDE) " pixels a side; scale or crop it";
}

const char *swing_picture_from_caps(SwingPicture *picture, const GstCaps *caps) {
  const GstStructure *structure = gst_caps_get_structure(caps, 0);
  const SwingPixelFormat *format = swing_pixel_format(gst_structure_get_string(structure, "format"));
  GstVideoInfo info;
  int width = 0, height = 0;
  gst_structure_get(structure, "width", G_TYPE_INT, &width, "height", G_TYPE_INT, &height, NULL);
  if (!format) return "this pixel format can only be passed through; put videoconvert first";
  if (!gst_caps_features_contains(gst_caps_get_features(caps, 0), GST_CAPS_FEATURE_MEMORY_SYSTEM_MEMORY))
    return "video outside system memory can only be passed through; download it first";
  const char *problem = swing_check_size(width, height);
  if (problem) return problem;
  if (!gst_video_info_from_caps(&info, caps)) return "the caps do not describe a whole picture";
  if (info.interlace_mode > GST_VIDEO_INTERLACE_MODE_MIXED)
    return "fields that are stored apart must be woven together first";

  /* GstVideoInfo would fill in defaults, and those are guesses. */
  *picture = (SwingPicture){
      .format = format,
      .width = width,
      .height = height,
      .tags = swing_tags_from_colorimetry(gst_structure_get_string(structure, "colorimetry")),
      .siting = swing_siting_from_chroma_site(gst_structure_get_string(structure, "chroma-site")),
      .scan = scan_of(&info),
  };
  fit_matrix(picture);
  return NULL;
}

static int bt601_for_height(int height) {
  return height >= SWING_FIRST_625_HEIGHT || height == SWING_625_FIELD_HEIGHT ? SWING_COLOUR_BT601_625
                                                                              : SWING_COLOUR_BT601_525;
}

int swing_standard_for_height(int height) {
  return height >= SWING_FIRST_HD_HEIGHT ? SWING_COLOUR_BT709 : bt601_for_height(height);
}

static const char *apply_colour(SwingPicture *picture, SwingOverrides named) {
  if (named.colour != SWING_AUTO) {
    SwingTags tags =
        swing_named_colours[named.colour == SWING_COLOUR_BT601 ? bt601_for_height(picture->height) : named.colour];
    if (named.colour == SWING_COLOUR_BT2020 && picture->format->depth > 10)
      tags.transfer = SWING_TAG_TRANSFER_BT2020_12;
    if (swing_is_hdr(picture->tags)) {
      if (named.colour != SWING_COLOUR_BT2020) return relabels_hdr;
      tags.transfer = picture->tags.transfer;
    }
    if (tags.range == SWING_AUTO) tags.range = picture->tags.range;
    picture->tags = tags;
    fit_matrix(picture);
  }
  if (named.range != SWING_AUTO) picture->tags.range = named.range;
  return NULL;
}

/* The standard with this matrix or these primaries, or else `fallback`. */
static const SwingTags *standard_with(int matrix, int primaries, int fallback) {
  static const int standards[] = {SWING_COLOUR_BT601_625, SWING_COLOUR_BT601_525, SWING_COLOUR_BT709,
                                  SWING_COLOUR_BT2020};
  for (size_t i = 0; i < G_N_ELEMENTS(standards); i++) {
    const SwingTags *standard = &swing_named_colours[standards[i]];
    if (standard->matrix == matrix || standard->primaries == primaries) return standard;
  }
  return &swing_named_colours[fallback];
}

static int usual_range(const SwingPixelFormat *format) {
  return format->family == SWING_PICTURE_YCBCR ? SWING_TAG_RANGE_LIMITED : SWING_TAG_RANGE_FULL;
}

const char *swing_picture_resolve(SwingPicture *picture, SwingOverrides from) {
  const char *problem = apply_colour(picture, from);
  if (problem) return problem;
  if (from.scan != SWING_AUTO) picture->scan = from.scan;
  if (from.siting != SWING_AUTO) picture->siting = from.siting;
  if (picture->siting == SWING_AUTO)
    picture->siting = from.colour == SWING_COLOUR_JPEG ? SWING_SITING_CENTER : SWING_SITING_LEFT;

  const int none = SWING_TAG_UNSPECIFIED, by_height = swing_standard_for_height(picture->height);
  const SwingTags *srgb = picture->format->family == SWING_PICTURE_RGB ? &swing_named_colours[SWING_COLOUR_SRGB] : NULL;
  SwingTags *tags = &picture->tags;
  if (tags->matrix == none)
    tags->matrix =
        swing_is_hdr(*tags) ? SWING_TAG_MATRIX_BT2020 : standard_with(none, tags->primaries, by_height)->matrix;
  if (tags->range == SWING_AUTO) tags->range = usual_range(picture->format);
  if (tags->primaries == none) tags->primaries = (srgb ?: standard_with(tags->matrix, none, by_height))->primaries;
  if (tags->transfer == none)
    tags->transfer = (srgb ?: standard_with(none, tags->primaries, SWING_COLOUR_BT709))->transfer;
  return NULL;
}

/* Chroma stays where it was along an axis that was subsampled already. Along any other it goes to `fresh`. */
static int kept_siting(const SwingPicture *picture, int fresh) {
  GstVideoChromaSite across = swing_chroma_sites[picture->format->across > 1 ? picture->siting : fresh];
  GstVideoChromaSite down = swing_chroma_sites[picture->format->down > 1 ? picture->siting : fresh];
  return siting_cosited((across & GST_VIDEO_CHROMA_SITE_H_COSITED) | (down & GST_VIDEO_CHROMA_SITE_V_COSITED));
}

const char *swing_picture_target(SwingPicture *picture, const SwingPixelFormat *format, SwingOverrides to) {
  int fresh = to.colour == SWING_COLOUR_JPEG ? SWING_SITING_CENTER : SWING_SITING_LEFT;
  picture->siting = to.siting == SWING_AUTO ? kept_siting(picture, fresh) : to.siting;
  if ((picture->format->family == SWING_PICTURE_RGB) != (format->family == SWING_PICTURE_RGB))
    picture->tags.range = usual_range(format);
  picture->format = format;
  fit_matrix(picture);
  const char *problem = apply_colour(picture, to);
  if (picture->tags.matrix == SWING_TAG_UNSPECIFIED) {
    bool wide = picture->tags.primaries == SWING_TAG_PRIMARIES_BT2020;
    int standard = wide ? SWING_COLOUR_BT2020 : swing_standard_for_height(picture->height);
    picture->tags.matrix = swing_named_colours[standard].matrix;
  }
  return problem;
}

const char *swing_picture_accept(SwingPicture *picture, SwingTags tags, int siting) {
  SwingTags *own = &picture->tags;
  if (tags.matrix == SWING_TAG_MATRIX_RGB && picture->format->family == SWING_PICTURE_YCBCR)
    return "a colorimetry with the RGB matrix, such as sRGB, does not describe Y'CbCr; set to=srgb instead";
  if (tags.transfer != SWING_TAG_UNSPECIFIED && tags.transfer != own->transfer &&
      (swing_is_hdr(tags) || swing_is_hdr(*own)))
    return relabels_hdr;

  if (tags.matrix != SWING_TAG_UNSPECIFIED && tags.matrix != SWING_TAG_MATRIX_RGB) own->matrix = tags.matrix;
  if (tags.primaries != SWING_TAG_UNSPECIFIED) own->primaries = tags.primaries;
  if (tags.transfer != SWING_TAG_UNSPECIFIED) own->transfer = tags.transfer;
  if (tags.range != SWING_AUTO) own->range = tags.range;
  if (siting != SWING_AUTO) picture->siting = siting;
  fit_matrix(picture);
  return NULL;
}

static int for_runtime(int tag) { return tag < 0 ? SWING_TAG_UNSPECIFIED : tag; }

SwingFormat swing_picture_format(const SwingPicture *picture) {
  return (SwingFormat){
      .pixel_format = picture->format->name,
      .matrix = for_runtime(picture->tags.matrix),
      .primaries = for_runtime(picture->tags.primaries),
      .transfer = for_runtime(picture->tags.transfer),
      .full_range = picture->tags.range == SWING_TAG_RANGE_FULL,
      .siting = picture->siting,
  };
}

SwingLimitSettings swing_picture_limits(const SwingPicture *picture, bool interlaced, SwingLimits limits) {
  return (SwingLimitSettings){
      .width = picture->width,
      .height = picture->height,
      .interlaced = interlaced,
      .format = swing_picture_format(picture),
      .limits = limits,
  };
}
