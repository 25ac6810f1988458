/* What the build tabulates from the core's plans, so that C can put any conversion together without doing colour
 * arithmetic of its own. src/native/tables writes the contents. */
#ifndef SWING_TABLES_H
#define SWING_TABLES_H

#include "program.h"

__extension__ typedef __int128 SwingInteger;

/* Grid 0 has a sample for every pixel. */
typedef struct {
  int across, down;
} SwingGrid;

typedef struct {
  const char *name;
  bool is_rgb, is_grey, has_alpha;
  int depth, depth_index;
  int chroma_grid[SWING_SITING_COUNT];
  /* By component: the plane that holds its codes and nothing else, or SWING_NONE. */
  int own_plane[4];
  /* `write` goes by plane. */
  const SwingFragment *read, *write[4], *copy;
} SwingLayout;

/* What a row is held in, by its size in bytes. */
typedef enum { SWING_NARROW = 2, SWING_SINGLE = 4, SWING_DOUBLE = 8 } SwingLanes;

/* One pass of a filter. From inputs of 0 to 1, its sums run from `least` to `most`. */
typedef struct {
  bool is_down;
  int factor, gain_bits, least, most;
  /* By the logarithm of the bytes that it reads, and then by the lanes of its sums or the slots of its codes. Their
   * ports are the input and the output. One is NULL where the input must be widened. */
  const SwingFragment *to_sums[4][3], *to_codes[2][2];
} SwingPass;

/* The filters between two grids. The passes end with NULL. */
typedef struct {
  int gain_bits;
  const SwingPass *passes[5];
} SwingResampling;

/* One output component: floor((constant + weights . inputs) / denominator). */
typedef struct {
  bool moves_codes_only;
  SwingInteger denominator, constant, weights[3];
} SwingSum;

/* A matrix (or grey) at one range and depth. `decode` and `encode` are arguments of the light kernels. */
typedef struct {
  int min_code, max_code;
  double decode[12];
  float encode[12];
} SwingSpace;

typedef struct {
  bool same;
  double matrix[9];
} SwingGamut;

/* Transfers with the same `display` are shown alike. */
typedef struct {
  bool ordinary, hdr, has_curve, has_toe;
  int display;
  double to_light[4];
  float to_signal[4];
} SwingTransfer;

/* A whole program for one of the common conversions. */
typedef struct {
  int16_t from_layout, from_space, from_grid, to_layout, to_space, to_grid, chroma_filter, interlaced;
} SwingShortcutKey;

typedef struct {
  SwingShortcutKey key;
  const SwingFragment *program;
} SwingShortcut;

extern const SwingGrid swing_grids[SWING_GRID_COUNT];
extern const SwingLayout swing_layouts[SWING_LAYOUT_COUNT];
extern const SwingResampling swing_resamplings[SWING_GRID_COUNT][SWING_GRID_COUNT][SWING_CHROMA_FILTER_COUNT][2];

/* By H.273 number: the matrix's place in `swing_space_at`, or SWING_NONE. */
extern const int swing_matrix_places[SWING_CODE_POINTS];
/* By matrix place, full range and depth index: a place in `swing_spaces`. */
extern const int swing_space_at[][2][4];
extern const SwingSpace swing_spaces[SWING_SPACE_COUNT];
/* By input space, output space and output component: a place in `swing_sums`. */
extern const uint16_t swing_sum_at[SWING_SPACE_COUNT][SWING_SPACE_COUNT][3];
extern const SwingSum swing_sums[];

/* By H.273 number. A gamut is NULL where there is no way from the one to the other. */
extern const bool swing_ordinary_primaries[SWING_CODE_POINTS];
extern const SwingGamut *const swing_gamuts[SWING_CODE_POINTS][SWING_CODE_POINTS];
extern const SwingTransfer swing_transfers[SWING_CODE_POINTS];

extern const SwingShortcut swing_shortcuts[SWING_SHORTCUT_COUNT];

/* Kernels. Their indexes are, as far as each has them: the count of terms less one, the count of limbs less one,
 * whether it reads the wider of its two kinds of row, and whether it writes words or its curve has a toe. */
extern const int swing_narrow_mix_kernels[3][SWING_MOST_NARROW_LIMBS][2][2], swing_double_mix_kernels[3][2];
extern const int swing_shift_kernels[2][2], swing_round_kernels[2], swing_fill_kernel;
extern const int swing_to_singles_kernels[2], swing_to_doubles_kernel;
extern const int swing_to_light_kernels[2][2], swing_to_signal_kernels[2];
/* By the count of terms less one. */
extern const int swing_most_narrow_limbs[3];

#endif
