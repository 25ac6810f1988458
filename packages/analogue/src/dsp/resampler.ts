import { argument, deinterleave, f32, i32, bits, type Kernel, type Value } from '@studioswing/engine/internal';
import { clamp, sequence } from './arithmetic.js';
import type { Dsp, Row } from './dsp.js';
import { windowedSinc, withUnitGain } from './filters.js';
import { filterKernel, floatBytes, runningSums } from './kernels.js';

export interface Resampler {
  /** How many input samples it reads on each side of a position. */
  readonly reach: number;
  /** Writes `count` samples, taken from `position` in the heap and then every `step`. */
  run(out: Row, position: number, step: number, count: number): void;
}

/** Positions are rounded to 1/256 of a sample, which is a quarter of a degree of subcarrier at worst. */
const phaseBits = 8;
const phases = 1 << phaseBits;
/** Within a stretch, positions are fixed-point numbers with this many bits of fraction. */
const fractionBits = 20;
const longestStretch = 1024;
/** Enough for the fastest capture. Only a picture that is shrunk to a few pixels is filtered less than it should be. */
const widest = 40;

/** WebAssembly's vectors hold four floats. */
const lanes = 4;
const dotsPerCall = 16;
const vectorsPerCall = dotsPerCall / lanes;
/** A call's rows: the samples of each dot product, the taps of each, and the output, padded to a vector. */
const wordsPerCall = 2 * dotsPerCall + lanes;

/** From the outputs' numbers, the rows of the calls of `dotsKernel` that make them. */
const addressKernel: Kernel = {
  name: 'analogue_addresses',
  inputs: [floatBytes],
  outputs: [(floatBytes * wordsPerCall) / dotsPerCall],
  laneBytes: floatBytes / vectorsPerCall,
  body([numbers], [calls]) {
    const [start, step, samples, table, tapBytes, out] = sequence(6, (word) => argument.word(floatBytes * word));
    const positions = sequence(vectorsPerCall, (at) => i32.add(start, i32.multiply(numbers.load(at), step)));
    const sampleAt = (base: Value, index: Value): Value => i32.add(base, i32.shiftLeft(index, 2));
    const phaseOf = (position: Value): Value =>
      bits.and(i32.shiftRight(position, fractionBits - phaseBits), i32.of(phases - 1));
    return calls.store([
      ...positions.map((position) => sampleAt(samples, i32.shiftRight(position, fractionBits))),
      ...positions.map((position) => i32.add(table, i32.multiply(phaseOf(position), tapBytes))),
      sampleAt(out, numbers.load()),
    ]);
  },
};

/** Each output is the dot product of two rows of its own: some samples, and the taps of one phase. */
function dotsKernel(length: number): Kernel {
  return {
    name: `analogue_dots_${length}`,
    inputs: sequence(2 * dotsPerCall, () => 0),
    outputs: [0],
    laneBytes: floatBytes,
    body(inputs, [out]) {
      const products = (dot: number): Value[] =>
        sequence(length / lanes, (at) => f32.multiply(inputs[dot].load(at), inputs[dotsPerCall + dot].load(at)));
      const addNeighbours = (a: Value, b: Value): Value =>
        deinterleave(floatBytes, [a, b]).reduce((x, y) => f32.add(x, y));
      return sequence(vectorsPerCall, (at) => {
        const sums = sequence(lanes, (lane) => runningSums(products(lanes * at + lane)));
        const [a, b, c, d] = sums.map((each) => each[each.length - 1]);
        const result = addNeighbours(addNeighbours(a, b), addNeighbours(c, d));
        return [...sums.flat(), result].flatMap((value) => out.store([value], at));
      }).flat();
    },
  };
}

/**
 * A polyphase resampler for steps near `ratio` input samples. `lobes` is its reach in samples of the slower side:
 * 8 is flat to 78% of the band, and 12 to 86%.
 */
export function createResampler(dsp: Dsp, ratio: number, lobes: number, beta = 5.5): Resampler {
  const widening = clamp(ratio, 1, widest);
  const reach = 2 * Math.ceil((lobes * widening) / 2 - 0.01);
  const length = 2 * reach;
  const impulse = (x: number): number => windowedSinc(x, 0.5 / widening, lobes * widening, beta);
  const table = dsp.constant(
    sequence(phases, (phase) => withUnitGain(sequence(length, (k) => impulse(k - reach + 1 - phase / phases)))).flat(),
  );
  const [addresses, dots, filter] = [addressKernel, dotsKernel(length), filterKernel(length, false)].map((kernel) =>
    dsp.bind(kernel),
  );
  const [numbers, calls, rows, args] = [longestStretch, 3 * longestStretch, 2, 6].map((words) => dsp.row(words));
  const { words } = dsp;
  words.set(sequence(longestStretch, Number), numbers);

  /** With a step of nearly 1 the phase holds for many samples, and they are a plain filter's. */
  function drift(out: Row, position: number, step: number, count: number): void {
    const middle = position + ((step - 1) * count) / 2;
    const whole = Math.floor(middle);
    words[rows] = floatBytes * whole;
    words[rows + 1] = floatBytes * out;
    filter(floatBytes * rows, floatBytes * (table + length * Math.floor((middle - whole) * phases)), count);
  }

  function gather(out: Row, position: number, step: number, count: number): void {
    const whole = Math.floor(position);
    words[rows] = floatBytes * numbers;
    words[rows + 1] = floatBytes * calls;
    words[args] = (position - whole) * 2 ** fractionBits;
    words[args + 1] = Math.round(step * 2 ** fractionBits);
    words[args + 2] = floatBytes * whole;
    words[args + 3] = floatBytes * table;
    words[args + 4] = floatBytes * length;
    words[args + 5] = floatBytes * out;
    addresses(floatBytes * rows, floatBytes * args, count);
    for (let call = 0; call * dotsPerCall < count; call++) dots(floatBytes * (calls + call * wordsPerCall), 0, 1);
  }

  return {
    reach,
    run(out, position, step, count) {
      const first = position - reach + 1 + 0.5 / phases;
      const steady = 1 / phases / Math.abs(step - 1);
      const isDrifting = steady >= dotsPerCall;
      const longest = Math.min(longestStretch, isDrifting ? steady : longestStretch / step);
      const stretch = dotsPerCall * Math.floor(longest / dotsPerCall) || 1;
      for (let done = 0; done < count; done += stretch) {
        (isDrifting ? drift : gather)(out + done, first + done * step, step, Math.min(stretch, count - done));
      }
    },
  };
}
