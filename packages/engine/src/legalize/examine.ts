import type { FilterPass, Gamut } from '@studioswing/core/internal';
import { namedArguments } from '../emit/arguments.js';
import type { Kernel, Row } from '../emit/kernel.js';
import { bits, f32, i16, i32, u8 } from '../emit/operations.js';
import { deinterleave } from '../emit/shuffles.js';
import { type Statement, type Value, whenAny } from '../emit/values.js';
import { passName } from '../kernels/filtering.js';
import { levelBits } from '../kernels/gamut.js';
import { type SlotBytes, times } from '../kernels/packing.js';
import { loadCodes, widened } from './planar-rows.js';

const { read: args, pack } = namedArguments({
  upperTap: 'i32',
  lowerTap: 'i32',
  toCodes: 'f32',
  toTop: 'count',
  min: 'f32',
  max: 'f32',
  tolerance: 'f32',
  redPerCr: 'f32',
  greenPerCb: 'f32',
  greenPerCr: 'f32',
  bluePerCb: 'f32',
});

/** Vertical taps are scaled to add up to this, so that nothing else among the arguments depends on them. */
export const verticalGain = 16;

/** The first two words are the taps of the two chroma rows. */
export function examineArguments(gamut: Gamut, depth: number, [upperTap, lowerTap]: readonly number[]): Int32Array {
  return pack({ ...gamut, upperTap, lowerTap, toCodes: 2 ** (depth - 16) / verticalGain, toTop: 16 - depth });
}

/** The reference's `saturationKept`, operation for operation. */
function saturationKept(luma: Value, cb: Value, cr: Value, isInside: Value): { kept: Value; illegal: Value } {
  const red = f32.multiply(args.redPerCr, cr);
  const green = f32.add(f32.multiply(args.greenPerCb, cb), f32.multiply(args.greenPerCr, cr));
  const blue = f32.multiply(args.bluePerCb, cb);
  const rise = f32.max(f32.max(red, green), blue);
  const fall = f32.subtract(f32.of(0), f32.min(f32.min(red, green), blue));
  const [headroom, footroom] = [f32.subtract(args.max, luma), f32.subtract(luma, args.min)];
  const beyond = (reach: Value, room: Value): Value => f32.greater(reach, f32.add(room, args.tolerance));
  const illegal = bits.and(bits.or(beyond(rise, headroom), beyond(fall, footroom)), isInside);
  const least = f32.min(f32.divide(headroom, rise), f32.divide(footroom, fall));
  return { kept: bits.select(least, f32.of(1), illegal), illegal };
}

/** A chroma row, as `boundKernel` leaves it. */
interface BoundRow {
  readonly pairs: Row;
  readonly floors: Row;
  readonly ceilings: Row;
}

/** Has bits set if any pixel of the block is beyond the bounds of a sample that it is made from. */
function suspects(luma: Row, rows: readonly BoundRow[], slotBytes: SlotBytes, { fields: [phases] }: FilterPass): Value {
  // Bounds are repeated for each pixel, so a pixel's two samples lie under it when moved this far each way.
  const reaching = (side: number): number =>
    phases.filter(({ first, taps }) => (side < 0 ? first < 0 : first + taps.length > 1)).length * side;
  const offsets = [...new Set([-1, 1].map(reaching))];
  const lanes = slotBytes === 1 ? u8 : i16;
  return times(slotBytes, (vector) => {
    const around = (row: Row): Value[] => offsets.map((offset) => row.load(vector, offset * slotBytes));
    const floor = rows.flatMap(({ floors }) => around(floors)).reduce((a, b) => lanes.max(a, b));
    const ceiling = rows.flatMap(({ ceilings }) => around(ceilings)).reduce((a, b) => lanes.min(a, b));
    const codes = luma.load(vector);
    if (slotBytes === 1) return bits.or(u8.subtractToZero(floor, codes), u8.subtractToZero(codes, ceiling));
    const level = i16.shiftRightUnsigned(i16.shiftLeft(codes, args.toTop), 16 - levelBits);
    return bits.or(i16.greater(floor, level), i16.greater(level, ceiling));
  }).reduce((a, b) => bits.or(a, b));
}

/** Cb and Cr between two rows, in codes, for the `group`th vector of samples and the one `offset` samples along. */
function chromaBetween([upper, lower]: readonly BoundRow[], group: number, offset: number): Value[] {
  const [above, below] = [upper, lower].map(({ pairs }) => pairs.load(group, 4 * offset));
  return [0, 16].map((place) => {
    const [upperTap, lowerTap] = [args.upperTap, args.lowerTap].map((tap) => i32.shiftLeft(tap, place));
    const sum = i32.addDot(i32.addDot(i32.of(0), above, upperTap), below, lowerTap);
    return f32.multiply(f32.fromI32(sum), args.toCodes);
  });
}

/**
 * Finds the illegal pixels of a luma row, and lowers the scales of the samples that they are made from, in the two
 * chroma rows. Most blocks lie within their bounds, and cost no more than that test.
 *
 * Its inputs are luma; a mask, for each pixel, that is clear beyond the row's end; and the three rows from
 * `boundKernel`, for the upper and then the lower chroma row. Its outputs are the two rows of scales, and a flag.
 */
export function examineKernel(slotBytes: SlotBytes, across: FilterPass): Kernel {
  const [phases] = across.fields;
  const factor = phases.length;
  const offsetsOf = ({ first, taps }: (typeof phases)[number]): number[] => taps.map((_, tap) => first + tap);
  const offsets = [...new Set(phases.flatMap(offsetsOf))];
  const perPixel = 4 / factor;
  return {
    name: `legalize_examine${8 * slotBytes}_${passName(across)}`,
    inputs: [slotBytes, 4, ...times(2, () => [perPixel, slotBytes, slotBytes]).flat()],
    outputs: [perPixel, perPixel, 0],
    laneBytes: 1,
    body([luma, inside, ...bounds], [upperScales, lowerScales, found]) {
      const rows = [0, 3].map((at) => ({ pairs: bounds[at], floors: bounds[at + 1], ceilings: bounds[at + 2] }));
      const [codes, masks] = [widened(loadCodes(luma, slotBytes)), times(4, (vector) => inside.load(vector))];

      function examineGroup(group: number): Statement {
        const [lumas, insides] = [codes, masks].map((vectors) =>
          deinterleave(4, vectors.slice(group * factor, (group + 1) * factor)),
        );
        const samples = offsets.map((offset) => chromaBetween(rows, group, offset));
        const pixels = phases.map(({ first, taps }, phase) => {
          const [cb, cr] = times(2, (component) =>
            taps
              .map((weight, tap) => {
                const sample = samples[offsets.indexOf(first + tap)][component];
                return weight === across.gain ? sample : f32.multiply(sample, f32.of(weight / across.gain));
              })
              .reduce((a, b) => f32.add(a, b)),
          );
          return saturationKept(f32.fromI32(lumas[phase]), cb, cr, insides[phase]);
        });
        const lowerings = offsets.flatMap((offset) => {
          const users = pixels.filter((_, phase) => offsetsOf(phases[phase]).includes(offset));
          const least = users.map(({ kept }) => kept).reduce((a, b) => f32.min(a, b));
          return [upperScales, lowerScales].flatMap((scales) =>
            scales.store([f32.min(scales.load(group, 4 * offset), least)], group, 4 * offset),
          );
        });
        const illegal = pixels.map((pixel) => pixel.illegal).reduce((a, b) => bits.or(a, b));
        return whenAny(illegal, [...lowerings, ...found.store([i32.of(1)])]);
      }
      return [whenAny(suspects(luma, rows, slotBytes, across), times(4 / factor, examineGroup))];
    },
  };
}
