/* Drives swing-limits.h from standard input, for the tests. Each case is a line of settings, then for each plane a line
 * with its stride and size, and its bytes. The answer is the levels as a line of JSON, then the planes, legalised twice
 * over: into a copy, and in place. Each plane is an allocation of exactly its own size, for a sanitiser to guard. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "swing-limits.h"

static void print_levels(SwingFrameLevels levels) {
  printf("{\"outOfGamut\":%u,\"components\":[", levels.out_of_gamut);
  for (int index = 0; index < levels.component_count; index++) {
    const SwingComponentLevels of = levels.components[index];
    printf("%s{\"min\":%d,\"max\":%d,\"beyondNominal\":%u,\"reserved\":%u,\"illegal\":%u}", index ? "," : "", of.min,
           of.max, of.beyond_nominal, of.reserved, of.illegal);
  }
  puts("]}");
}

int main(void) {
  char name[32];
  int width, height, interlaced, matrix, full, siting, limits, level, plane_count;
  while (scanf("%31s %d %d %d %d %d %d %d %d %d", name, &width, &height, &interlaced, &matrix, &full, &siting, &limits,
               &level, &plane_count) == 10) {
    SwingPlanes frames[2];
    size_t sizes[4];
    for (int plane = 0; plane < plane_count; plane++) {
      if (scanf("%td %zu", &frames[0].stride[plane], &sizes[plane]) != 2 || getchar() != '\n') return 1;
      if (fread(frames[0].data[plane] = malloc(sizes[plane]), 1, sizes[plane], stdin) != sizes[plane]) return 1;
      frames[1].data[plane] = memcpy(malloc(sizes[plane]), frames[0].data[plane], sizes[plane]);
      frames[1].stride[plane] = frames[0].stride[plane];
    }
    const SwingFormat format = {name, matrix, 2, 2, full, (SwingSiting)siting};
    const SwingLimitSettings settings = {width, height, interlaced, format, (SwingLimits)limits, (SwingCpuLevel)level};
    const char *problem;
    SwingAnalyser *analyser = swing_analyser_new(&settings, &problem);
    SwingLegalizer *legalizer = analyser ? swing_legalizer_new(&settings, &problem) : NULL;
    if (!legalizer) {
      fputs(problem, stderr);
      _Exit(1);
    }
    print_levels(swing_analyser_run(analyser, &frames[0]));
    swing_legalizer_run(legalizer, &frames[0], &frames[1]);
    swing_legalizer_run(legalizer, &frames[0], &frames[0]);
    for (int frame = 0; frame < 2; frame++) {
      for (int plane = 0; plane < plane_count; plane++) {
        fwrite(frames[frame].data[plane], 1, sizes[plane], stdout);
        free(frames[frame].data[plane]);
      }
    }
    swing_analyser_free(analyser);
    swing_legalizer_free(legalizer);
  }
  return 0;
}
