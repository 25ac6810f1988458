/** The instruction sets that C is emitted for, each with the bytes in its vectors. WebAssembly's have 16. */
export const vectorBytes = { sse2: 16, avx2: 32, avx512: 64, neon: 16 } as const;

export type CpuLevel = keyof typeof vectorBytes;

export type Language = 'c' | 'wasm';

export type LaneBytes = 1 | 2 | 4 | 8;

/** One vector operation, as each printer spells it. */
export interface Operation {
  /** SIMD opcodes, run in turn once the inputs are on the stack. */
  readonly wasm: readonly number[];
  /** A C expression in which `$0`, `$1` and `$2` are the inputs. */
  readonly c: (level: CpuLevel) => string;
}

/** A place in a row, counted from the start of the current block. */
export interface Address {
  readonly row: number;
  readonly vectors: number;
  readonly bytes: number;
}

/** A whole vector; half a vector of bytes, widened to 16 bits; or one sample of this many bytes, in every lane. */
export type LoadKind = 'vector' | 'widened' | 2 | 4 | 8;

/**
 * A vector of untyped bits, or a scalar count. Its width is not known until it is printed, so one kernel serves
 * every instruction set. Values form a graph: one that is used twice is computed once.
 */
export type Value =
  | { readonly kind: 'constant'; readonly laneBytes: 4 | 8; readonly bits: bigint }
  | { readonly kind: 'count'; readonly count: number }
  | { readonly kind: 'argument'; readonly type: 4 | 8 | 'count'; readonly offset: number; readonly perRound: number }
  | { readonly kind: 'load'; readonly as: LoadKind; readonly at: Address }
  | { readonly kind: 'operation'; readonly operation: Operation; readonly inputs: readonly Value[] }
  | {
      readonly kind: 'shuffle';
      readonly laneBytes: LaneBytes;
      readonly pick: (lane: number, lanes: number) => number;
      readonly inputs: readonly Value[];
    }
  | { readonly kind: 'either'; readonly c: Value; readonly wasm: Value }
  | { readonly kind: 'carried' }
  | {
      readonly kind: 'fold';
      readonly rounds: Value;
      readonly initial: Value;
      readonly carried: Value;
      readonly next: Value;
    };

export type Statement =
  | { readonly kind: 'store'; readonly at: Address; readonly value: Value }
  | { readonly kind: 'when'; readonly mask: Value; readonly then: readonly Statement[] };

/** Applies `step` to `initial`, `rounds` times over. Folds do not nest. */
export function fold(rounds: Value, initial: Value, step: (carried: Value) => Value): Value {
  const carried: Value = { kind: 'carried' };
  return { kind: 'fold', rounds, initial, carried, next: step(carried) };
}

/** Runs `then` for the blocks in which `mask` has any bit set. How many items share a block depends on the CPU. */
export function whenAny(mask: Value, then: readonly Statement[]): Statement {
  return { kind: 'when', mask, then };
}

/** Reads a kernel's arguments, by byte offset. Inside a fold, an offset can move on by `perRound` bytes a round. */
export const argument = {
  /** 32 bits, in every lane: an i32, an f32, or two i16. */
  word: (offset: number, perRound = 0): Value => ({ kind: 'argument', type: 4, offset, perRound }),
  double: (offset: number, perRound = 0): Value => ({ kind: 'argument', type: 8, offset, perRound }),
  /** An i32 that counts the bits of a shift, or the rounds of a fold. */
  count: (offset: number): Value => ({ kind: 'argument', type: 'count', offset, perRound: 0 }),
};
