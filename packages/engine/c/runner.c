/* Runs a program on the host's own memory. It asks for rows as src/wasm/calls.ts does. */
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "crew.h"
#include "program.h"

enum { MOST_DEPTH = 8, MOST_THREADS = 64, CACHE_LINE = 64 };
/* A slice's rows are handed out in bands. A band starts on a row of every plane. */
enum { BAND_ROWS = 8 };

typedef struct Maker Maker;

/* A stream, at one size and for one thread. */
typedef struct {
  uint8_t *base;
  ptrdiff_t stride;
  int slot_mask, last_row, row_bytes;
  bool in_frame;
  SwingKernelCode *margins;
  Maker *maker;
} Rows;

/* A stage, likewise. */
struct Maker {
  const SwingStage *stage;
  const SwingKernel *kernel;
  SwingKernelCode *code;
  const uint8_t *args;
  Rows *rows[SWING_MOST_ROWS];
  /* The items in a row, and how many of them make whole blocks that stay inside the frame. */
  size_t count, direct_count;
  /* Where the row's last block can start so as to end with the row, or SWING_NONE. */
  int last_block;
  int slot_mask, held[MOST_DEPTH];
};

/* One thread's memory, and the rows that it starts on. */
typedef struct {
  const SwingProgram *program;
  uint8_t *scratch;
  Rows rows[SWING_MOST_STAGES];
  Maker makers[SWING_MOST_STAGES];
  uint8_t bounce[SWING_MOST_ROWS][SWING_OVERRUN];
  int first_row, end_row;
  atomic_int next_row;
  char apart_from_next_slice[CACHE_LINE];
} Slice;

/* A stage that writes the output, once in every 2 ^ `row_shift` rows of the picture. */
typedef struct {
  int stage, row_shift;
} Writer;

struct SwingRunner {
  SwingProgram program;
  /* Writers that share nothing go in different sweeps, since memory is faster with fewer planes in use at once. */
  Writer writers[SWING_MOST_STAGES];
  int sweep_count, sweep_starts[SWING_MOST_STAGES + 1];
  SwingCrew *crew;
  int slice_count;
  Slice slices[];
};

static int min(int a, int b) { return a < b ? a : b; }
static int max(int a, int b) { return a > b ? a : b; }
static int divide_up(int value, int by) { return (value + by - 1) / by; }

static uint8_t *row_at(const Rows *rows, int y) { return rows->base + (y & rows->slot_mask) * rows->stride; }

/* A row's last block would run past the frame's row, so it moves back, and makes some items a second time. */
static void overlap_row(const Maker *maker, uint8_t *const *starts, const uint8_t *args) {
  uint8_t *lasts[SWING_MOST_ROWS];
  for (int row = 0; row < maker->kernel->row_count; row++)
    lasts[row] = starts[row] + maker->last_block * maker->kernel->item_bytes[row];
  maker->code(lasts, args, 1);
}

/* Where it cannot move back, it works on copies. */
static void finish_row(Slice *slice, const Maker *maker, uint8_t *const *starts, const uint8_t *args) {
  const SwingKernel *kernel = maker->kernel;
  uint8_t *rests[SWING_MOST_ROWS], *used[SWING_MOST_ROWS];
  size_t lengths[SWING_MOST_ROWS];
  for (int row = 0; row < kernel->row_count; row++) {
    const size_t done = maker->direct_count * (size_t)kernel->item_bytes[row];
    used[row] = rests[row] = starts[row] + done;
    lengths[row] = (size_t)maker->rows[row]->row_bytes - done;
    if (!maker->rows[row]->in_frame) continue;
    used[row] = slice->bounce[row];
    if (row < kernel->input_count) memcpy(used[row], rests[row], lengths[row]);
  }
  maker->code(used, args, maker->count - maker->direct_count);
  for (int row = kernel->input_count; row < kernel->row_count; row++) {
    if (used[row] != rests[row]) memcpy(rests[row], used[row], lengths[row]);
  }
}

static void make_row(Slice *slice, Maker *maker, int y) {
  const SwingStage *stage = maker->stage;
  const SwingKernel *kernel = maker->kernel;
  const uint8_t *args = maker->args;

  /* Fields and phases come in powers of two. */
  const int field_bits = stage->fields >> 1, field = y & field_bits;
  int window = 0;
  if (stage->fields > 0) {
    const int in_field = y >> field_bits, phase = field * stage->phases + (in_field & (stage->phases - 1));
    window = (in_field >> (stage->phases >> 1)) * stage->step + stage->first[phase];
    args += phase * stage->args_bytes;
  }

  uint8_t *starts[SWING_MOST_ROWS];
  for (int row = 0; row < kernel->input_count; row++) {
    const Rows *rows = maker->rows[row];
    int wanted = y;
    if (stage->taps[row] != SWING_NONE) {
      wanted = (max(0, min(window + stage->taps[row], (rows->last_row - field) >> field_bits)) << field_bits) + field;
    }
    wanted = min(wanted, rows->last_row);
    if (rows->maker && rows->maker->held[wanted & rows->slot_mask] != wanted) make_row(slice, rows->maker, wanted);
    starts[row] = row_at(rows, wanted);
  }
  for (int row = kernel->input_count; row < kernel->row_count; row++) starts[row] = row_at(maker->rows[row], y);

  maker->code(starts, args, maker->direct_count);
  if (maker->last_block != SWING_NONE) overlap_row(maker, starts, args);
  else if (maker->direct_count < maker->count) finish_row(slice, maker, starts, args);

  for (int row = kernel->input_count; row < kernel->row_count; row++) {
    const Rows *rows = maker->rows[row];
    if (rows->margins) rows->margins((uint8_t *[]){starts[row], starts[row] + rows->row_bytes}, NULL, 1);
  }
  maker->held[y & maker->slot_mask] = y;
}

static void make_band(const SwingRunner *runner, Slice *slice, int first_row, int end_row) {
  for (const int *sweep = runner->sweep_starts; sweep < runner->sweep_starts + runner->sweep_count; sweep++) {
    for (int y = first_row; y < end_row; y++) {
      for (const Writer *writer = runner->writers + sweep[0]; writer < runner->writers + sweep[1]; writer++) {
        const int row = y >> writer->row_shift;
        if (row << writer->row_shift == y) make_row(slice, &slice->makers[writer->stage], row);
      }
    }
  }
}

/* Makes the rows of one slice, and then whatever the other threads have not yet taken of theirs. */
static void run_slice(void *data, int member) {
  SwingRunner *runner = data;
  Slice *slice = &runner->slices[member];
  for (Maker *maker = slice->makers; maker < slice->makers + runner->program.stage_count; maker++) {
    memset(maker->held, SWING_NONE, sizeof maker->held);
  }
  for (int turn = 0; turn < runner->slice_count; turn++) {
    Slice *owner = &runner->slices[(member + turn) % runner->slice_count];
    const int band_rows = runner->slice_count == 1 ? owner->end_row : BAND_ROWS;
    for (int first; (first = atomic_fetch_add(&owner->next_row, band_rows)) < owner->end_row;) {
      make_band(runner, slice, first, min(first + band_rows, owner->end_row));
    }
  }
}

static void plan_sweeps(SwingRunner *runner) {
  const SwingProgram *program = &runner->program;
  int groups[SWING_MOST_STAGES], writer_count = 0;
  swing_program_group_stages(program, groups);
  for (int group = 0; group < program->stage_count; group++) {
    for (int index = 0; index < program->stage_count; index++) {
      const SwingStage *stage = &program->stages[index];
      const SwingStream *output = &program->streams[stage->streams[swing_kernels[stage->kernel].input_count]];
      if (groups[index] != group || output->place != SWING_OUTPUT) continue;
      runner->writers[writer_count++] = (Writer){index, __builtin_ctz((unsigned)output->down)};
    }
    if (writer_count > runner->sweep_starts[runner->sweep_count])
      runner->sweep_starts[++runner->sweep_count] = writer_count;
  }
}

static void prepare_maker(Slice *slice, int index, SwingKernelSet set) {
  const SwingProgram *program = slice->program;
  const SwingStage *stage = &program->stages[index];
  const SwingKernel *kernel = &swing_kernels[stage->kernel];
  const int last = kernel->row_count - 1, block = kernel->block * set.vector_bytes / 16;
  const int count = divide_up(slice->rows[stage->streams[last]].row_bytes, kernel->item_bytes[last]);

  Maker *maker = &slice->makers[index];
  *maker = (Maker){
      .stage = stage, .kernel = kernel, .code = set.code[stage->kernel], .args = program->args + stage->args_at};
  int direct_count = count;
  /* Some kernels take their items in twos. */
  bool can_overlap = count > block && count % 2 == 0;
  for (int row = 0; row <= last; row++) {
    Rows *rows = maker->rows[row] = &slice->rows[stage->streams[row]];
    /* A running total stays in place, so it cannot be overrun. */
    if (rows->in_frame && kernel->item_bytes[row] > 0) {
      direct_count = min(direct_count, rows->row_bytes / kernel->item_bytes[row] / block * block);
    }
    can_overlap &= !rows->in_frame || rows->row_bytes == count * kernel->item_bytes[row];
    if (row < kernel->input_count) continue;
    rows->maker = maker;
    maker->slot_mask |= program->streams[stage->streams[row]].depth - 1;
  }
  maker->count = (size_t)count;
  maker->direct_count = (size_t)direct_count;
  maker->last_block = can_overlap && direct_count < count ? count - block : SWING_NONE;
}

static bool prepare_slice(Slice *slice, int width, int height, SwingKernelSet set) {
  const SwingProgram *program = slice->program;
  for (int index = 0; index < program->stream_count; index++) {
    const SwingStream *stream = &program->streams[index];
    slice->rows[index] = (Rows){
        .slot_mask = -1,
        .last_row = divide_up(height, stream->down) - 1,
        .row_bytes = divide_up(width, stream->across) * stream->bytes,
        .in_frame = stream->place != SWING_SCRATCH,
        .margins = stream->margins == SWING_NONE ? NULL : set.code[stream->margins],
    };
  }
  for (int index = 0; index < program->stage_count; index++) prepare_maker(slice, index, set);

  size_t starts[SWING_MOST_STAGES], bytes = CACHE_LINE;
  for (int index = 0; index < program->stream_count; index++) {
    Rows *rows = &slice->rows[index];
    starts[index] = bytes + SWING_MARGIN;
    if (rows->in_frame) continue;
    rows->slot_mask = rows->maker->slot_mask;
    rows->stride = SWING_MARGIN + divide_up(rows->row_bytes, CACHE_LINE) * CACHE_LINE + SWING_OVERRUN;
    bytes += (size_t)(rows->stride * (rows->slot_mask + 1));
  }
  if (!(slice->scratch = aligned_alloc(CACHE_LINE, bytes))) return false;
  memset(slice->scratch, 0, bytes);
  for (int index = 0; index < program->stream_count; index++) {
    if (!slice->rows[index].in_frame) slice->rows[index].base = slice->scratch + starts[index];
  }
  return true;
}

bool swing_cpu_has(SwingCpuLevel level) { return swing_kernel_set(level).code != NULL; }

const char *swing_cannot_run(int width, int height, SwingCpuLevel level) {
  if (min(width, height) < 1 || max(width, height) > SWING_MAX_DIMENSION) return "The picture is empty, or too large.";
  return swing_cpu_has(level) ? NULL : "This CPU does not have the instructions that were asked for.";
}

SwingRunner *swing_runner_new(const SwingProgram *program, int width, int height, SwingCpuLevel level, int threads) {
  const SwingKernelSet set = swing_kernel_set(level);
  const int shares = max(1, min(min(threads, MOST_THREADS), height / BAND_ROWS));
  const int slice_rows = divide_up(height, shares * BAND_ROWS) * BAND_ROWS;
  const int slice_count = divide_up(height, slice_rows);
  SwingRunner *runner = set.code ? calloc(1, sizeof *runner + (size_t)slice_count * sizeof(Slice)) : NULL;
  if (!runner) return NULL;

  runner->program = *program;
  runner->slice_count = slice_count;
  plan_sweeps(runner);
  bool is_ready = true;
  for (int index = 0; is_ready && index < slice_count; index++) {
    Slice *slice = &runner->slices[index];
    slice->program = &runner->program;
    slice->first_row = index * slice_rows;
    slice->end_row = min(height, slice->first_row + slice_rows);
    is_ready = prepare_slice(slice, width, height, set);
  }
  if (is_ready && (runner->crew = swing_crew_new(slice_count, run_slice, runner))) return runner;
  swing_runner_free(runner);
  return NULL;
}

static void attach_frames(Slice *slice, const SwingPlanes *input, const SwingPlanes *output) {
  for (int index = 0; index < slice->program->stream_count; index++) {
    const SwingStream *stream = &slice->program->streams[index];
    if (stream->place == SWING_SCRATCH) continue;
    const SwingPlanes *frame = stream->place == SWING_INPUT ? input : output;
    slice->rows[index].base = frame->data[stream->plane];
    slice->rows[index].stride = frame->stride[stream->plane];
  }
}

void swing_runner_run(SwingRunner *runner, const SwingPlanes *input, const SwingPlanes *output) {
  for (Slice *slice = runner->slices; slice < runner->slices + runner->slice_count; slice++) {
    attach_frames(slice, input, output);
    slice->next_row = slice->first_row;
  }
  swing_crew_run(runner->crew);
}

void swing_runner_free(SwingRunner *runner) {
  if (!runner) return;
  swing_crew_free(runner->crew);
  for (int index = 0; index < runner->slice_count; index++) free(runner->slices[index].scratch);
  free(runner);
}
