import { copyFrame, createFrame, frameByteLength } from '@studioswing/core';
import { createConverter, type Kernels } from '@studioswing/engine';
import { calls } from '../timing.js';
import { type Contender, inProcess } from './contender.js';

export function engine(kernels: Kernels, threads = 1): Contender {
  return {
    name: kernels === 'wasm' ? 'engine, wasm, copying in and out' : `engine, ${kernels}`,
    describe: () => '',
    enter(job) {
      const converter = createConverter(job.plan, { kernels, threads });
      return inProcess(job, (input, output) => () => converter.convert(input, output));
    },
  };
}

/** WebAssembly as it is meant to be used: frames are read straight into the converter's own. */
export const wasm: Contender = {
  name: 'engine, wasm',
  describe: () => '',
  enter({ plan, frames }) {
    const converters = frames.map((frame) => {
      const converter = createConverter(plan, { kernels: 'wasm' });
      copyFrame(frame, converter.input);
      return converter;
    });
    function convert(turn: number): void {
      const converter = converters[turn % converters.length];
      converter.convert(converter.input, converter.output);
    }
    return { round: calls(convert), result: () => converters[0].convert(frames[0]) };
  },
};

export const memcpy: Contender = {
  name: 'memcpy',
  describe: () => 'copies the larger of the two frames',
  enter({ plan, frames }) {
    const bytes = Math.max(frameByteLength(plan.from), frameByteLength(plan.to));
    const [target, ...sources] = [0, ...frames].map(() => new Uint8Array(bytes).fill(1));
    return { round: calls((turn) => target.set(sources[turn % sources.length])), result: () => createFrame(plan.to) };
  },
};
