/* Runs the program of src/analysis, and adds up its totals. */
#include <stdlib.h>
#include <string.h>

#include "limit-tables.h"

enum { VECTOR = 64 };

/* As src/analysis/totals.ts lays them out. */
typedef struct {
  uint16_t inverted_min[VECTOR / 2], max[VECTOR / 2];
  uint32_t beyond_nominal[VECTOR / 4], reserved[VECTOR / 4], illegal[VECTOR / 4], out_of_gamut[VECTOR / 4];
} Totals;

_Static_assert(sizeof(Totals) == SWING_TOTALS_BYTES, "the totals differ from those of the kernels");

struct SwingAnalyser {
  SwingRunner *runner;
  int component_count;
  double most_outside;
};

static SwingRunner *new_runner(const SwingLimitSettings *settings, SwingLimitEntry entry) {
  SwingProgram *program = calloc(1, sizeof *program);
  if (!program) return NULL;
  int codes[4];
  swing_program_splice(program, entry.layout->read, NULL, codes);
  swing_program_splice(program,
                       swing_analyses[entry.layout - swing_layouts][settings->format.siting][settings->interlaced],
                       codes, NULL);
  const int bytes = entry.arguments->analysis_bytes;
  memcpy(program->args + program->args_bytes - bytes, entry.arguments->analysis, (size_t)bytes);
  /* Threads would share the totals. */
  SwingRunner *runner = swing_runner_new(program, settings->width, settings->height, settings->cpu_level, 1);
  free(program);
  return runner;
}

SwingAnalyser *swing_analyser_new(const SwingLimitSettings *settings, const char **problem) {
  SwingLimitEntry entry;
  if ((*problem = swing_find_limits(settings, &entry))) return NULL;
  SwingAnalyser *analyser = malloc(sizeof *analyser);
  if (analyser && (analyser->runner = new_runner(settings, entry))) {
    analyser->component_count = entry.layout->is_grey ? 1 : 3;
    analyser->most_outside = swing_r103_share * settings->width * settings->height;
    return analyser;
  }
  free(analyser);
  *problem = SWING_NO_MEMORY;
  return NULL;
}

static int greatest(const uint16_t *lanes) {
  int most = 0;
  for (int lane = 0; lane < VECTOR / 2; lane++) most = lanes[lane] > most ? lanes[lane] : most;
  return most;
}

static uint32_t sum(const uint32_t *lanes) {
  uint32_t total = 0;
  for (int lane = 0; lane < VECTOR / 4; lane++) total += lanes[lane];
  return total;
}

SwingFrameLevels swing_analyser_run(SwingAnalyser *analyser, const SwingPlanes *frame) {
  Totals totals[3] = {0};
  const SwingPlanes output = {.data = {(uint8_t *)&totals[0], (uint8_t *)&totals[1], (uint8_t *)&totals[2]}};
  swing_runner_run(analyser->runner, frame, &output);

  SwingFrameLevels levels = {.component_count = analyser->component_count, .out_of_gamut = sum(totals[0].out_of_gamut)};
  levels.is_out_of_gamut = levels.out_of_gamut > analyser->most_outside;
  for (int index = 0; index < levels.component_count; index++) {
    const Totals *total = &totals[index];
    const SwingComponentLevels component = levels.components[index] = (SwingComponentLevels){
        UINT16_MAX - greatest(total->inverted_min),
        greatest(total->max),
        sum(total->beyond_nominal),
        sum(total->reserved),
        sum(total->illegal),
    };
    levels.has_illegal_levels |= component.illegal > analyser->most_outside;
    levels.has_reserved_codes |= component.reserved > 0;
  }
  return levels;
}

void swing_analyser_free(SwingAnalyser *analyser) {
  if (analyser) swing_runner_free(analyser->runner);
  free(analyser);
}
