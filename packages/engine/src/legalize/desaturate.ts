import type { Gamut } from '@studioswing/core/internal';
import { namedArguments } from '../emit/arguments.js';
import type { Kernel } from '../emit/kernel.js';
import { bits, f32, i16, i32 } from '../emit/operations.js';
import { inOrder } from '../emit/shuffles.js';
import { whenAny } from '../emit/values.js';
import { inTwos, type SlotBytes, times } from '../kernels/packing.js';
import { loadCodes, storeCodes, widened } from './planar-rows.js';

const { read: args, pack } = namedArguments({ neutral: 'f32', neutralAndHalf: 'f32' });

export function desaturateArguments({ neutral }: Gamut): Int32Array {
  return pack({ neutral, neutralAndHalf: neutral + 0.5 });
}

/**
 * Scales a row of Cb and a row of Cr where they lie, and sets the scales back to one. Its last output is a flag that
 * says whether any code changed. A sample whose scale is one keeps its bytes, so what lies past the row is safe.
 */
export function desaturateKernel(slotBytes: SlotBytes): Kernel {
  const one = f32.of(1);
  return {
    name: `legalize_desaturate${8 * slotBytes}`,
    inputs: [],
    outputs: [slotBytes, slotBytes, 4, 0],
    laneBytes: 1,
    body(_, [cb, cr, scaleRow, changed]) {
      const scales = times(4, (vector) => scaleRow.load(vector));
      const scaling = [cb, cr].map((row) => {
        const codes = loadCodes(row, slotBytes);
        const losses = widened(codes).map((code, vector) => {
          const scaled = f32.multiply(f32.subtract(f32.fromI32(code), args.neutral), scales[vector]);
          return i32.subtract(code, i32.fromF32(f32.add(scaled, args.neutralAndHalf)));
        });
        const [low, high] = inTwos(losses, (a, b) => inOrder(i16.narrowLocally(a, b)));
        const stores = storeCodes(row, slotBytes, [i16.subtract(codes[0], low), i16.subtract(codes[1], high)]);
        return whenAny(bits.or(low, high), [...stores, ...changed.store([i32.of(1)])]);
      });
      const least = scales.reduce((a, b) => f32.min(a, b));
      return [whenAny(f32.greater(one, least), [...scaling, ...scaleRow.store([one, one, one, one])])];
    },
  };
}
