import type { Gamut } from '@studioswing/core/internal';
import { namedArguments } from '../emit/arguments.js';
import type { Kernel } from '../emit/kernel.js';
import { bits, i16 } from '../emit/operations.js';
import { interleave, toBytes } from '../emit/shuffles.js';
import type { Value } from '../emit/values.js';
import { chromaReach, levelBits, reachArguments, reachWeights } from '../kernels/gamut.js';
import { repeatEdges, type SlotBytes, times } from '../kernels/packing.js';
import { loadCodes } from './planar-rows.js';

const { read: args, pack } = namedArguments({ ...reachArguments, toTop: 'count', floor: 'i16', ceiling: 'i16' });

/** The most by which `chromaReach` can be out, with the bits dropped from a 16-bit luma code, in its own units. */
const reachError = 6;

export function boundArguments(gamut: Gamut, depth: number): Int32Array {
  const unit = 2 ** (levelBits - depth);
  // An 8-bit bound is shifted down to a whole code, and the lower one must go up to it.
  const roundingUp = depth === 8 ? unit - 1 : 0;
  return pack({
    ...reachWeights(gamut),
    toTop: 16 - depth,
    floor: Math.ceil((gamut.min - gamut.tolerance) * unit) + reachError + roundingUp,
    ceiling: Math.floor((gamut.max + gamut.tolerance) * unit) - reachError,
  });
}

/**
 * For each sample of a chroma row, the least and the greatest luma that is surely legal with it, repeated for each of
 * its pixels. The cube is convex, so a pixel that is legal with each of its samples is legal with any mix of them.
 * The kernel also writes the samples as pairs of Cb and Cr, signed and filling 16 bits.
 */
export function boundKernel(slotBytes: SlotBytes, factor: number): Kernel {
  function forEachPixel(levels: readonly Value[]): Value[] {
    const [low, high] = levels.map((level) => i16.shiftRight(level, levelBits - 8));
    const bounds = slotBytes === 1 ? [toBytes(low, high)] : levels;
    return bounds.flatMap((bound) => interleave(slotBytes, new Array<Value>(factor).fill(bound)));
  }
  return {
    name: `legalize_bound${8 * slotBytes}_by${factor}`,
    inputs: [slotBytes, slotBytes],
    outputs: [4, slotBytes * factor, slotBytes * factor],
    laneBytes: 1,
    body(chroma, [pairs, floors, ceilings]) {
      const [cb, cr] = chroma.map((row) =>
        loadCodes(row, slotBytes).map((codes) => bits.xor(i16.shiftLeft(codes, args.toTop), i16.of(-0x8000))),
      );
      const reaches = times(2, (half) => chromaReach(cb[half], cr[half], args));
      return [
        ...pairs.store(cb.flatMap((_, half) => interleave(2, [cb[half], cr[half]]))),
        ...floors.store(forEachPixel(reaches.map(({ least }) => i16.subtract(args.floor, least)))),
        ...ceilings.store(forEachPixel(reaches.map(({ most }) => i16.subtract(args.ceiling, most)))),
      ];
    },
  };
}

/** A pixel at the edge is made from the sample beyond it too, which repeats the last. */
export const repeatPairs = repeatEdges(4, 1);
