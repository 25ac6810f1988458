// The vector operations, each with its WebAssembly opcode and its C. Where GCC's and Clang's vector extensions have an
// operator, the C is that operator; the rest are intrinsics. Comparisons give all ones or all zeros in each lane.
import { type CpuLevel, type Operation, type Value, vectorBytes } from './values.js';

type Spelling = Operation['c'];
type Unary = (a: Value) => Value;
type Binary = (a: Value, b: Value) => Value;
type Ternary = (a: Value, b: Value, c: Value) => Value;
type Shift = (a: Value, bits: Value | number) => Value;

function define(wasm: number | readonly number[], c: Spelling): (...inputs: Value[]) => Value {
  const operation = { wasm: [wasm].flat(), c };
  return (...inputs) => ({ kind: 'operation', operation, inputs });
}

const unary: (...definition: Parameters<typeof define>) => Unary = define;
const binary: (...definition: Parameters<typeof define>) => Binary = define;
const ternary: (...definition: Parameters<typeof define>) => Ternary = define;

function infix(lanes: string, operator: string): Spelling {
  return () => `(${lanes})$0 ${operator} (${lanes})$1`;
}

function shift(wasm: number, lanes: string, operator: string): Shift {
  const by = define(wasm, () => `(${lanes})$0 ${operator} $1`);
  return (a, bits) => (bits === 0 ? a : by(a, typeof bits === 'number' ? { kind: 'count', count: bits } : bits));
}

function x86(level: CpuLevel, name: string): string {
  return `_mm${level === 'sse2' ? '' : 8 * vectorBytes[level]}_${name}`;
}

/** An operation that is one intrinsic on both architectures. */
function intrinsic(lanes: string, x86Name: string, neonName: string, inputs = ['$0', '$1']): Spelling {
  return (level) => {
    const cast = level === 'neon' || lanes.startsWith('f') ? `(${lanes})` : '';
    return `${level === 'neon' ? neonName : x86(level, x86Name)}(${inputs.map((input) => cast + input).join(', ')})`;
  };
}

function except(special: Partial<Record<CpuLevel, string>>, otherwise: Spelling): Spelling {
  return (level) => special[level] ?? otherwise(level);
}

function constant(laneBytes: 4 | 8, lane: ArrayBufferView): Value {
  const view = new DataView(lane.buffer);
  const bits = laneBytes === 4 ? BigInt(view.getUint32(0, true)) : view.getBigUint64(0, true);
  return { kind: 'constant', laneBytes, bits };
}

export const bits = {
  and: binary(78, () => '$0 & $1'),
  /** `a` without the bits of `b`. */
  andNot: binary(79, () => '$0 & ~$1'),
  or: binary(80, () => '$0 | $1'),
  xor: binary(81, () => '$0 ^ $1'),
  /** The first input where the third has its bits set, and the second elsewhere. */
  select: ternary(82, () => '$1 ^ (($0 ^ $1) & $2)'),
};

export const u8 = {
  subtractToZero: binary(115, intrinsic('u8s', 'subs_epu8', 'vqsubq_u8')),
  min: binary(119, intrinsic('u8s', 'min_epu8', 'vminq_u8')),
  max: binary(121, intrinsic('u8s', 'max_epu8', 'vmaxq_u8')),
  /** Saturates the i16 lanes of two vectors to bytes, 128 bits of `a` then 128 bits of `b` at a time. */
  narrowLocally: binary(
    102,
    except({ neon: 'vqmovun_high_s16(vqmovun_s16((i16s)$0), (i16s)$1)' }, intrinsic('', 'packus_epi16', '')),
  ),
};

/** NEON's two vectors of 32-bit products of i16 lanes, as the arguments of a call. */
function longProducts(a: string, b: string, cast = ''): string {
  const low = `vmull_s16(vget_low_s16((i16s)${a}), vget_low_s16((i16s)${b}))`;
  return `${cast}${low}, ${cast}vmull_high_s16((i16s)${a}, (i16s)${b})`;
}

/** The high 16 bits of signed products. WebAssembly lacks it: kernels call `multiplyHigh`. */
export const multiplyHighInC = binary(
  [],
  except({ neon: `vuzp2q_s16(${longProducts('$0', '$1', '(i16s)')})` }, intrinsic('', 'mulhi_epi16', '')),
);

export const i16 = {
  of: (value: number): Value => constant(4, Int16Array.of(value, value)),
  add: binary(142, infix('u16s', '+')),
  /** Signed, and stopping at either end. */
  addSaturating: binary(143, intrinsic('i16s', 'adds_epi16', 'vqaddq_s16')),
  addSaturatingUnsigned: binary(144, intrinsic('u16s', 'adds_epu16', 'vqaddq_u16')),
  subtract: binary(145, infix('u16s', '-')),
  /** Unsigned, and stopping at zero. */
  subtractToZero: binary(147, intrinsic('u16s', 'subs_epu16', 'vqsubq_u16')),
  multiply: binary(149, infix('u16s', '*')),
  min: binary(150, intrinsic('i16s', 'min_epi16', 'vminq_s16')),
  max: binary(152, intrinsic('i16s', 'max_epi16', 'vmaxq_s16')),
  minUnsigned: binary(
    151,
    except({ sse2: '_mm_sub_epi16($0, _mm_subs_epu16($0, $1))' }, intrinsic('u16s', 'min_epu16', 'vminq_u16')),
  ),
  maxUnsigned: binary(
    153,
    except({ sse2: '_mm_add_epi16($1, _mm_subs_epu16($0, $1))' }, intrinsic('u16s', 'max_epu16', 'vmaxq_u16')),
  ),
  /** `a * b / 2^15`, rounded half up. They must not both be -2^15. */
  multiplyFraction: binary(
    130,
    except(
      { sse2: '((u16s)_mm_mulhi_epi16($0, $1) << 1) + (((((u16s)$0 * (u16s)$1) >> 14) + 1) >> 1)' },
      intrinsic('i16s', 'mulhrs_epi16', 'vqrdmulhq_s16'),
    ),
  ),
  greater: binary(49, infix('i16s', '>')),
  shiftLeft: shift(139, 'u16s', '<<'),
  shiftRight: shift(140, 'i16s', '>>'),
  shiftRightUnsigned: shift(141, 'u16s', '>>'),
  /** Saturates the i32 lanes of two vectors to i16, 128 bits of `a` then 128 bits of `b` at a time. */
  narrowLocally: binary(
    133,
    except({ neon: 'vqmovn_high_s32(vqmovn_s32((i32s)$0), (i32s)$1)' }, intrinsic('', 'packs_epi32', '')),
  ),
};

function pairProducts(level: CpuLevel, a: string, b: string): string {
  return level === 'neon' ? `vpaddq_s32(${longProducts(a, b)})` : `${x86(level, 'madd_epi16')}(${a}, ${b})`;
}

/** SSE2 has no 32-bit minimum or maximum. */
function picking(comparison: string): Partial<Record<CpuLevel, string>> {
  return { sse2: `$1 ^ (($0 ^ $1) & (vec)((i32s)$0 ${comparison} (i32s)$1))` };
}

export const i32 = {
  of: (value: number): Value => constant(4, Int32Array.of(value)),
  add: binary(174, infix('u32s', '+')),
  subtract: binary(177, infix('u32s', '-')),
  multiply: binary(181, infix('u32s', '*')),
  min: binary(182, except(picking('<'), intrinsic('i32s', 'min_epi32', 'vminq_s32'))),
  max: binary(184, except(picking('>'), intrinsic('i32s', 'max_epi32', 'vmaxq_s32'))),
  greater: binary(59, infix('i32s', '>')),
  shiftLeft: shift(171, 'u32s', '<<'),
  shiftRight: shift(172, 'i32s', '>>'),
  shiftRightUnsigned: shift(173, 'u32s', '>>'),
  /** The sum of the two products of the i16 pairs in each lane. */
  dot: binary(186, (level) => pairProducts(level, '$0', '$1')),
  /** The first input plus `dot` of the others. */
  addDot: ternary(
    [186, 174],
    except(
      { avx512: '_mm512_dpwssd_epi32($0, $1, $2)' },
      (level) => `(u32s)$0 + (u32s)${pairProducts(level, '$1', '$2')}`,
    ),
  ),
  /** Towards zero. The value must fit. */
  fromF32: unary(248, () => '__builtin_convertvector((f32s)$0, i32s)'),
};

/** The operations that both float widths have. Each rounds as IEEE 754 says, so every target agrees. */
function floats(
  width: 32 | 64,
): Record<'add' | 'subtract' | 'multiply' | 'divide' | 'min' | 'max' | 'greater', Binary> {
  const [lanes, suffix, add, greater] = width === 32 ? ['f32s', 'ps', 228, 68] : ['f64s', 'pd', 240, 74];
  return {
    add: define(add, infix(lanes, '+')),
    subtract: define(add + 1, infix(lanes, '-')),
    multiply: define(add + 2, infix(lanes, '*')),
    divide: define(add + 3, infix(lanes, '/')),
    min: define(add + 6, intrinsic(lanes, `min_${suffix}`, `vminq_f${width}`, ['$1', '$0'])),
    max: define(add + 7, intrinsic(lanes, `max_${suffix}`, `vmaxq_f${width}`, ['$1', '$0'])),
    greater: define(greater, infix(lanes, '>')),
  };
}

export const f32 = {
  ...floats(32),
  of: (value: number): Value => constant(4, Float32Array.of(value)),
  squareRoot: unary(227, intrinsic('f32s', 'sqrt_ps', 'vsqrtq_f32', ['$0'])),
  fromI32: unary(250, () => '__builtin_convertvector((i32s)$0, f32s)'),
  /** Into the low half of the vector. The high half is undefined. */
  fromF64: unary(94, (level) => {
    const low = `${x86(level, 'cvtpd_ps')}((f64s)$0)`;
    const neon = 'vcombine_f32(vcvt_f32_f64((f64s)$0), vdup_n_f32(0))';
    return { sse2: low, avx2: `_mm256_castps128_ps256(${low})`, avx512: `_mm512_castps256_ps512(${low})`, neon }[level];
  }),
};

export const f64 = {
  ...floats(64),
  of: (value: number): Value => constant(8, Float64Array.of(value)),
  /** From the low half of the vector. */
  fromF32: unary(95, (level) => {
    const low = { sse2: '', avx2: '_mm256_castps256_ps128', avx512: '_mm512_castps512_ps256', neon: 'vget_low_f32' };
    return `${level === 'neon' ? 'vcvt_f64_f32' : x86(level, 'cvtps_pd')}(${low[level]}((f32s)$0))`;
  }),
  floor: unary(117, except({ sse2: 'floor_lanes((f64s)$0)' }, intrinsic('f64s', 'floor_pd', 'vrndmq_f64', ['$0']))),
  /** The first input plus the product of the others, fused where the CPU can. The product must be exact, or the targets would disagree. */
  addExactProduct: ternary(
    [242, 240],
    except(
      { sse2: '(f64s)$0 + (f64s)$1 * (f64s)$2', neon: 'vfmaq_f64((f64s)$0, (f64s)$1, (f64s)$2)' },
      intrinsic('f64s', 'fmadd_pd', '', ['$1', '$2', '$0']),
    ),
  ),
};
