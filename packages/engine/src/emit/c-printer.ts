import type { Kernel } from './kernel.js';
import { type Instruction, schedule, type Simple } from './schedule.js';
import { type Address, type CpuLevel, vectorBytes } from './values.js';

/** What differs between the levels, apart from the operations. */
interface Dialect {
  readonly architecture: string;
  readonly header: string;
  /** The CPU features to compile for, beyond the architecture's own. */
  readonly features?: string;
  readonly widen: string;
  readonly any: string;
}

const cacheLine = 64;

const x86 = { architecture: '__x86_64__', header: 'immintrin.h' };

const dialects: Record<CpuLevel, Dialect> = {
  sse2: {
    ...x86,
    header: 'emmintrin.h',
    widen: '_mm_unpacklo_epi8(_mm_loadl_epi64((const void *)at), _mm_setzero_si128())',
    any: '_mm_movemask_epi8(_mm_cmpeq_epi8(mask, _mm_setzero_si128())) != 0xffff',
  },
  avx2: {
    ...x86,
    features: 'avx2,fma',
    widen: '_mm256_cvtepu8_epi16(_mm_loadu_si128((const void *)at))',
    any: '!_mm256_testz_si256(mask, mask)',
  },
  avx512: {
    ...x86,
    features: 'avx2,fma,avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,avx512vnni',
    widen: '_mm512_cvtepu8_epi16(_mm256_loadu_si256((const void *)at))',
    any: '_mm512_test_epi64_mask(mask, mask) != 0',
  },
  neon: {
    architecture: '__aarch64__',
    header: 'arm_neon.h',
    widen: 'vmovl_u8(vld1_u8(at))',
    any: 'vmaxvq_u32((u32s)mask) != 0',
  },
};

/** A C expression that is true on a CPU that can run the level, given that it has the architecture. */
export function cpuTest(level: CpuLevel): string {
  const features = dialects[level].features?.split(',') ?? [];
  return features.map((feature) => `__builtin_cpu_supports("${feature}")`).join(' && ') || '1';
}

/** Wraps C so that it is compiled on the level's architecture alone. */
export function onArchitectureOf(level: CpuLevel, code: string): string {
  return `#ifdef ${dialects[level].architecture}\n${code}\n#endif\n`;
}

function prelude(level: CpuLevel): string {
  const { header, features, widen, any } = dialects[level];
  const integers = [8, 16, 32, 64].flatMap((width) => [`int${width}_t i${width}s`, `uint${width}_t u${width}s`]);
  const types = ['long long vec', 'float f32s', 'double f64s', ...integers];
  const stored = ['vec', 'uint16_t', 'uint32_t', 'uint64_t', 'int32_t'];
  const inline = 'static inline __attribute__((always_inline, unused)) TARGET';
  return `#include <${header}>

#define TARGET ${features ? `__attribute__((target("${features}")))` : ''}
#ifdef __clang__
#define SHUFFLE(lanes, a, b, ...) __builtin_shufflevector((lanes)a, (lanes)b, __VA_ARGS__)
#else
#define SHUFFLE(lanes, a, b, ...) __builtin_shuffle((lanes)a, (lanes)b, (lanes){__VA_ARGS__})
#endif
#define AT(type, at) (((struct loose_##type *)(at))->value)

${types.map((type) => `typedef ${type} __attribute__((vector_size(${vectorBytes[level]})));`).join('\n')}
${stored.map((type) => `struct __attribute__((packed, may_alias)) loose_${type} { ${type} value; };`).join('\n')}

${inline} vec load_widened(const uint8_t *at) { return (vec)${widen}; }
${inline} int any_bit(vec mask) { return ${any}; }

/* Adding 2^52 leaves no room for a fraction. Where that rounded up, step back by one. */
${inline} f64s floor_lanes(f64s x) {
  f64s big = (f64s)(((u64s)x & 1ull << 63) | (u64s)((f64s){0} + 0x1p52)), nearest = x + big - big;
  return nearest - (f64s)((u64s)(nearest > x) & (u64s)((f64s){0} + 1));
}
`;
}

function printKernel(kernel: Kernel, level: CpuLevel): string {
  const width = vectorBytes[level];
  const block = width / kernel.laneBytes;
  const itemBytes = [...kernel.inputs, ...kernel.outputs];
  const { setup, loop, isCount } = schedule(kernel, 'c');
  const address = ({ row, vectors, bytes }: Address): string =>
    `row${row} + item * ${itemBytes[row]} + ${vectors * width + bytes}`;
  const inEveryLane = (bytes: number, scalar: string): string => `(u${8 * bytes}s){0} + ${scalar}`;
  const sampleAt = (bytes: number, at: string): string => inEveryLane(bytes, `AT(uint${8 * bytes}_t, ${at})`);

  function expression(value: Simple, inputs: readonly number[]): string {
    switch (value.kind) {
      case 'constant':
        return inEveryLane(value.laneBytes, `0x${value.bits.toString(16)}u`);
      case 'count':
        return `${value.count}`;
      case 'argument': {
        const at = `args + ${value.offset}${value.perRound === 0 ? '' : ` + round * ${value.perRound}`}`;
        return value.type === 'count' ? `AT(int32_t, ${at})` : sampleAt(value.type, at);
      }
      case 'load':
        if (value.as === 'vector') return `AT(vec, ${address(value.at)})`;
        return value.as === 'widened' ? `load_widened(${address(value.at)})` : sampleAt(value.as, address(value.at));
      case 'operation':
        return value.operation.c(level).replace(/\$(\d)/g, (_, index: string) => `v${inputs[Number(index)]}`);
      case 'shuffle': {
        const lanes = width / value.laneBytes;
        const picks = Array.from({ length: lanes }, (_, lane) => value.pick(lane, lanes));
        const [type, a, b] = [`u${8 * value.laneBytes}s`, `v${inputs[0]}`, `v${inputs[1]}`];
        // SSE2 has no blend, and GCC would move the lanes one by one.
        if (level === 'sse2' && picks.every((pick, lane) => pick % lanes === lane)) {
          return `${a} ^ ((${a} ^ ${b}) & (vec)-(${type}){${picks.map((pick) => Number(pick >= lanes)).join(', ')}})`;
        }
        // GCC would take three slow shuffles to pick every second word.
        if (level === 'avx2' && value.laneBytes === 4 && picks.every((pick, lane) => pick === picks[0] + 2 * lane)) {
          const locally = `_mm256_shuffle_ps((f32s)${a}, (f32s)${b}, ${picks[0] === 0 ? '0x88' : '0xdd'})`;
          return `_mm256_permute4x64_epi64((vec)${locally}, 0xd8)`;
        }
        return `SHUFFLE(${type}, ${a}, ${b}, ${picks.join(', ')})`;
      }
    }
  }

  // The stride is not known here, but it is seldom much more than the row's length.
  const prefetches = (kernel.prefetch ?? []).flatMap((rowsAhead, row) => {
    const start = `(uintptr_t)row${row} + (item + ${rowsAhead} * count) * ${itemBytes[row]}`;
    const length = rowsAhead === 0 ? 0 : Math.ceil((block * itemBytes[row]) / cacheLine);
    return Array.from({ length }, (_, line) => `__builtin_prefetch((void *)(${start} + ${line * cacheLine}));`);
  });

  const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
  function print(instruction: Instruction): string[] {
    switch (instruction.kind) {
      case 'set': {
        const type = isCount[instruction.to] ? 'int' : 'vec';
        return [`const ${type} v${instruction.to} = (${type})(${expression(instruction.value, instruction.inputs)});`];
      }
      case 'store':
        return [`AT(vec, ${address(instruction.at)}) = v${instruction.from};`];
      case 'when':
        return [`if (any_bit(v${instruction.mask})) {`, ...indented(instruction.body.flatMap(print)), '}'];
      case 'fold':
        return [
          `vec v${instruction.to} = v${instruction.initial};`,
          `for (int round = 0; round < v${instruction.rounds}; round++) {`,
          ...indented([...instruction.body.flatMap(print), `v${instruction.to} = v${instruction.next};`]),
          '}',
        ];
    }
  }

  return [
    `static TARGET void ${kernel.name}(uint8_t *const *rows, const uint8_t *args __attribute__((unused)), size_t count) {`,
    ...indented([
      ...itemBytes.map((_, row) => `uint8_t *const row${row} __attribute__((unused)) = rows[${row}];`),
      ...setup.flatMap(print),
      `for (size_t item = 0; item < count; item += ${block}) {`,
      ...indented([...prefetches, ...loop.flatMap(print)]),
      '}',
    ]),
    '}\n',
  ].join('\n');
}

/** Static C functions for one CPU level, each named as its kernel is. They need `stddef.h` and `stdint.h`. */
export function printC(kernels: readonly Kernel[], level: CpuLevel): string {
  return [prelude(level), ...kernels.map((kernel) => printKernel(kernel, level))].join('\n');
}
