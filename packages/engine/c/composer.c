/* Joins the tables' pieces into the program for any plan, as src/program/general.ts does. */
#include "composer.h"

#include <math.h>
#include <string.h>

#include "limbs.h"

enum { ALPHA = 3 };

typedef struct {
  const SwingPlan *plan;
  const SwingSide *from, *to;
  SwingProgram *program;
  /* The input's components, unpacked. */
  int codes[4];
  /* The streams made so far, by lanes, input component and grid. */
  int sums[SWING_DOUBLE + 1][4][SWING_GRID_COUNT];
} Composer;

static int colour_count(const SwingSide *side) { return side->layout->is_grey ? 1 : 3; }
static int top_code(const SwingSide *side) { return (1 << side->layout->depth) - 1; }
static int grid_of(const SwingSide *side, int component) {
  return component == 1 || component == 2 ? side->chroma_grid : 0;
}

static const SwingResampling *resampling(const Composer *composer, int from_grid, int to_grid) {
  return &swing_resamplings[from_grid][to_grid][composer->plan->chroma_filter][composer->plan->interlaced];
}

static int add_stream(Composer *composer, int grid, int bytes) {
  return swing_program_add_stream(composer->program, swing_grids[grid].across, swing_grids[grid].down, bytes);
}

static bool has_own_plane(const SwingSide *side, int component) {
  return side->layout->own_plane[component] != SWING_NONE;
}
static int slot_bytes(const SwingSide *side) { return side->layout->depth > 8 ? 2 : 1; }

static int own_plane(Composer *composer, const SwingSide *side, int component) {
  const int stream = add_stream(composer, grid_of(side, component), slot_bytes(side));
  composer->program->streams[stream].place = side == composer->from ? SWING_INPUT : SWING_OUTPUT;
  composer->program->streams[stream].plane = side->layout->own_plane[component];
  return stream;
}

static SwingStream *stream_at(Composer *composer, int stream) { return &composer->program->streams[stream]; }
static int mask_of(Composer *composer, int stream) {
  return stream_at(composer, stream)->place == SWING_INPUT ? top_code(composer->from) : UINT16_MAX;
}
static int log_of(int bytes) { return __builtin_ctz((unsigned)bytes); }

/* The stream in lanes that are at least this wide. */
static int widened(Composer *composer, int stream, SwingLanes lanes) {
  const SwingStream rows = *stream_at(composer, stream);
  if (rows.bytes >= (int)lanes) return stream;
  const bool from_singles = rows.bytes == SWING_SINGLE;
  const int streams[] = {stream, swing_program_add_stream(composer->program, rows.across, rows.down,
                                                          from_singles ? SWING_DOUBLE : SWING_SINGLE)};
  const int32_t masks = swing_in_every_slot(SWING_NARROW, mask_of(composer, stream));
  const int kernel = from_singles ? swing_to_doubles_kernel : swing_to_singles_kernels[rows.bytes - 1];
  swing_program_add_stage(composer->program, kernel, streams, &masks, sizeof masks);
  return widened(composer, streams[1], lanes);
}

static const SwingResampling *filters_to(const Composer *composer, int component, int grid) {
  return resampling(composer, grid_of(composer->from, component), grid);
}

static int pass_count(const SwingResampling *filters) {
  int count = 0;
  while (filters->passes[count]) count++;
  return count;
}

typedef struct {
  int64_t least, most;
} Range;

/* What the first `count` passes can make of codes up to `top`. */
static Range sum_range(const SwingResampling *filters, int count, int top) {
  Range range = {0, top};
  for (const SwingPass *const *pass = filters->passes; pass < filters->passes + count; pass++) {
    range = (Range){range.least * (*pass)->most + range.most * (*pass)->least,
                    range.most * (*pass)->most + range.least * (*pass)->least};
  }
  return range;
}

/* The narrowest lanes, of at least `least` bytes, that hold these sums and every part of one. */
static SwingLanes lanes_for(Range range, int least) {
  const int lanes = range.most - range.least >= 1 << 24          ? SWING_DOUBLE
                    : range.least < 0 || range.most > UINT16_MAX ? SWING_SINGLE
                                                                 : SWING_NARROW;
  return (SwingLanes)(lanes > least ? lanes : least);
}

static Range range_at(const Composer *composer, int component, int grid) {
  const SwingResampling *filters = filters_to(composer, component, grid);
  return sum_range(filters, pass_count(filters), top_code(composer->from));
}

/* Takes a stream of values up to `top` through the first `count` passes, and widens it as far as their sums need. */
static int filtered(Composer *composer, int stream, int top, const SwingResampling *filters, int count) {
  for (int index = 0; index < count; index++) {
    const SwingPass *pass = filters->passes[index];
    const SwingLanes lanes = lanes_for(sum_range(filters, index + 1, top), stream_at(composer, stream)->bytes);
    if (!pass->to_sums[log_of(stream_at(composer, stream)->bytes)][log_of(lanes) - 1])
      stream = widened(composer, stream, lanes);
    const SwingStream rows = *stream_at(composer, stream);
    const int ports[] = {stream, swing_program_add_stream(composer->program, pass->is_down ? rows.across : pass->factor,
                                                          pass->is_down ? pass->factor : rows.down, lanes)};
    swing_program_splice(composer->program, pass->to_sums[log_of(rows.bytes)][log_of(lanes) - 1], ports, NULL);
    const int32_t masks = swing_in_every_slot(SWING_NARROW, mask_of(composer, stream));
    if (rows.place == SWING_INPUT) swing_program_set_args(composer->program, &masks, sizeof masks);
    stream = ports[1];
  }
  return stream;
}

/* A filter across needs margins, which a plane does not have. */
static int input_for(Composer *composer, int component, const SwingPass *first) {
  const bool is_direct = has_own_plane(composer->from, component) && (!first || first->is_down);
  return is_direct ? own_plane(composer, composer->from, component) : composer->codes[component];
}

/* An input component's sums at the positions of a grid, in lanes that are wide enough for them. */
static int sums_at(Composer *composer, SwingLanes lanes, int component, int grid) {
  const SwingResampling *filters = filters_to(composer, component, grid);
  const SwingPass *first = filters->passes[0];
  if (lanes == SWING_NARROW && !first) return composer->codes[component];
  int *made = &composer->sums[lanes][component][grid];
  if (*made != SWING_NONE) return *made;
  const SwingLanes own = lanes_for(range_at(composer, component, grid), SWING_NARROW);
  if (lanes == own)
    return *made = filtered(composer, input_for(composer, component, first), top_code(composer->from), filters,
                            pass_count(filters));
  return *made = widened(composer,
                         first ? sums_at(composer, own, component, grid) : input_for(composer, component, NULL), lanes);
}

/* From grey, R', G' and B' are one row of codes, which is made once. */
static bool has_equal_colours(const Composer *composer) {
  return composer->from->layout->is_grey && composer->to->layout->is_rgb && !composer->plan->through_light;
}

static bool writes_plane(const Composer *composer, int component) {
  return has_own_plane(composer->to, component) && (component == ALPHA || !has_equal_colours(composer));
}

/* Codes go straight to a component's own plane, and else to a row for the packer. */
static SwingWriting writing_of(const Composer *composer, int component, int min_code, int max_code) {
  return (SwingWriting){writes_plane(composer, component) ? slot_bytes(composer->to) : SWING_NARROW, min_code,
                        max_code};
}

static int output_for(Composer *composer, int component, int bytes) {
  const SwingSide *to = composer->to;
  const bool is_direct = writes_plane(composer, component) && bytes == slot_bytes(to);
  return is_direct ? own_plane(composer, to, component) : add_stream(composer, grid_of(to, component), SWING_NARROW);
}

/* Adds a call on `streams`, which has room for one more, and returns the stream that it makes. */
static int add_call(Composer *composer, const SwingMixCall *call, int *streams, int component) {
  const SwingKernel *kernel = &swing_kernels[call->kernel];
  const int last = kernel->input_count;
  streams[last] = output_for(composer, component, kernel->item_bytes[last]);
  swing_program_add_stage(composer->program, call->kernel, streams, &call->args, call->args_bytes);
  return streams[last];
}

/* Has the last pass of a filter do a mix that only scales, if that pass starts from narrow lanes. Else SWING_NONE. */
static int filtered_to_codes(Composer *composer, SwingMix mix, int input, int component) {
  const SwingResampling *filters = filters_to(composer, input, grid_of(composer->to, component));
  const int leading = pass_count(filters) - 1, top = top_code(composer->from);
  int exponent;
  if (leading < 0 || !swing_mix_only_scales(&mix, &exponent) ||
      lanes_for(sum_range(filters, leading, top), 0) != SWING_NARROW)
    return SWING_NONE;

  const int rows = filtered(composer, input_for(composer, input, filters->passes[0]), top, filters, leading);
  const int ports[] = {rows, output_for(composer, component, mix.writing.bytes)};
  mix.input_bytes = stream_at(composer, rows)->bytes;
  mix.mask = mask_of(composer, rows);
  const SwingPass *last = filters->passes[leading];
  SwingMixCall call;
  swing_rounding_filter_call(&mix, exponent, last->gain_bits, &call);
  swing_program_splice(composer->program, last->to_codes[mix.input_bytes - 1][mix.writing.bytes - 1], ports, NULL);
  swing_program_set_args(composer->program, &call.args, call.args_bytes);
  return ports[1];
}

static int constant(Composer *composer, int code, int component) {
  const int stream = has_own_plane(composer->to, component)
                         ? own_plane(composer, composer->to, component)
                         : swing_program_add_stream(composer->program, 1, SWING_MAX_DIMENSION, SWING_NARROW);
  const int32_t codes = swing_in_every_slot(composer->program->streams[stream].bytes, code);
  swing_program_add_stage(composer->program, swing_fill_kernel, &stream, &codes, sizeof codes);
  return stream;
}

/* The input component under a column of the weights for an output component. */
static int input_of(int component, int column) { return component == ALPHA ? ALPHA : column; }

/* Whether a sum only copies a component or fills one. */
static bool moves_codes_only(const Composer *composer, const SwingSum *sum, int component) {
  for (int column = 0; column < 3; column++) {
    const bool filters = filters_to(composer, input_of(component, column), grid_of(composer->to, component))->passes[0];
    if (sum->weights[column] != 0 && filters) return false;
  }
  return sum->moves_codes_only;
}

static int mixed(Composer *composer, const SwingSum *sum, int component, int min_code, int max_code) {
  const SwingSide *from = composer->from;
  const int grid = grid_of(composer->to, component);
  SwingMix mix = {.lanes = SWING_NARROW, .writing = writing_of(composer, component, min_code, max_code)};
  int inputs[3], gain_bits[3], most_gain_bits = 0;
  bool reads_planes = true;
  for (int column = 0; column < 3; column++) {
    if (sum->weights[column] == 0) continue;
    const int term = mix.term_count++, input = inputs[term] = input_of(component, column);
    const SwingResampling *filters = filters_to(composer, input, grid);
    reads_planes &= has_own_plane(from, input) && !filters->passes[0];
    gain_bits[term] = filters->gain_bits;
    if (filters->gain_bits > most_gain_bits) most_gain_bits = filters->gain_bits;
    const Range range = range_at(composer, input, grid);
    mix.lanes = lanes_for(range, mix.lanes);
    mix.weights[term] = sum->weights[column];
    mix.least[term] = range.least;
    mix.most[term] = range.most;
  }
  if (mix.term_count == 0) return constant(composer, (int)(sum->constant / sum->denominator), component);
  const bool only_repacks = min_code == 0 && moves_codes_only(composer, sum, component);
  if (only_repacks && !(reads_planes && writes_plane(composer, component))) return composer->codes[inputs[0]];

  mix.input_bytes = reads_planes ? slot_bytes(from) : SWING_NARROW;
  mix.mask = reads_planes ? top_code(from) : UINT16_MAX;
  mix.denominator = sum->denominator * (INT64_C(1) << most_gain_bits);
  mix.constant = sum->constant * (INT64_C(1) << most_gain_bits);
  for (int term = 0; term < mix.term_count; term++)
    mix.weights[term] *= INT64_C(1) << (most_gain_bits - gain_bits[term]);
  swing_mix_reduce(&mix);
  const int rounded = filtered_to_codes(composer, mix, inputs[0], component);
  if (rounded != SWING_NONE) return rounded;

  SwingMixCall call;
  swing_mix_call(&mix, &call);
  const SwingLanes lanes = (SwingLanes)swing_kernels[call.kernel].item_bytes[0];
  int streams[4];
  for (int term = 0; term < mix.term_count; term++) {
    streams[term] = reads_planes && lanes <= SWING_NARROW ? own_plane(composer, from, inputs[term])
                                                          : sums_at(composer, lanes, inputs[term], grid);
  }
  return add_call(composer, &call, streams, component);
}

static const SwingSum *colour_sum(const Composer *composer, int component) {
  return &swing_sums[swing_sum_at[composer->from->space][composer->to->space][component]];
}

bool swing_plan_only_repacks(const SwingPlan *plan) {
  const Composer composer = {.plan = plan, .from = &plan->from, .to = &plan->to};
  for (int component = 0; component < colour_count(&plan->to); component++) {
    if (!moves_codes_only(&composer, colour_sum(&composer, component), component)) return false;
  }
  return !plan->through_light;
}

static void keep_signal(Composer *composer, int *codes) {
  const SwingSpace *space = &swing_spaces[composer->to->space];
  const bool clips = !swing_plan_only_repacks(composer->plan);
  for (int component = 0; component < colour_count(composer->to); component++) {
    codes[component] = component > 0 && has_equal_colours(composer)
                           ? codes[0]
                           : mixed(composer, colour_sum(composer, component), component, clips ? space->min_code : 0,
                                   clips ? space->max_code : top_code(composer->to));
  }
}

/* Adds the stage that makes the three streams `light`. */
static void to_light(Composer *composer, int *light) {
  const SwingSide *from = composer->from;
  const SwingTransfer *transfer = &swing_transfers[from->transfer];
  struct {
    double decode[12], curve[4], gamut[9];
  } args;
  memcpy(args.decode, swing_spaces[from->space].decode, sizeof args.decode);
  memcpy(args.curve, transfer->to_light, sizeof args.curve);
  memcpy(args.gamut, swing_gamuts[from->primaries][composer->to->primaries]->matrix, sizeof args.gamut);

  const SwingLanes lanes = lanes_for(range_at(composer, colour_count(from) - 1, 0), SWING_SINGLE);
  int streams[6];
  for (int component = 0; component < 3; component++) {
    for (int row = 0; row < 3; row++)
      args.decode[4 * row + component] *= ldexp(1, -filters_to(composer, component, 0)->gain_bits);
    streams[component] = sums_at(composer, lanes, component < colour_count(from) ? component : 0, 0);
    streams[3 + component] = light[component] = add_stream(composer, 0, SWING_SINGLE);
  }
  swing_program_add_stage(composer->program, swing_to_light_kernels[lanes == SWING_DOUBLE][transfer->has_toe], streams,
                          &args, sizeof args);
}

static void keep_light(Composer *composer, int *codes) {
  const SwingSide *to = composer->to;
  const SwingSpace *space = &swing_spaces[to->space];
  const SwingTransfer *transfer = &swing_transfers[to->transfer];
  struct {
    float curve[4], encode[12];
  } args;
  memcpy(args.curve, transfer->to_signal, sizeof args.curve);
  memcpy(args.encode, space->encode, sizeof args.encode);

  int streams[6];
  to_light(composer, streams);
  for (int component = 0; component < 3; component++) streams[3 + component] = add_stream(composer, 0, SWING_SINGLE);
  swing_program_add_stage(composer->program, swing_to_signal_kernels[transfer->has_toe], streams, &args, sizeof args);

  for (int component = 0; component < colour_count(to); component++) {
    const SwingResampling *filters = resampling(composer, 0, grid_of(to, component));
    int ends[2] = {filtered(composer, streams[3 + component], 0, filters, pass_count(filters))};
    SwingMixCall call;
    swing_round_call(-filters->gain_bits, writing_of(composer, component, space->min_code, space->max_code), &call);
    codes[component] = add_call(composer, &call, ends, component);
  }
}

/* Alpha is rescaled as full-range red is. */
static int alpha(Composer *composer) {
  if (!composer->from->layout->has_alpha) return constant(composer, top_code(composer->to), ALPHA);
  const int *full = swing_space_at[SWING_RGB_PLACE][true];
  const int sum = swing_sum_at[full[composer->from->layout->depth_index]][full[composer->to->layout->depth_index]][0];
  return mixed(composer, &swing_sums[sum], ALPHA, 0, top_code(composer->to));
}

void swing_compose(const SwingPlan *plan, SwingProgram *program) {
  Composer composer = {.plan = plan, .from = &plan->from, .to = &plan->to, .program = program};
  memset(composer.sums, SWING_NONE, sizeof composer.sums);
  swing_program_splice(program, plan->from.layout->read, NULL, composer.codes);

  const SwingLayout *layout = plan->to.layout;
  int outputs[4];
  (plan->through_light ? keep_light : keep_signal)(&composer, outputs);
  if (layout->has_alpha) outputs[ALPHA] = alpha(&composer);

  bool is_written[4] = {false};
  for (int component = 0; component < colour_count(&plan->to) + layout->has_alpha; component++) {
    const SwingStream *stream = &program->streams[outputs[component]];
    if (stream->place == SWING_OUTPUT) is_written[stream->plane] = true;
  }
  for (int plane = 0; plane < 4 && layout->write[plane]; plane++) {
    if (!is_written[plane]) swing_program_splice(program, layout->write[plane], outputs, NULL);
  }
}
