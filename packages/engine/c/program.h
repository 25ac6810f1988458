/* Programs as C holds them. The ideas and their names are those of src/program/program.ts, and the words that the build
 * or Node hands over are those of src/native/program-words.ts. */
#ifndef SWING_PROGRAM_H
#define SWING_PROGRAM_H

#include "swing.h"
/* Generated: the sizes that both languages must agree on. */
#include "swing-sizes.h"

typedef void SwingKernelCode(uint8_t *const *rows, const uint8_t *args, size_t count);

typedef struct {
  const char *name;
  int input_count, row_count;
  /* Items in a block, for each 16 bytes of a vector. */
  int block;
  int item_bytes[SWING_MOST_ROWS];
} SwingKernel;

typedef struct {
  int vector_bytes;
  SwingKernelCode *const *code;
} SwingKernelSet;

extern const SwingKernel swing_kernels[];
extern const int swing_kernel_count;

/* The kernels of a level that this CPU has, or else a set whose code is NULL. */
SwingKernelSet swing_kernel_set(SwingCpuLevel level);

/* A port stands for a stream of the program that a fragment is spliced into. */
enum { SWING_SCRATCH, SWING_INPUT, SWING_OUTPUT, SWING_PORT };
enum { SWING_NONE = -1 };

typedef struct {
  int32_t place, plane, across, down, bytes, depth, margins;
} SwingStream;

typedef struct {
  int32_t kernel, args_at, args_bytes;
  /* The vertical filter. Without one, `fields` is 0. */
  int32_t fields, phases, step, first[SWING_MOST_PHASES];
  int32_t streams[SWING_MOST_ROWS], taps[SWING_MOST_ROWS];
} SwingStage;

/* A whole program or a piece of one. Its streams and then its stages follow it in memory. */
typedef struct {
  int32_t stream_count, stage_count, results[4];
} SwingGraph;

typedef struct {
  const int32_t *graph, *args;
  int args_bytes;
} SwingFragment;

typedef struct {
  int stream_count, stage_count, args_bytes;
  SwingStream streams[SWING_MOST_STAGES];
  SwingStage stages[SWING_MOST_STAGES];
  uint8_t args[SWING_MOST_ARGS_BYTES];
} SwingProgram;

/* Adds a fragment whose ports are the streams `ports`, and writes its four results to `results`. Either may be NULL. */
void swing_program_splice(SwingProgram *program, const SwingFragment *fragment, const int *ports, int *results);

/* Adds a scratch stream, and returns its number. */
int swing_program_add_stream(SwingProgram *program, int across, int down, int bytes);

/* Adds a stage that works row for row on `streams`: the kernel's inputs, then its outputs. */
void swing_program_add_stage(SwingProgram *program, int kernel, const int *streams, const void *args, int args_bytes);

/* Replaces the start of the last stage's arguments, for each phase of its filter. */
void swing_program_set_args(SwingProgram *program, const void *args, int args_bytes);

/* Gives each stage a number below the count of stages. Those that are joined by streams or planes get the same one. */
void swing_program_group_stages(const SwingProgram *program, int *groups);

typedef struct SwingRunner SwingRunner;

#define SWING_NO_MEMORY "There is not enough memory."

/* Returns why no program can run at this size and level, or NULL. */
const char *swing_cannot_run(int width, int height, SwingCpuLevel level);

/* Returns NULL if memory runs out, or if the CPU lacks the level. The program is copied. */
SwingRunner *swing_runner_new(const SwingProgram *program, int width, int height, SwingCpuLevel level, int threads);
void swing_runner_run(SwingRunner *runner, const SwingPlanes *input, const SwingPlanes *output);
void swing_runner_free(SwingRunner *runner);

#endif
