import type { Frame } from '@studioswing/core';
import koffi from 'koffi';
import { type Contender, inProcess } from './contender.js';
import { packageVersion } from './debian.js';

const libyuv = koffi.load('libyuv.so.0');
const planeList = (count: number): string => 'void *, int, '.repeat(count);

// libyuv names a pixel by its 32-bit word, so its ARGB is BGRA in memory.
const toNv12 = libyuv.func(`int ARGBToNV12(${planeList(3)}int, int)`);
const toBgra = libyuv.func(`int I420ToARGBMatrixFilter(${planeList(4)}void *, int, int, int)`);
const bt709: unknown = libyuv.symbol('kYuvH709Constants', 'char');
const filterModes = { box: 0, bilinear: 2 };

function planesOf(...frames: Frame[]): unknown[] {
  return frames.flatMap(({ planes }) => planes.flatMap(({ data, stride }) => [data, stride]));
}

/** It converts from RGB to BT.601 alone, by averaging each four pixels. */
export function libyuvPeer(filter: keyof typeof filterModes): Contender {
  return {
    name: `libyuv, ${filter}`,
    describe: () => `${packageVersion('libyuv0')}; ${filter === 'box' ? 'ARGBToNV12, and ' : ''}I420ToARGBMatrixFilter`,
    enter(job) {
      const { from, to } = job.plan;
      const size = [from.width, from.height];
      const bound = (call: (...args: unknown[]) => unknown, rest: readonly unknown[]): ReturnType<Contender['enter']> =>
        inProcess(job, (input, output) => call.bind(null, ...planesOf(input, output), ...rest));
      if (to.pixelFormat === 'bgra') return bound(toBgra, [bt709, ...size, filterModes[filter]]);
      return from.pixelFormat === 'bgra' && filter === 'box' ? bound(toNv12, size) : undefined;
    },
  };
}
