import type { Address, Statement, Value } from './values.js';

/** A kernel's view of one row. Offsets are whole or half vectors, plus bytes, from the start of the current block. */
export class Row {
  readonly #index: number;

  constructor(index: number) {
    this.#index = index;
  }

  #at(vectors: number, bytes: number): Address {
    return { row: this.#index, vectors, bytes };
  }

  load(vectors = 0, bytes = 0): Value {
    return { kind: 'load', as: 'vector', at: this.#at(vectors, bytes) };
  }

  /** The bytes of the `half`th half vector, each widened to 16 bits. */
  loadWidened(half = 0, bytes = 0): Value {
    return { kind: 'load', as: 'widened', at: this.#at(half / 2, bytes) };
  }

  /** One sample, in every lane. */
  loadSample(sampleBytes: 2 | 4 | 8, bytes = 0): Value {
    return { kind: 'load', as: sampleBytes, at: this.#at(0, bytes) };
  }

  /** Stores vectors one after another. */
  store(values: readonly Value[], vectors = 0, bytes = 0): Statement[] {
    return values.map((value, index) => ({ kind: 'store', at: this.#at(vectors + index, bytes), value }));
  }
}

/**
 * A loop along some rows. It is called with a list of row addresses (inputs, then outputs), the address of its
 * arguments, and a count of items. It works in whole blocks of items, so it may run on to the end of the last block.
 */
export interface Kernel {
  /** A C identifier. Two kernels with one name are the same kernel. */
  readonly name: string;
  /** The bytes that an item takes in each row. A row of 0 stays in place, as a running total does. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  /** A block has as many items as a vector has lanes of this many bytes. */
  readonly laneBytes: number;
  /** By row: how many rows ahead in the frame to prefetch, so that memory works while the kernels do. 0 is none. */
  readonly prefetch?: readonly number[];
  /** Takes its sums a step at a time, side by side. This is for long chains, each of which would leave the CPU idle. */
  readonly sideBySide?: boolean;
  /** Arguments whose counts are built in, where a kernel is printed for one use. See `specialised`. */
  readonly knownArguments?: DataView;
  /** The work for one block. A load happens where its value is first needed. */
  readonly body: (inputs: readonly Row[], outputs: readonly Row[]) => readonly Statement[];
}
