import { StudioswingError } from '@studioswing/core';
import { roundUp } from '@studioswing/core/internal';
import type { Kernel } from '../emit/kernel.js';
import { encodeModule, instruction } from '../emit/wasm-encoding.js';
import { lowestAddress, printWasm } from '../emit/wasm-printer.js';

type Run = (rows: number, args: number, count: number) => void;

const pageBytes = 65536;
const cacheLine = 64;

/** Kernels are small, so each is printed and compiled when it is first needed, and kept. */
const modules = new Map<string, WebAssembly.Module>();

function compiled(name: string, print: () => Uint8Array<ArrayBuffer>): WebAssembly.Module {
  const module = modules.get(name) ?? new WebAssembly.Module(print());
  modules.set(name, module);
  return module;
}

function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory, table: WebAssembly.Table): Run {
  return new WebAssembly.Instance(module, { host: { memory, table } }).exports.run as Run;
}

/** On a tape, a call is these words and then its row addresses. */
const callHeader = ['kernel', 'args', 'count', 'bytes of this call'] as const;

/** `run(start, end)` makes the calls on a tape, so that a frame crosses from JavaScript once and not once a row. */
function printTapePlayer(): Uint8Array<ArrayBuffer> {
  const { get, set, i32, add, less, loadI32, callFromTable } = instruction;
  const [at, end] = [0, 1];
  const [kernel, args, count, length] = callHeader.map((_, word) => loadI32(get(at), 4 * word));
  const call = [add(get(at), i32(4 * callHeader.length)), args, count, callFromTable(kernel)];
  return encodeModule([], instruction.while(less(get(at), get(end)), [call, set(at, add(get(at), length))]));
}

/** One call of a kernel. `rows` and `args` are addresses in a machine's memory. */
export interface Call {
  readonly kernel: Kernel;
  readonly rows: readonly number[];
  readonly args: number;
  readonly count: number;
}

/**
 * A WebAssembly memory, and kernels that run in it. Reserve space and record calls first. The memory is made when
 * `buffer` is first read or a recording first runs, and never grows, so views of it stay valid.
 */
export class Machine {
  #reserved = lowestAddress;
  #started?: { readonly memory: WebAssembly.Memory; readonly play: Run };
  readonly #kernels = new Map<string, { readonly kernel: Kernel; readonly place: number }>();
  readonly #contents: (readonly [address: number, bytes: Uint8Array])[] = [];

  /** The address of `bytes` zeroed bytes, on a cache line. */
  reserve(bytes: number): number {
    if (this.#started) throw new Error('This machine has started, so its memory is fixed');
    const address = this.#reserved;
    this.#reserved += roundUp(bytes, cacheLine);
    return address;
  }

  /** The address of a copy of `data`. */
  place(data: ArrayBufferView): number {
    const address = this.reserve(data.byteLength);
    this.#contents.push([address, new Uint8Array(data.buffer, data.byteOffset, data.byteLength)]);
    return address;
  }

  /** A function that makes these calls, in order. */
  record(calls: Iterable<Call>): () => void {
    const words: number[] = [];
    for (const { kernel, rows, args, count } of calls) {
      const entry = this.#kernels.get(kernel.name) ?? { kernel, place: this.#kernels.size };
      this.#kernels.set(kernel.name, entry);
      words.push(entry.place, args, count, 4 * (callHeader.length + rows.length), ...rows);
    }
    const tape = new Int32Array(words);
    const start = this.place(tape);
    const end = start + tape.byteLength;
    return () => this.#start().play(start, end, 0);
  }

  /** A kernel as a function, for calls whose rows are known only as they are made. This starts the machine. */
  bind(kernel: Kernel): Run {
    const module = compiled(kernel.name, () => printWasm(kernel));
    return instantiate(module, this.#start().memory, new WebAssembly.Table({ element: 'anyfunc', initial: 0 }));
  }

  get buffer(): ArrayBuffer {
    return this.#start().memory.buffer;
  }

  #start(): { readonly memory: WebAssembly.Memory; readonly play: Run } {
    if (this.#started) return this.#started;
    if (this.#reserved >= 2 ** 31) {
      throw new StudioswingError(
        'unsupported',
        `Pictures this large need ${(this.#reserved / 2 ** 30).toFixed(1)} GiB, and the WebAssembly engine has 2.`,
        'Use the native kernels, which have no such limit: studioswing doctor says how to build them.',
      );
    }
    const memory = new WebAssembly.Memory({ initial: Math.ceil(this.#reserved / pageBytes) });
    const table = new WebAssembly.Table({ element: 'anyfunc', initial: this.#kernels.size });
    const run = (module: WebAssembly.Module): Run => instantiate(module, memory, table);

    for (const [name, { kernel, place }] of this.#kernels) {
      table.set(place, run(compiled(name, () => printWasm(kernel))));
    }
    for (const [address, bytes] of this.#contents.splice(0)) new Uint8Array(memory.buffer).set(bytes, address);
    return (this.#started = { memory, play: run(compiled('tape player', printTapePlayer)) });
  }
}
