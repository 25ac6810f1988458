// Kernels for the common conversions, each of which filters, mixes, clips and stores in one pass.
//
// They keep Cb and Cr side by side, as the two halves of a 32-bit lane. One dot product then weighs both. And one lane
// stands for two pixels, so its even and its odd result are the halves of a lane again, in order, with no shuffle.
import type { CodeLimits } from '@studioswing/core';
import type { FilterPass } from '@studioswing/core/internal';
import type { Kernel } from '../emit/kernel.js';
import { bits, i16, i32, u8 } from '../emit/operations.js';
import { blend, inOrder, interleave, shuffle, toBytes, wordsToBytes } from '../emit/shuffles.js';
import { argument, type Value } from '../emit/values.js';
import { passName, phaseSums, weighted } from './filtering.js';
import { narrow } from './lanes.js';
import { limbArguments, type Limbs, limbSum, limbWords } from './mixing.js';
import { loadCodes, packPair, type SlotBytes, splitBytes, storedCodes, times } from './packing.js';
import { clipWords } from './rounding.js';

export const pairBytes = 4;

/** A fused kernel's arguments are those of its slots, then these, then the limbs of each sum. */
const [shift, shiftFromTop] = times(2, (index) => argument.count(8 + 4 * index));
const [least, most] = times(2, (index) => argument.word(16 + 4 * index));
const limbsAt = 24;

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

/** Where chroma is stored: in slots of this size, in one plane or in two. */
export interface ChromaPlanes {
  readonly slotBytes: SlotBytes;
  readonly planeCount: number;
}

export function centredArguments(neutral: number, scale: number): Int32Array {
  return Int32Array.of(packPair(neutral), packPair(scale));
}

/**
 * From chroma to a row of pairs. `swaps` exchanges the two of a plane that holds both. `centres` takes bytes less their
 * neutral code, times a scale.
 */
export function pairKernel({ slotBytes, planeCount }: ChromaPlanes, swaps: boolean, centres: boolean): Kernel {
  const swapped = (pair: Value): Value => bits.or(i32.shiftLeft(pair, 16), i32.shiftRightUnsigned(pair, 16));
  const centred = (codes: Value): Value => i16.multiply(i16.subtract(codes, argument.word(0)), argument.word(4));
  return {
    name: `pair${8 * slotBytes}_from${planeCount}${swaps ? '_swapped' : ''}${centres ? '_centred' : ''}`,
    inputs: times(planeCount, () => (2 * slotBytes) / planeCount),
    outputs: [pairBytes],
    laneBytes: pairBytes / planeCount,
    prefetch: times(planeCount, () => 1),
    body(planes, [pairs]) {
      const codes = planes.map((plane) => loadCodes(plane, slotBytes)).map((each) => (centres ? centred(each) : each));
      return pairs.store(interleave(2, swaps ? codes.map(swapped) : codes));
    },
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

/** Both chroma components, from a row of pairs as it is, or filtered down. */
export function chromaKernel({ slotBytes, planeCount }: ChromaPlanes, limbCount: number, down?: FilterPass): Kernel {
  return {
    name: `chroma${8 * slotBytes}_in${planeCount}_${down ? passName(down) : 'same'}_x${limbCount}`,
    inputs: [pairBytes * (down?.step ?? 1)],
    outputs: times(planeCount, () => (2 * slotBytes) / planeCount),
    laneBytes: slotBytes,
    prefetch: [0, ...times(planeCount, () => 1)],
    body([row], planes) {
      const pairs = times(4 / slotBytes, (vector) =>
        down ? phaseSums(narrow, down, row, pairBytes, vector)[0] : row.load(vector),
      );
      const both = sumArguments([limbCount, 1], [limbCount, 1]).map((limbs) =>
        slotsFrom(slotBytes, (vector) => limbSum([pairs[vector]], limbs)),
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

/**
 * Chroma is a sum of R' - G' and B' - G' alone. This filters rows of four-byte pixels down into a row of those pairs,
 * in the order of their slots. Green is in slot 1 or slot 2.
 */
export function pairDifferencesKernel(greenSlot: number, taps: readonly number[]): Kernel {
  return {
    name: `pair_differences_from${greenSlot}_by_${taps.join('_')}`,
    inputs: taps.map(() => 4),
    outputs: [pairBytes],
    laneBytes: pairBytes,
    body(rows, [pairs]) {
      // The sum of whole words, less the odd bytes' part of it, is the even bytes' sum. That saves masking each row.
      const words = rows.map((row) => row.load());
      const odds = weighted(narrow, taps, (tap) => i16.shiftRightUnsigned(words[tap], 8));
      const evens = i16.subtract(
        weighted(narrow, taps, (tap) => words[tap]),
        i16.shiftLeft(odds, 8),
      );
      const [withGreen, others] = greenSlot === 1 ? [odds, evens] : [evens, odds];
      const greens = shuffle(2, withGreen, withGreen, (lane) => lane - (lane % 2) + greenSlot - 1);
      return pairs.store([i16.subtract(others, greens)]);
    },
  };
}
