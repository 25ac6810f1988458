// The filters of EBU R 103. For chroma they are joined to the interpolation, so that it is never stored at full size.
import { type FilterPass, type Phase, r103, tapWindow } from '@studioswing/core/internal';
import { namedArguments } from '../emit/arguments.js';
import type { Kernel } from '../emit/kernel.js';
import { i16 } from '../emit/operations.js';
import { times } from '../kernels/packing.js';

/** One pass that does `up`, and then a symmetrical filter within each field. */
export function thenSmoothed(up: FilterPass, smoothing: readonly number[]): FilterPass {
  const [fieldCount, factor] = [up.fields.length, up.fields[0].length];
  // Far enough from the edge for no tap to be clamped.
  const origin = smoothing.length;

  function joined(field: number, phase: number): Phase {
    const weights = new Map<number, number>();
    smoothing.forEach((outer, place) => {
      const pixel = origin * factor + phase + place - (smoothing.length - 1) / 2;
      const { taps, index } = tapWindow(up, pixel * fieldCount + field);
      taps.forEach((inner, tap) => {
        const sample = (index(tap, Infinity) - field) / fieldCount - origin;
        weights.set(sample, (weights.get(sample) ?? 0) + outer * inner);
      });
    });
    const first = Math.min(...weights.keys());
    return { first, taps: times(weights.size, (tap) => weights.get(first + tap) ?? 0) };
  }
  const gain = up.gain * smoothing.reduce((sum, tap) => sum + tap);
  return { ...up, gain, fields: times(fieldCount, (field) => times(factor, (phase) => joined(field, phase))) };
}

const { read: args, pack } = namedArguments({
  first: 'i16',
  second: 'i16',
  third: 'i16',
  dropped: 'count',
  half: 'i16',
  shift: 'count',
});

/** Arguments for each phase of `down`. The results are signed, with `bits` bits, and zero for the middle code. */
export function smoothDownArguments(down: FilterPass, depth: number, bits: number): Int32Array[] {
  const dropped = Math.max(0, depth + Math.log2(down.gain) - 16);
  const toFullLane = 2 ** (16 - depth + dropped) / down.gain;
  const shift = 16 - bits;
  return down.fields.flat().map(({ taps }) => {
    const [first, second, third = 0] = taps.map((tap) => tap * toFullLane);
    return pack({ first, second, third, dropped, half: 2 ** (shift - 1), shift });
  });
}

/** The vertical filter, which after interpolation still spans no more rows than its own three. */
export const smoothDownKernel: Kernel = {
  name: 'analyse_smooth_down',
  inputs: r103.verticalTaps.map(() => 2),
  outputs: [2],
  laneBytes: 2,
  body(rows, [output]) {
    const terms = [args.first, args.second, args.third].map((tap, row) =>
      i16.multiply(i16.shiftRightUnsigned(rows[row].load(), args.dropped), tap),
    );
    const sum = terms.reduce((a, b) => i16.add(a, b), i16.of(-0x8000));
    return output.store([i16.shiftRight(i16.addSaturating(sum, args.half), args.shift)]);
  },
};
