/* The core's signals and systems as C data. The types are explained in its signal.ts and systems.ts. */
#ifndef SWING_SIGNALS_H
#define SWING_SIGNALS_H

#include "picture.h"

typedef struct {
  int left, top, right, bottom;
} SwingEdges;

typedef struct {
  /* A SWING_VARIABLE. The clocks come last. */
  int of;
  /* The period is 0 where there is none. */
  gint64 period, from, to;
} SwingCondition;

typedef struct {
  bool is_codes;
  int values[3];
} SwingPaint;

typedef enum { SWING_BOX, SWING_RAMP, SWING_DISC, SWING_STENCIL, SWING_SWEEP, SWING_SAMPLES } SwingFigure;

typedef struct {
  SwingFigure figure;
  /* A figure of one colour has it in both. */
  SwingPaint from, to;
  /* A stencil's rows, ending with NULL. */
  const char *const *rows;
  /* Of a sweep. A zone plate has 0 pixels. */
  int cycles, pixels;
  const guint8 *samples[3];

  bool has_area, snap;
  SwingEdges area, nudge;
  /* Raster lines count from 1, so 0 is none. */
  int first_line, last_line;
  int parity;
  const SwingCondition *when;
  int conditions;
} SwingShape;

typedef enum { SWING_NOT_NATIVE, SWING_NATIVE_CONVERTIBLE, SWING_NATIVE_ONLY } SwingNative;

typedef struct {
  /* A bit for each system in which it is defined, or 0 if it can be drawn at any size. */
  guint64 systems;
  /* The reason to refuse any other. */
  const char *where_defined;
  SwingNative native;
  bool filter_chroma;
  int grid_width, grid_height;
  /* The first is the black that covers everything. */
  const SwingShape *shapes;
  int shape_count;
} SwingSignal;

typedef struct {
  int num, den;
} SwingFraction;

typedef struct {
  int height, scan;
  /* Which of the system's active lines, counted down the screen, the top row holds. */
  int top_place;
} SwingStoredPicture;

typedef struct {
  int colour, width, total_lines;
  SwingFraction rate;
  int fields, first_field[2], first_active_lines[2];
  /* The usual one first. The list ends with a height of 0. */
  const SwingStoredPicture *pictures;
  /* By SWING_ASPECT, with 0 for one that the system does not have. */
  SwingFraction usual_sample_aspect, sample_aspects[SWING_ASPECT_COUNT];
} SwingSystem;

/* How to code a paint in one matrix, range and depth. */
typedef struct {
  int matrix, range, depth, least, most;
  struct {
    gint64 weights[3], offset, denominator;
  } rows[3];
} SwingPaintCoding;

/* Generated. The list of codings ends with a depth of 0. */
extern const SwingSignal swing_signals[];
extern const SwingSystem swing_systems[SWING_SYSTEM_COUNT];
extern const SwingFraction swing_aspects[SWING_ASPECT_COUNT];
extern const SwingPaintCoding swing_paint_codings[];
extern const int swing_sine_table[];

/* What is to be made. */
typedef struct {
  const SwingSignal *signal;
  /* As a studio would carry it, and as it goes out. */
  SwingPicture studio, picture;
  SwingFraction rate, sample_aspect;
  /* Both are NULL unless the picture is one of a system's own. */
  const SwingSystem *system;
  const SwingStoredPicture *stored;
} SwingSignalOutput;

#endif
