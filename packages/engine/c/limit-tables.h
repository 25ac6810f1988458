/* What the build tabulates for the legaliser and the analyser. src/native/tables/limit-tables.ts writes the contents.
 */
#ifndef SWING_LIMIT_TABLES_H
#define SWING_LIMIT_TABLES_H

#include "swing-limits.h"
#include "tables.h"

/* The format that holds a pixel format's samples with one component to a plane, and the plane of each. */
typedef struct {
  int layout, planes[4];
} SwingPlanarTwin;

/* The two chroma rows that a luma row lies between, counted within its field. */
typedef struct {
  int first, last;
  int32_t taps[2];
} SwingRowPhase;

/* The legaliser's kernels for one grid of chroma, by whether samples are deep; and its phases, by interlace. */
typedef struct {
  int bound[2], examine[2];
  struct {
    int fields, phases;
    SwingRowPhase of[SWING_MOST_PHASES];
  } down[2];
} SwingChromaRecipe;

/* The kernels' arguments for one space and one set of limits. Those of the analysis replace the last of its program's.
 */
typedef struct {
  const int32_t *clip[4], *bound, *examine, *desaturate, *analysis;
  int analysis_bytes;
} SwingLimitArguments;

extern const SwingPlanarTwin swing_planar_twins[SWING_LAYOUT_COUNT];
extern const SwingChromaRecipe swing_chroma_recipes[SWING_GRID_COUNT];
extern const SwingLimitArguments swing_limit_arguments[SWING_SPACE_COUNT][SWING_LIMITS_COUNT];
/* By whether samples are deep. */
extern const int swing_clip_kernels[2], swing_desaturate_kernels[2], swing_repeat_pairs_kernel;
/* By pixel format, siting and interlace. Their ports are the components' codes. */
extern const SwingFragment *const swing_analyses[SWING_LAYOUT_COUNT][SWING_SITING_COUNT][2];
extern const double swing_r103_share;

typedef struct {
  const SwingLayout *layout;
  const SwingLimitArguments *arguments;
} SwingLimitEntry;

/* Looks settings up, and returns what stands in the way, if anything does. */
const char *swing_find_limits(const SwingLimitSettings *settings, SwingLimitEntry *entry);

#endif
