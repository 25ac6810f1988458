// Every loop that runs once a sample, as SIMD kernels for the engine's emitter. Rows hold 32-bit floats or 16-bit codes.
import {
  argument,
  bits,
  f32,
  i16,
  i32,
  interleaveLocally,
  type Kernel,
  type Value,
} from '@studioswing/engine/internal';
import { sequence } from './arithmetic.js';

export const floatBytes = 4;
const codeBytes = 2;
const [first, second, third] = sequence(3, (index) => argument.word(floatBytes * index));

/**
 * The running sums of some terms, two terms at a time. A kernel stores each of them in turn, though only the last
 * counts: V8 puts off arithmetic until a store needs it, and would otherwise spill every sample that it had loaded.
 */
export function runningSums(terms: readonly Value[]): Value[] {
  const sums: Value[] = [];
  for (let at = 0; at < terms.length; at += 2) {
    sums.push([...terms.slice(at, at + 2), ...sums.slice(-1)].reduce((a, b) => f32.add(a, b)));
  }
  return sums;
}

/** A kernel that works sample by sample on rows of floats, two vectors at a time. */
function pointwise(name: string, inputCount: number, result: (...inputs: Value[]) => Value): Kernel {
  return {
    name: `analogue_${name}`,
    inputs: sequence(inputCount, () => floatBytes),
    outputs: [floatBytes],
    laneBytes: floatBytes / 2,
    body: (inputs, [out]) => out.store([0, 1].map((vector) => result(...inputs.map((row) => row.load(vector))))),
  };
}

const weighted = (a: Value, b: Value): Value => f32.add(f32.multiply(a, first), f32.multiply(b, second));

export const mixKernel = pointwise('mix', 2, (a, b) => f32.add(weighted(a, b), third));

export const multiplyAddKernel = pointwise('multiply_add', 3, (a, b, addend) => f32.add(f32.multiply(a, b), addend));

export const modulateKernel = pointwise('modulate', 4, (envelope, sine, cosine, addend) =>
  f32.add(f32.multiply(envelope, weighted(sine, cosine)), addend),
);

export const combKernel = pointwise('comb', 3, (above, middle, below) => {
  const median = f32.max(f32.min(above, below), f32.min(f32.max(above, below), middle));
  return f32.multiply(f32.add(middle, median), f32.of(0.5));
});

/** The taps are the arguments. A symmetric filter adds each pair of samples before it multiplies. */
export function filterKernel(length: number, symmetric: boolean): Kernel {
  return {
    name: `analogue_filter_${length}_${symmetric}`,
    inputs: [floatBytes],
    outputs: [floatBytes],
    laneBytes: floatBytes,
    body([input], [out]) {
      const sample = (tap: number): Value => input.load(0, floatBytes * tap);
      const products = sequence(symmetric ? Math.ceil(length / 2) : length, (tap) => {
        const twin = length - 1 - tap;
        const samples = symmetric && twin !== tap ? f32.add(sample(tap), sample(twin)) : sample(tap);
        return f32.multiply(samples, argument.word(floatBytes * tap));
      });
      return runningSums(products).flatMap((sum) => out.store([sum]));
    },
  };
}

/** Flipping the top bit turns an unsigned code into a signed one that is 32768 less, and back. */
const signFlip = (codes: Value, unsigned: boolean): Value => (unsigned ? bits.xor(codes, i16.of(-0x8000)) : codes);

/** From 16 bits, as if signed, to `code * first + second`. */
export function readKernel(unsigned: boolean): Kernel {
  return {
    name: `analogue_read_${unsigned}`,
    inputs: [codeBytes],
    outputs: [floatBytes],
    laneBytes: codeBytes,
    body([input], [out]) {
      const codes = signFlip(input.load(), unsigned);
      const widened = interleaveLocally(codeBytes, codes, codes).map((twice) => i32.shiftRight(twice, 16));
      return out.store(widened.map((code) => f32.add(f32.multiply(f32.fromI32(code), first), second)));
    },
  };
}

/** In a float this large, the low bits of the mantissa are the nearest whole number to what is added to it. */
const roundingBias = f32.of(1.5 * 2 ** 23);

/** From `value * first + second` to 16 bits, as if signed, with rounding and saturation. */
export function writeKernel(unsigned: boolean): Kernel {
  return {
    name: `analogue_write_${unsigned}`,
    inputs: [floatBytes],
    outputs: [codeBytes],
    laneBytes: codeBytes,
    body([input], [out]) {
      const [low, high] = [0, 1].map((vector) => {
        const scaled = f32.add(f32.multiply(input.load(vector), first), second);
        return i32.subtract(f32.add(scaled, roundingBias), roundingBias);
      });
      return out.store([signFlip(i16.narrowLocally(low, high), unsigned)]);
    },
  };
}
