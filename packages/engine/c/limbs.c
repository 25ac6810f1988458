/* Chooses the kernel for a tabulated sum, as src/program/mix-call.ts does, and cuts the sum into limbs for the gain of
 * the filters in front of it. The error bound and the sizes of the limbs are those of src/program/fixed-point.ts. */
#include "limbs.h"

#include <assert.h>
#include <math.h>
#include <string.h>

enum { MOST_LIMBS = SWING_MOST_ARGS_BYTES / 24 / 4 - 2 };

typedef struct {
  int limb_bits, shift, count;
  /* From the lowest limb up: a digit of the constant, then a digit of each weight. */
  int64_t digits[MOST_LIMBS][4];
} Limbs;

static int whole_bits(double size) { return ilogb(size) + 1; }

static double size_of(const SwingMix *mix, SwingInteger numerator) {
  return fabs((double)numerator / (double)mix->denominator);
}

static int weight_bits(const SwingMix *mix) {
  double largest = 0;
  for (int term = 0; term < mix->term_count; term++) largest = fmax(largest, size_of(mix, mix->weights[term]));
  return whole_bits(1.001 * largest);
}

static int sum_bits(const SwingMix *mix) {
  double largest = size_of(mix, mix->constant) + 1;
  for (int term = 0; term < mix->term_count; term++)
    largest += size_of(mix, mix->weights[term]) * fmax((double)mix->most[term], (double)-mix->least[term]);
  return whole_bits(largest);
}

/* Long division: appends `bits` more bits of the quotient to `digit`. */
static int64_t divide_on(int64_t digit, SwingInteger *remainder, SwingInteger denominator, int bits) {
  while (bits-- > 0) {
    *remainder *= 2;
    const bool fits = *remainder >= denominator;
    if (fits) *remainder -= denominator;
    digit = 2 * digit + fits;
  }
  return digit;
}

/* Takes limbs until the error is within the bound. Returns false if that needs more than `most_limbs`. */
static bool cut(const SwingMix *mix, int limb_bits, int shift, int most_limbs, Limbs *limbs) {
  const SwingInteger denominator = mix->denominator;
  const int columns = mix->term_count + 1;
  int64_t top_down[MOST_LIMBS][4];
  SwingInteger remainders[4];
  for (int column = 0; column < columns; column++) {
    const SwingInteger numerator = column == 0 ? mix->constant : mix->weights[column - 1];
    remainders[column] = (numerator % denominator + denominator) % denominator;
    const int64_t whole = (int64_t)((numerator - remainders[column]) / denominator);
    top_down[0][column] = divide_on(whole, &remainders[column], denominator, shift);
  }

  /* Each number is cut short by less than its last bit. Adding `lift` keeps the sum from falling below the exact one,
   * and then it is less than `excess` last bits above it. */
  int count = 1;
  int64_t lift;
  for (;; count++) {
    int64_t excess = lift = remainders[0] != 0;
    for (int term = 0; term < mix->term_count; term++) {
      if (remainders[term + 1] == 0) continue;
      const int64_t most = mix->most[term] > 0 ? mix->most[term] : 0;
      lift += most;
      excess += most - mix->least[term];
    }
    if (1.001 * (double)excess * (double)denominator < ldexp(1, shift + limb_bits * (count - 1))) break;
    if (count == most_limbs) return false;
    for (int column = 0; column < columns; column++) {
      top_down[count][column] = divide_on(0, &remainders[column], denominator, limb_bits);
    }
  }

  *limbs = (Limbs){.limb_bits = limb_bits, .shift = shift, .count = count};
  const int64_t base = INT64_C(1) << limb_bits;
  for (int column = 0; column < columns; column++) {
    int64_t carry = column == 0 ? lift : 0;
    for (int limb = 0; limb < count; limb++) {
      const int64_t value = top_down[count - 1 - limb][column] + carry;
      carry = limb == count - 1 ? 0 : (value + base / 2) >> limb_bits;
      limbs->digits[limb][column] = value - carry * base;
    }
  }
  return true;
}

static int32_t pack_pair(int64_t low, int64_t high) {
  return (int32_t)((uint16_t)low | (uint32_t)(uint16_t)high << 16);
}

int32_t swing_in_every_slot(int bytes, int code) {
  const int slots = bytes == 1 ? code * 0x101 : code;
  return pack_pair(slots, slots);
}

static int32_t *put_limits(int32_t *word, SwingWriting writing, int bias) {
  *word++ = swing_in_every_slot(writing.bytes, writing.min_code - bias);
  *word++ = swing_in_every_slot(writing.bytes, writing.max_code - bias);
  return word;
}

static void end_call(SwingMixCall *call, int kernel, const void *end) {
  call->kernel = kernel;
  call->args_bytes = (int)((const char *)end - (const char *)&call->args);
}

void swing_round_call(int exponent, SwingWriting writing, SwingMixCall *call) {
  float *next = call->args.singles;
  *next++ = ldexpf(1, exponent);
  *next++ = (float)writing.min_code;
  *next++ = (float)writing.max_code;
  end_call(call, swing_round_kernels[writing.bytes - 1], next);
}

static void shift_call(const SwingMix *mix, int exponent, SwingMixCall *call) {
  const int down = exponent < 0 ? -exponent : 0;
  int32_t *word = call->args.words;
  *word++ = swing_in_every_slot(SWING_NARROW, mix->mask);
  *word++ = swing_in_every_slot(SWING_NARROW, 1 << down >> 1);
  *word++ = down;
  *word++ = swing_in_every_slot(SWING_NARROW, 1 << (exponent + down));
  end_call(call, swing_shift_kernels[mix->input_bytes - 1][mix->writing.bytes - 1], put_limits(word, mix->writing, 0));
}

static int output_bias(SwingWriting writing) { return writing.max_code > INT16_MAX ? -INT16_MIN : 0; }

void swing_rounding_filter_call(const SwingMix *mix, int exponent, int gain_bits, SwingMixCall *call) {
  const int down = exponent < 0 ? -exponent : 0, up = exponent + down, bias = output_bias(mix->writing);
  int32_t *word = call->args.words;
  *word++ = swing_in_every_slot(SWING_NARROW, mix->mask);
  *word++ = (mix->input_bytes == 1 ? 0 : -INT16_MIN << gain_bits << up) + (1 << down >> 1) - (bias << down);
  *word++ = swing_in_every_slot(SWING_NARROW, 1 << up);
  *word++ = down;
  word = put_limits(word, mix->writing, bias);
  *word++ = swing_in_every_slot(SWING_NARROW, bias);
  end_call(call, SWING_NONE, word);
}

static bool narrow_call(SwingMix mix, int64_t total_size, SwingMixCall *call) {
  bool needs_bias = total_size > SWING_MOST_NARROW_TOTAL;
  for (int term = 0; term < mix.term_count; term++) needs_bias |= mix.most[term] > INT16_MAX;
  const int input_bias = needs_bias ? -INT16_MIN : 0, bias = output_bias(mix.writing);
  mix.constant -= bias * mix.denominator;
  for (int term = 0; term < mix.term_count; term++) {
    mix.constant += input_bias * mix.weights[term];
    mix.least[term] -= input_bias;
    mix.most[term] -= input_bias;
  }
  const int shift = (int)fmin(15 - weight_bits(&mix), 31 - sum_bits(&mix));
  Limbs limbs;
  if (shift < 0 || !cut(&mix, 16 - needs_bias, shift, swing_most_narrow_limbs[mix.term_count - 1], &limbs))
    return false;

  int32_t *word = call->args.words;
  *word++ = swing_in_every_slot(SWING_NARROW, mix.mask);
  *word++ = swing_in_every_slot(SWING_NARROW, input_bias);
  *word++ = limbs.limb_bits;
  *word++ = shift;
  word = put_limits(word, mix.writing, bias);
  *word++ = swing_in_every_slot(SWING_NARROW, bias);
  for (int limb = 0; limb < limbs.count; limb++) {
    const int64_t *digits = limbs.digits[limb];
    *word++ = (int32_t)digits[0];
    *word++ = pack_pair(digits[1], digits[2]);
    if (mix.term_count == 3) *word++ = pack_pair(digits[3], 0);
  }
  end_call(call,
           swing_narrow_mix_kernels[mix.term_count - 1][limbs.count - 1][mix.input_bytes - 1][mix.writing.bytes - 1],
           word);
  return true;
}

static void double_call(const SwingMix *mix, int64_t total_size, SwingMixCall *call) {
  Limbs limbs;
  const bool fits __attribute__((unused)) =
      cut(mix, 52 - whole_bits((double)total_size), 50 - sum_bits(mix), MOST_LIMBS, &limbs);
  assert(fits);

  const int32_t upper_limbs[2] = {limbs.count - 1};
  double *next = call->args.doubles;
  memcpy(next++, upper_limbs, sizeof upper_limbs);
  *next++ = ldexp(1, -limbs.limb_bits);
  *next++ = ldexp(1, -limbs.shift);
  *next++ = mix->writing.min_code;
  *next++ = mix->writing.max_code;
  for (int limb = 0; limb < limbs.count; limb++) {
    for (int column = 0; column <= mix->term_count; column++) *next++ = (double)limbs.digits[limb][column];
  }
  end_call(call, swing_double_mix_kernels[mix->term_count - 1][mix->lanes == SWING_DOUBLE], next);
}

static SwingInteger gcd(SwingInteger a, SwingInteger b) { return b != 0 ? gcd(b, a % b) : a < 0 ? -a : a; }

static bool is_power_of_two(SwingInteger value) { return value > 0 && (value & (value - 1)) == 0; }

void swing_mix_reduce(SwingMix *mix) {
  SwingInteger common = gcd(mix->denominator, mix->constant);
  for (int term = 0; term < mix->term_count; term++) common = gcd(common, mix->weights[term]);
  mix->denominator /= common;
  mix->constant /= common;
  for (int term = 0; term < mix->term_count; term++) mix->weights[term] /= common;
}

bool swing_mix_only_scales(const SwingMix *mix, int *exponent) {
  *exponent = ilogb(size_of(mix, mix->weights[0]));
  return mix->term_count == 1 && 2 * mix->constant == mix->denominator && is_power_of_two(mix->weights[0]) &&
         is_power_of_two(mix->denominator);
}

void swing_mix_call(const SwingMix *mix, SwingMixCall *call) {
  int64_t total_size = 0;
  for (int term = 0; term < mix->term_count; term++) total_size += mix->most[term];
  int exponent;
  const bool only_scales = swing_mix_only_scales(mix, &exponent);
  if (only_scales && mix->lanes == SWING_NARROW) shift_call(mix, exponent, call);
  else if (only_scales && mix->lanes == SWING_SINGLE) swing_round_call(exponent, mix->writing, call);
  else if (mix->lanes != SWING_NARROW || !narrow_call(*mix, total_size, call)) double_call(mix, total_size, call);
}
