/* Lets Node run its own programs, and the legaliser, on the native kernels. src/native/runner.ts has checked all that
 * it passes. */
#include <node_api.h>
#include <stdlib.h>

#include "program.h"
#include "swing-limits.h"

static int integer(napi_env env, napi_value value) {
  int32_t number = 0;
  napi_get_value_int32(env, value, &number);
  return number;
}

static void *contents(napi_env env, napi_value array, size_t *length) {
  void *data = NULL;
  napi_get_typedarray_info(env, array, NULL, length, &data, NULL, NULL);
  return data;
}

/* kernelNames(): string[] */
static napi_value kernel_names(napi_env env, napi_callback_info info __attribute__((unused))) {
  napi_value names, name;
  napi_create_array(env, &names);
  for (int index = 0; index < swing_kernel_count; index++) {
    napi_create_string_latin1(env, swing_kernels[index].name, NAPI_AUTO_LENGTH, &name);
    napi_set_element(env, names, (uint32_t)index, name);
  }
  return names;
}

/* cpuHas(level): boolean */
static napi_value cpu_has(napi_env env, napi_callback_info info) {
  napi_value level, answer;
  napi_get_cb_info(env, info, &(size_t){1}, &level, NULL, NULL);
  napi_get_boolean(env, swing_kernel_set((SwingCpuLevel)integer(env, level)).code != NULL, &answer);
  return answer;
}

static void release(napi_env env __attribute__((unused)), void *runner, void *hint __attribute__((unused))) {
  swing_runner_free(runner);
}

/* load(graph, args, width, height, level, threads): a runner, or undefined if memory ran out */
static napi_value load(napi_env env, napi_callback_info info) {
  napi_value given[6], result = NULL;
  napi_get_cb_info(env, info, &(size_t){6}, given, NULL, NULL);
  size_t args_words = 0;
  SwingFragment whole = {.graph = contents(env, given[0], NULL), .args = contents(env, given[1], &args_words)};
  whole.args_bytes = (int)(args_words * sizeof *whole.args);

  SwingProgram *program = calloc(1, sizeof *program);
  if (!program) return NULL;
  swing_program_splice(program, &whole, NULL, NULL);
  SwingRunner *runner = swing_runner_new(program, integer(env, given[2]), integer(env, given[3]),
                                         (SwingCpuLevel)integer(env, given[4]), integer(env, given[5]));
  free(program);
  if (runner) napi_create_external(env, runner, release, NULL, &result);
  return result;
}

static SwingPlanes planes_of(napi_env env, napi_value list) {
  SwingPlanes planes = {0};
  uint32_t count = 0;
  napi_get_array_length(env, list, &count);
  for (uint32_t index = 0; index < count && index < 4; index++) {
    napi_value plane, data, stride;
    napi_get_element(env, list, index, &plane);
    napi_get_named_property(env, plane, "data", &data);
    napi_get_named_property(env, plane, "stride", &stride);
    planes.data[index] = contents(env, data, NULL);
    planes.stride[index] = integer(env, stride);
  }
  return planes;
}

/* The arguments of run and legalize: what a load gave, the input's planes and the output's. */
typedef struct {
  void *loaded;
  SwingPlanes input, output;
} Job;

static Job job_of(napi_env env, napi_callback_info info) {
  napi_value given[3];
  napi_get_cb_info(env, info, &(size_t){3}, given, NULL, NULL);
  Job job = {NULL, planes_of(env, given[1]), planes_of(env, given[2])};
  napi_get_value_external(env, given[0], &job.loaded);
  return job;
}

static napi_value run(napi_env env, napi_callback_info info) {
  const Job job = job_of(env, info);
  swing_runner_run(job.loaded, &job.input, &job.output);
  return NULL;
}

static void release_legalizer(napi_env env __attribute__((unused)), void *legalizer,
                              void *hint __attribute__((unused))) {
  swing_legalizer_free(legalizer);
}

/* loadLegalizer(pixelFormat, settings): a legaliser, or undefined if memory ran out */
static napi_value load_legalizer(napi_env env, napi_callback_info info) {
  napi_value given[2], result = NULL;
  napi_get_cb_info(env, info, &(size_t){2}, given, NULL, NULL);
  char name[32] = "";
  napi_get_value_string_latin1(env, given[0], name, sizeof name, NULL);
  const int32_t *numbers = contents(env, given[1], NULL);
  const SwingLimitSettings settings = {
      .width = numbers[0],
      .height = numbers[1],
      .interlaced = numbers[2],
      .format = {.pixel_format = name, .matrix = numbers[3], .full_range = numbers[4], .siting = numbers[5]},
      .limits = numbers[6],
      .cpu_level = numbers[7],
  };
  SwingLegalizer *legalizer = swing_legalizer_new(&settings, &(const char *){NULL});
  if (legalizer) napi_create_external(env, legalizer, release_legalizer, NULL, &result);
  return result;
}

static napi_value legalize(napi_env env, napi_callback_info info) {
  const Job job = job_of(env, info);
  swing_legalizer_run(job.loaded, &job.input, &job.output);
  return NULL;
}

NAPI_MODULE_INIT() {
  const napi_property_descriptor methods[] = {
      {.utf8name = "kernelNames", .method = kernel_names},
      {.utf8name = "cpuHas", .method = cpu_has},
      {.utf8name = "load", .method = load},
      {.utf8name = "run", .method = run},
      {.utf8name = "loadLegalizer", .method = load_legalizer},
      {.utf8name = "legalize", .method = legalize},
  };
  napi_define_properties(env, exports, sizeof methods / sizeof *methods, methods);
  return exports;
}
