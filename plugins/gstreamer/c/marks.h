/* A signal's shapes once the output is known: in pixels and codes. */
#ifndef SWING_MARKS_H
#define SWING_MARKS_H

#include "signals.h"

typedef struct {
  const SwingShape *shape;
  SwingEdges edges;
  int parity, from[3], to[3];
  /* Of a sweep, in 2^32ths of a turn. With u and v in pixels from the origin: start + linear u + across u² + down v².
   */
  int origin_x, origin_y;
  guint32 start, linear, across, down;
  bool shown;
} SwingMark;

/* An array of SwingMark for a canvas, or NULL if its matrix has no paint coding. */
GArray *swing_lay_out(const SwingSignalOutput *output, const SwingPicture *canvas);

/* Whether those of a shape's conditions hold that are on the time. */
bool swing_shown_at(const SwingShape *shape, guint64 frame, SwingFraction rate);

#endif
