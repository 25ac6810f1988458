import { type Kernel, Machine } from '@studioswing/engine/internal';
import type { Taps } from './filters.js';
import * as kernels from './kernels.js';

/** Where a row starts in the heap, counted in floats. Adding n moves n samples along a row of floats. */
export type Row = number;

export type Filter = (out: Row, input: Row, count: number) => void;

type Run = (rows: number, args: number, count: number) => void;

/** Zeros on each side of a row, for filters to read and for a kernel's last vector to overrun. */
const margin = 128;
/** Room for the frames and rows of any one stage. Memory that is never touched costs nothing. */
const usualRoom = 1 << 22;
const unsignedZero = 0x8000;

/** A heap of rows, and the operations on them. Each may write up to 15 samples more than it is asked for. */
export class Dsp {
  readonly heap: Float32Array;
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  readonly #machine = new Machine();
  readonly #rowList: Row;
  readonly #arguments: Row;
  readonly #run: Record<'mix' | 'multiplyAdd' | 'modulate' | 'comb', Run> & Record<'read' | 'write', Run[]>;
  #end: Row;

  /** `extraRoom` is in floats, for rows whose size depends on the input. */
  constructor(extraRoom = 0) {
    this.#end = this.#machine.reserve(4 * (usualRoom + Math.ceil(extraRoom))) / 4 + margin;
    const { buffer } = this.#machine;
    [this.heap, this.bytes, this.words] = [new Float32Array(buffer), new Uint8Array(buffer), new Int32Array(buffer)];
    [this.#rowList, this.#arguments] = [this.row(8), this.row(4)];
    const bind = (kernel: Kernel): Run => this.bind(kernel);
    this.#run = {
      mix: bind(kernels.mixKernel),
      multiplyAdd: bind(kernels.multiplyAddKernel),
      modulate: bind(kernels.modulateKernel),
      comb: bind(kernels.combKernel),
      read: [false, true].map(kernels.readKernel).map(bind),
      write: [false, true].map(kernels.writeKernel).map(bind),
    };
  }

  /** A new row of zeros. */
  row(length: number): Row {
    const start = this.#end;
    this.#end += 16 * Math.ceil(length / 16) + margin;
    if (this.#end > this.heap.length) throw new RangeError('The heap was made too small for its rows');
    return start;
  }

  constant(values: readonly number[]): Row {
    const row = this.row(values.length);
    this.heap.set(values, row);
    return row;
  }

  /** A row seen as signed 16-bit samples. */
  samples(row: Row, count: number): Int16Array {
    return new Int16Array(this.heap.buffer, 4 * row, count);
  }

  /** `out = a * gainA + b * gainB + offset` */
  mix(out: Row, a: Row, gainA: number, b: Row, gainB: number, offset: number, count: number): void {
    this.#run.mix(this.#rows(a, b, out), this.#with(gainA, gainB, offset), count);
  }

  /** `out = a * b + addend` */
  multiplyAdd(out: Row, a: Row, b: Row, addend: Row, count: number): void {
    this.#run.multiplyAdd(this.#rows(a, b, addend, out), 0, count);
  }

  /** `out = envelope * gain * sin(carrier + phase) + addend`, given the carrier's sine and cosine. */
  modulate(
    out: Row,
    envelope: Row,
    carrier: readonly Row[],
    gain: number,
    phase: number,
    addend: Row,
    count: number,
  ): void {
    const weights = this.#with(gain * Math.cos(phase), gain * Math.sin(phase));
    this.#run.modulate(this.#rows(envelope, carrier[0], carrier[1], addend, out), weights, count);
  }

  /** The mean of `middle` and the median of the three: `middle` itself wherever it agrees with a neighbour. */
  comb(out: Row, above: Row, middle: Row, below: Row, count: number): void {
    this.#run.comb(this.#rows(above, middle, below, out), 0, count);
  }

  /** `out = code * gain + offset`, from a row of 16-bit codes. */
  read(out: Row, codes: Row, type: 'signed' | 'unsigned', gain: number, offset: number, count: number): void {
    const unsigned = Number(type === 'unsigned');
    this.#run.read[unsigned](this.#rows(codes, out), this.#with(gain, offset + unsigned * unsignedZero * gain), count);
  }

  /** `code = input * gain + offset`, rounded and saturated. */
  write(codes: Row, input: Row, type: 'signed' | 'unsigned', gain: number, offset: number, count: number): void {
    const unsigned = Number(type === 'unsigned');
    this.#run.write[unsigned](this.#rows(input, codes), this.#with(gain, offset - unsigned * unsignedZero), count);
  }

  /** The filter's output must not be its input. */
  filter({ taps, lead }: Taps): Filter {
    const symmetric = taps.every((tap, index) => Math.abs(tap - taps[taps.length - 1 - index]) < 1e-12);
    const run = this.bind(kernels.filterKernel(taps.length, symmetric));
    const weights = 4 * this.constant(taps);
    return (out, input, count) => run(this.#rows(input - lead, out), weights, count);
  }

  /** A kernel of another module's own. Its rows and arguments are addresses in bytes. */
  bind(kernel: Kernel): Run {
    return this.#machine.bind(kernel);
  }

  #rows(a: Row, b: Row, c: Row = 0, d: Row = 0, e: Row = 0): number {
    const addresses = this.words;
    const list = this.#rowList;
    addresses[list] = 4 * a;
    addresses[list + 1] = 4 * b;
    addresses[list + 2] = 4 * c;
    addresses[list + 3] = 4 * d;
    addresses[list + 4] = 4 * e;
    return 4 * list;
  }

  #with(first: number, second: number, third = 0): number {
    this.heap[this.#arguments] = first;
    this.heap[this.#arguments + 1] = second;
    this.heap[this.#arguments + 2] = third;
    return 4 * this.#arguments;
  }
}
