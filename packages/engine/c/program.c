#include "program.h"

#include <assert.h>
#include <string.h>

static int add_args(SwingProgram *program, const void *args, int bytes) {
  const int at = program->args_bytes;
  assert(at + bytes <= SWING_MOST_ARGS_BYTES);
  if (bytes > 0) memcpy(program->args + at, args, (size_t)bytes);
  program->args_bytes += bytes;
  return at;
}

static SwingStage *new_stage(SwingProgram *program) {
  assert(program->stage_count < SWING_MOST_STAGES);
  return &program->stages[program->stage_count++];
}

int swing_program_add_stream(SwingProgram *program, int across, int down, int bytes) {
  assert(program->stream_count < SWING_MOST_STAGES);
  program->streams[program->stream_count] = (SwingStream){SWING_SCRATCH, 0, across, down, bytes, 1, SWING_NONE};
  return program->stream_count++;
}

void swing_program_add_stage(SwingProgram *program, int kernel, const int *streams, const void *args, int args_bytes) {
  SwingStage *stage = new_stage(program);
  *stage = (SwingStage){.kernel = kernel, .args_at = add_args(program, args, args_bytes)};
  for (int row = 0; row < swing_kernels[kernel].row_count; row++) {
    stage->streams[row] = streams[row];
    stage->taps[row] = SWING_NONE;
  }
}

void swing_program_set_args(SwingProgram *program, const void *args, int args_bytes) {
  const SwingStage *stage = &program->stages[program->stage_count - 1];
  const int phases = stage->fields > 0 ? stage->fields * stage->phases : 1;
  for (int phase = 0; phase < phases; phase++) {
    memcpy(program->args + stage->args_at + phase * stage->args_bytes, args, (size_t)args_bytes);
  }
}

void swing_program_splice(SwingProgram *program, const SwingFragment *fragment, const int *ports, int *results) {
  const SwingGraph *graph = (const SwingGraph *)fragment->graph;
  const SwingStream *streams = (const SwingStream *)(graph + 1);
  const SwingStage *stages = (const SwingStage *)(streams + graph->stream_count);

  int numbers[SWING_MOST_STAGES];
  for (int index = 0; index < graph->stream_count; index++) {
    const SwingStream *stream = &streams[index];
    if (stream->place == SWING_PORT) {
      SwingStream *joined = &program->streams[numbers[index] = ports[stream->plane]];
      if (stream->depth > joined->depth) joined->depth = stream->depth;
      if (stream->margins != SWING_NONE) joined->margins = stream->margins;
    } else {
      program->streams[numbers[index] = swing_program_add_stream(program, 0, 0, 0)] = *stream;
    }
  }

  const int args_at = add_args(program, fragment->args, fragment->args_bytes);
  for (int index = 0; index < graph->stage_count; index++) {
    SwingStage *stage = new_stage(program);
    *stage = stages[index];
    stage->args_at += args_at;
    for (int row = 0; row < swing_kernels[stage->kernel].row_count; row++) {
      stage->streams[row] = numbers[stage->streams[row]];
    }
  }

  for (int index = 0; results && index < 4 && graph->results[index] != SWING_NONE; index++) {
    results[index] = numbers[graph->results[index]];
  }
}

static bool share_rows(const SwingProgram *program, const SwingStage *a, const SwingStage *b) {
  for (int in_a = 0; in_a < swing_kernels[a->kernel].row_count; in_a++) {
    for (int in_b = 0; in_b < swing_kernels[b->kernel].row_count; in_b++) {
      const SwingStream *x = &program->streams[a->streams[in_a]], *y = &program->streams[b->streams[in_b]];
      if (x == y || (x->place != SWING_SCRATCH && x->place == y->place && x->plane == y->plane)) return true;
    }
  }
  return false;
}

void swing_program_group_stages(const SwingProgram *program, int *groups) {
  for (int stage = 0; stage < program->stage_count; stage++) {
    groups[stage] = stage;
    for (int earlier = 0; earlier < stage; earlier++) {
      if (!share_rows(program, &program->stages[earlier], &program->stages[stage])) continue;
      const int joined = groups[earlier];
      for (int other = 0; other < stage; other++) {
        if (groups[other] == joined) groups[other] = stage;
      }
    }
  }
}
