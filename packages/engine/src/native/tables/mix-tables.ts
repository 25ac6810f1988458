// The kernels that C chooses among for itself.
import type { Kernel } from '../../emit/kernel.js';
import { double, single, toDoublesKernel, toSinglesKernel } from '../../kernels/lanes.js';
import { doubleMixKernel, mostNarrowLimbs, narrowMixKernel } from '../../kernels/mixing.js';
import { fillKernel, type SlotBytes, times } from '../../kernels/packing.js';
import { roundKernel, shiftKernel } from '../../kernels/rounding.js';
import type { TableWriter } from './table-writer.js';

const termCounts = [1, 2, 3];
const slots: readonly SlotBytes[] = [1, 2];

export function writeMixTables(writer: TableWriter): void {
  const bySlots = (make: (bytes: SlotBytes) => Kernel): number[] => slots.map((bytes) => writer.kernel(make(bytes)));
  const byEnds = (make: (reads: SlotBytes, writes: SlotBytes) => Kernel): number[][] =>
    slots.map((reads) => bySlots((writes) => make(reads, writes)));

  writer.sizes.MOST_NARROW_LIMBS = Math.max(...termCounts.map(mostNarrowLimbs));
  writer.define('int swing_most_narrow_limbs[]', termCounts.map(mostNarrowLimbs));
  writer.define(
    'int swing_narrow_mix_kernels[][SWING_MOST_NARROW_LIMBS][2][2]',
    termCounts.map((terms) =>
      times(mostNarrowLimbs(terms), (limbs) => byEnds((...ends) => narrowMixKernel(terms, limbs + 1, ...ends))),
    ),
  );
  writer.define(
    'int swing_double_mix_kernels[][2]',
    termCounts.map((terms) => [single, double].map((lanes) => writer.kernel(doubleMixKernel(terms, lanes)))),
  );
  writer.define('int swing_shift_kernels[][2]', byEnds(shiftKernel));
  writer.define('int swing_round_kernels[]', bySlots(roundKernel));
  writer.define('int swing_to_singles_kernels[]', bySlots(toSinglesKernel));
  writer.define('int swing_to_doubles_kernel', writer.kernel(toDoublesKernel));
  writer.define('int swing_fill_kernel', writer.kernel(fillKernel));
}
