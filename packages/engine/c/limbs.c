/* Cuts a tabulated sum into limbs for the gain of the filters in front of it. The error bound, the sizes of the limbs
 * and the layout of the arguments are those of src/program/fixed-point.ts and src/kernels/mixing.ts. */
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
  for (int term = 0; term < mix->term_count; term++) largest += size_of(mix, mix->weights[term]) * fmax((double)mix->most[term], (double)-mix->least[term]);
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
      lift += mix->most[term];
      excess += mix->most[term] - mix->least[term];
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

static int32_t pack_pair(int64_t low, int64_t high) { return (int32_t)((uint16_t)low | (uint32_t)(uint16_t)high << 16); }

static int sign_bias(int64_t most) { return most > INT16_MAX ? -INT16_MIN : 0; }

static bool narrow_call(SwingMix mix, int64_t total_size, SwingMixCall *call) {
  for (int term = 0; term < mix.term_count; term++) {
    const bool fits = mix.term_count == 1 ? total_size <= UINT16_MAX
                                          : mix.most[term] <= INT16_MAX && total_size <= SWING_MOST_NARROW_TOTAL;
    if (mix.least[term] < 0 || !fits) return false;
  }
  const int input_bias = sign_bias(mix.most[0]), bias = sign_bias(mix.max_code);
  mix.constant += input_bias * mix.weights[0] - bias * mix.denominator;
  mix.least[0] -= input_bias;
  mix.most[0] -= input_bias;
  const int shift = (int)fmin(15 - weight_bits(&mix), 31 - sum_bits(&mix));
  Limbs limbs;
  if (shift < 0 || !cut(&mix, 16, shift, SWING_MOST_NARROW_LIMBS, &limbs)) return false;

  int32_t *word = call->args.words;
  *word++ = shift;
  *word++ = pack_pair(input_bias, input_bias);
  *word++ = pack_pair(mix.min_code - bias, mix.min_code - bias);
  *word++ = pack_pair(mix.max_code - bias, mix.max_code - bias);
  *word++ = pack_pair(bias, bias);
  for (int limb = 0; limb < limbs.count; limb++) {
    const int64_t *digits = limbs.digits[limb];
    *word++ = (int32_t)digits[0];
    *word++ = pack_pair(digits[1], digits[2]);
    if (mix.term_count == 3) *word++ = pack_pair(digits[3], 0);
  }
  call->kernel = swing_narrow_mix_kernels[mix.term_count - 1][limbs.count - 1];
  call->args_bytes = (int)((size_t)(word - call->args.words) * sizeof *word);
  return true;
}

static void wide_call(const SwingMix *mix, int64_t total_size, SwingMixCall *call) {
  Limbs limbs;
  const bool fits __attribute__((unused)) = cut(mix, 52 - whole_bits((double)total_size), 50 - sum_bits(mix), MOST_LIMBS, &limbs);
  assert(fits);

  const int32_t upper_limbs[2] = {limbs.count - 1};
  double *next = call->args.doubles;
  memcpy(next++, upper_limbs, sizeof upper_limbs);
  *next++ = ldexp(1, -limbs.limb_bits);
  *next++ = ldexp(1, -limbs.shift);
  *next++ = mix->min_code;
  *next++ = mix->max_code;
  for (int limb = 0; limb < limbs.count; limb++) {
    for (int column = 0; column <= mix->term_count; column++) *next++ = (double)limbs.digits[limb][column];
  }
  call->kernel = swing_wide_mix_kernels[mix->term_count - 1];
  call->args_bytes = (int)((size_t)(next - call->args.doubles) * sizeof *next);
}

static SwingInteger gcd(SwingInteger a, SwingInteger b) { return b != 0 ? gcd(b, a % b) : a < 0 ? -a : a; }

void swing_mix_call(const SwingMix *given, SwingMixCall *call) {
  SwingMix mix = *given;
  SwingInteger common = gcd(mix.denominator, mix.constant);
  for (int term = 0; term < mix.term_count; term++) common = gcd(common, mix.weights[term]);
  mix.denominator /= common;
  mix.constant /= common;
  int64_t total_size = 0;
  for (int term = 0; term < mix.term_count; term++) {
    mix.weights[term] /= common;
    total_size += mix.most[term];
  }
  call->wide = !narrow_call(mix, total_size, call);
  if (call->wide) wide_call(&mix, total_size, call);
}
