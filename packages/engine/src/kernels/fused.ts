// Kernels for the common conversions, each of which filters, mixes, clips and stores in one pass.
//
// They keep Cb and Cr side by side, as the two halves of a 32-bit lane. One dot product then weighs both. And one lane
// stands for two pixels, so its even and its odd result are the halves of a lane again, in order, with no shuffle.
import type { CodeLimits } from '@studioswing/core';
import type { FilterPass } from '@studioswing/core/internal';
import type { Kernel, Row } from '../emit/kernel.js';
import { bits, i16, i32, u8 } from '../emit/operations.js';
import { blend, inOrder, interleave, interleaveLocally, toBytes, wordsToBytes } from '../emit/shuffles.js';
import { argument, type Value } from '../emit/values.js';
import { passName, phaseSums, weighted } from './filtering.js';
import { narrow } from './lanes.js';
import { limbArguments, type Limbs, limbSum, limbWords } from './mixing.js';
import { loadCodes, type SlotBytes, splitBytes, storedCodes, times } from './packing.js';
import { clipWords } from './rounding.js';

export const pairBytes = 4;

/** A fused kernel's arguments are those of its slots, then these, then the limbs of each sum. */
const [shift, shiftToTop, shiftFromTop] = times(3, (index) => argument.count(8 + 4 * index));
const [least, most] = times(2, (index) => argument.word(20 + 4 * index));
const limbsAt = 28;

/** Every sum must have the same shift. `clipBytes` is the size of the lanes in which the kernel clips. */
export function fusedArguments(
  slots: Int32Array,
  sums: readonly Limbs[],
  clip: CodeLimits,
  clipBytes: SlotBytes,
): Int32Array {
  const { shift: bitsOver } = sums[0];
  return Int32Array.of(
    ...slots,
    bitsOver,
    Math.max(0, 16 - bitsOver),
    Math.max(0, bitsOver - 16),
    ...clipWords({ ...clip, bytes: clipBytes }),
    ...sums.flatMap(limbWords),
  );
}

/** The limbs of several sums, each given as its count of limbs and of pairs. */
function sumArguments(...shapes: readonly (readonly [limbCount: number, pairCount: number])[]): Value[][][] {
  let offset = limbsAt;
  return shapes.map(([limbCount, pairCount]) => {
    const limbs = limbArguments(offset, limbCount, pairCount);
    offset += 4 * limbCount * (pairCount + 1);
    return limbs;
  });
}

/** One vector of slots from the sums of as many samples, clipped in lanes of the slots' own size. */
function slotsFrom(slotBytes: SlotBytes, sumAt: (vector: number) => Value): Value {
  const codes = times(4 / slotBytes, (vector) => i32.shiftRight(sumAt(vector), shift));
  if (slotBytes === 1) return u8.min(u8.max(wordsToBytes(codes), least), most);
  return storedCodes(i16.min(i16.max(inOrder(i16.narrowLocally(codes[0], codes[1])), least), most));
}

/** From two planes of chroma to a row of pairs. */
export function pairPlanesKernel(slotBytes: SlotBytes): Kernel {
  return {
    name: `pair_planes${8 * slotBytes}`,
    inputs: [slotBytes, slotBytes],
    outputs: [pairBytes],
    laneBytes: 2,
    prefetch: [1, 1],
    body: (planes, [pairs]) =>
      pairs.store(
        interleave(
          2,
          planes.map((plane) => loadCodes(plane, slotBytes)),
        ),
      ),
  };
}

/** From a plane that holds both chroma components to a row of pairs, in the same order or the other. */
export function pairSlotsKernel(slotBytes: SlotBytes, swaps: boolean): Kernel {
  const swapped = (pair: Value): Value => bits.or(i32.shiftLeft(pair, 16), i32.shiftRightUnsigned(pair, 16));
  return {
    name: `pair_slots${8 * slotBytes}${swaps ? '_swapped' : ''}`,
    inputs: [2 * slotBytes],
    outputs: [pairBytes],
    laneBytes: pairBytes,
    prefetch: [1],
    body: ([plane], [pairs]) =>
      pairs.store([loadCodes(plane, slotBytes)].map((pair) => (swaps ? swapped(pair) : pair))),
  };
}

/** Luma under a new matrix: what it was, plus a sum of the chroma at its position. The shift must be 16 or more. */
export function correctLumaKernel(slotBytes: SlotBytes, up: FilterPass, limbCount: number): Kernel {
  return {
    name: `correct_luma${8 * slotBytes}_${passName(up)}_x${limbCount}`,
    inputs: [slotBytes, pairBytes / 2],
    outputs: [slotBytes],
    laneBytes: slotBytes,
    prefetch: [1, 0, 1],
    body([luma, pairs], [output]) {
      const [limbs] = sumArguments([limbCount, 1]);
      function codes(vector: number): Value {
        const [even, odd] = phaseSums(narrow, up, pairs, pairBytes, vector).map((pair) => limbSum([pair], limbs));
        const correction = i16.shiftRight(blend(i32.shiftRightUnsigned(even, 16), odd), shiftFromTop);
        return i16.add(loadCodes(luma, slotBytes, vector), correction);
      }
      const slots =
        slotBytes === 1
          ? u8.min(u8.max(toBytes(codes(0), codes(1)), least), most)
          : storedCodes(i16.min(i16.max(codes(0), least), most));
      return output.store([slots]);
    },
  };
}

/** Where chroma is stored: in slots of this size, in one plane or in two. */
export interface ChromaPlanes {
  readonly slotBytes: SlotBytes;
  readonly planeCount: number;
}

/** Both chroma components: from one row of pairs as it is, or from the two rows of R'G'B' pairs, filtered down. */
export function chromaKernel({ slotBytes, planeCount }: ChromaPlanes, limbCount: number, down?: FilterPass): Kernel {
  const inputs = down ? [2 * pairBytes, 2 * pairBytes] : [pairBytes];
  return {
    name: `chroma${8 * slotBytes}_in${planeCount}_${down ? passName(down) : 'same'}_x${limbCount}`,
    inputs,
    outputs: times(planeCount, () => (2 * slotBytes) / planeCount),
    laneBytes: slotBytes,
    prefetch: [...inputs.map(() => 0), ...times(planeCount, () => 1)],
    body(rows, planes) {
      const pairAt = (row: Row, vector: number): Value =>
        down ? phaseSums(narrow, down, row, pairBytes, vector)[0] : row.load(vector);
      const pairs = times(4 / slotBytes, (vector) => rows.map((row) => pairAt(row, vector)));
      const shape = [limbCount, rows.length] as const;
      const both = sumArguments(shape, shape).map((limbs) =>
        slotsFrom(slotBytes, (vector) => limbSum(pairs[vector], limbs)),
      );
      return planeCount === 1
        ? planes[0].store(interleave(slotBytes, both))
        : planes.flatMap((plane, index) => plane.store([both[index]]));
    },
  };
}

/** Luma from pixels of four bytes. The pairs are the even bytes and the odd bytes. */
export function lumaFromRgbKernel(limbCount: number): Kernel {
  return {
    name: `luma_from_rgb_x${limbCount}`,
    inputs: [4],
    outputs: [1],
    laneBytes: 1,
    prefetch: [3, 1],
    body([pixels], [luma]) {
      const [limbs] = sumArguments([limbCount, 2]);
      return luma.store([slotsFrom(1, (vector) => limbSum(splitBytes(pixels.load(vector)), limbs))]);
    },
  };
}

/** Filters rows of four-byte pixels vertically, into a row of even-byte pairs and a row of odd-byte pairs. */
export function pairRgbKernel(taps: readonly number[]): Kernel {
  return {
    name: `pair_rgb_${taps.join('_')}`,
    inputs: taps.map(() => 4),
    outputs: [pairBytes, pairBytes],
    laneBytes: 4,
    body(rows, [even, odd]) {
      // The sum of whole words, less the odd bytes' part of it, is the even bytes' sum. That saves masking each row.
      const words = rows.map((row) => row.load());
      const odds = weighted(narrow, taps, (tap) => i16.shiftRightUnsigned(words[tap], 8));
      const evens = i16.subtract(
        weighted(narrow, taps, (tap) => words[tap]),
        i16.shiftLeft(odds, 8),
      );
      return [...even.store([evens]), ...odd.store([odds])];
    },
  };
}

/**
 * Full-range, opaque pixels of four bytes. The colour before green is a sum of luma and the low half of a pair, and
 * the colour after it of luma and the high half. The shift must be 16 or less.
 */
export function toRgbKernel(up: FilterPass, alphaFirst: boolean, [outerLimbs, greenLimbs]: readonly number[]): Kernel {
  return {
    name: `to_${alphaFirst ? 'argb' : 'rgba'}_${passName(up)}_x${outerLimbs}_${greenLimbs}`,
    inputs: [1, pairBytes / 2],
    outputs: [4],
    laneBytes: 2,
    prefetch: [1, 0, 1],
    body([luma, pairs], [pixels]) {
      const [before, green, after] = sumArguments([outerLimbs, 1], [greenLimbs, 2], [outerLimbs, 1]);
      const sums = (chroma: Value, lumaLow: Value, lumaHigh: Value): Value[] => {
        const [first, second] = [blend(chroma, lumaHigh), blend(lumaLow, chroma)];
        return [limbSum([first], before), limbSum([first, second], green), limbSum([second], after)];
      };
      const y = luma.loadWidened();
      const [evenChroma, oddChroma] = phaseSums(narrow, up, pairs, pairBytes);
      const [even, odd] = [
        sums(evenChroma, y, i32.shiftLeft(y, 16)),
        sums(oddChroma, i32.shiftRightUnsigned(y, 16), y),
      ];
      const colours = times(3, (index) =>
        blend(i32.shiftRight(even[index], shift), i32.shiftLeft(odd[index], shiftToTop)),
      );

      const opaque = i16.of(0xff);
      const [a, b, c, d] = alphaFirst ? [opaque, ...colours] : [...colours, opaque];
      return pixels.store(interleave(2, interleaveLocally(1, u8.narrowLocally(a, c), u8.narrowLocally(b, d))));
    },
  };
}
