/* Caps in the core's terms, and the rules of `studioswing convert` for what they leave unsaid. */
#ifndef SWING_PICTURE_H
#define SWING_PICTURE_H

#include "pixel-formats.h"
#include "swing-limits.h"

/* Tags are H.273 code points, and a value that only GStreamer has is minus its number there. */
typedef struct {
  int matrix, primaries, transfer, range;
} SwingTags;

typedef struct {
  const SwingPixelFormat *format;
  int width, height;
  SwingTags tags;
  int siting;
  /* SWING_AUTO where it is left to each buffer's flags. */
  int scan;
} SwingPicture;

/* The properties `from`, `from-range`, `from-siting` and `from-scan`; or `to`, `range` and `siting`. */
typedef struct {
  int colour, range, siting, scan;
} SwingOverrides;

/* Generated. A list of tags ends with a GStreamer number of 0. */
typedef struct {
  int h273, gstreamer;
  const char *name;
} SwingTagNumbers;
extern const SwingTagNumbers swing_matrix_numbers[], swing_primaries_numbers[], swing_transfer_numbers[];
extern const SwingTags swing_named_colours[];
extern const GstVideoChromaSite swing_chroma_sites[SWING_SITING_COUNT];

const char *swing_tag_name(const SwingTagNumbers *numbers, int h273);
SwingTags swing_tags_from_colorimetry(const char *colorimetry);
GstVideoColorimetry swing_tags_to_colorimetry(SwingTags tags);
int swing_siting_from_chroma_site(const char *chroma_site);
bool swing_is_hdr(SwingTags tags);

/* Those that can fail return NULL, or else a constant sentence that says what is wrong. */

const char *swing_check_size(int width, int height);

/* What fixed caps state, and no more. */
const char *swing_picture_from_caps(SwingPicture *picture, const GstCaps *caps);

/* Applies the overrides, and then guesses what is still unknown, as players would. */
const char *swing_picture_resolve(SwingPicture *picture, SwingOverrides from);

/* What a resolved picture becomes in another pixel format. What `to` does not name stays as it was. */
const char *swing_picture_target(SwingPicture *picture, const SwingPixelFormat *format, SwingOverrides to);

/* Takes on what caps state of the colour and siting. What they leave unsaid stays as it was. */
const char *swing_picture_accept(SwingPicture *picture, SwingTags tags, int siting);

/* The standard that players assume at this height, as an index into `swing_named_colours`. */
int swing_standard_for_height(int height);

/* Writes the fields that say how the picture is scanned. */
void swing_scan_to_structure(int scan, GstStructure *structure);

SwingFormat swing_picture_format(const SwingPicture *picture);
SwingLimitSettings swing_picture_limits(const SwingPicture *picture, bool interlaced, SwingLimits limits);

#endif
