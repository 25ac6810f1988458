#ifndef SWING_COMPOSER_H
#define SWING_COMPOSER_H

#include "tables.h"

/* One end of a conversion, as places in the tables. */
typedef struct {
  const SwingLayout *layout;
  int space, chroma_grid, primaries, transfer;
} SwingSide;

/* What the core calls a plan. Its arithmetic is in the tables. */
typedef struct {
  SwingSide from, to;
  SwingChromaFilter chroma_filter;
  bool interlaced, through_light;
} SwingPlan;

/* Whether every colour code would come out as it went in. */
bool swing_plan_only_repacks(const SwingPlan *plan);

/* Fills an empty program with the stages that serve any plan. */
void swing_compose(const SwingPlan *plan, SwingProgram *program);

#endif
