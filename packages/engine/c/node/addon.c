/* Lets Node run its own programs on the native kernels. src/native/runner.ts has checked all that it passes. */
#include <node_api.h>
#include <stdlib.h>

#include "program.h"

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

/* run(runner, inputPlanes, outputPlanes) */
static napi_value run(napi_env env, napi_callback_info info) {
  napi_value given[3];
  napi_get_cb_info(env, info, &(size_t){3}, given, NULL, NULL);
  void *runner = NULL;
  napi_get_value_external(env, given[0], &runner);
  const SwingPlanes input = planes_of(env, given[1]), output = planes_of(env, given[2]);
  swing_runner_run(runner, &input, &output);
  return NULL;
}

NAPI_MODULE_INIT() {
  const napi_property_descriptor methods[] = {
      {.utf8name = "kernelNames", .method = kernel_names},
      {.utf8name = "cpuHas", .method = cpu_has},
      {.utf8name = "load", .method = load},
      {.utf8name = "run", .method = run},
  };
  napi_define_properties(env, exports, sizeof methods / sizeof *methods, methods);
  return exports;
}
