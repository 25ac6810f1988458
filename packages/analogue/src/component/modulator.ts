import type { LineModulator } from '../composite/modulator.js';
import type { Dsp, Row } from '../dsp/dsp.js';
import { sequence } from '../dsp/arithmetic.js';
import { lowPass } from '../dsp/filters.js';
import { gate, layered, type Shape } from '../dsp/shapes.js';
import type { Placement } from '../picture/placement.js';
import type { Planes } from '../picture/planes.js';
import { broadLines, componentSystem, triLevel, videoLevel } from './tri-level.js';

/** The picture may start late and end early, but not the other way, so its edges are put this far inside. */
const inset = 2;

/** Y, Pb and Pr at 74.25 MHz, each with tri-level sync. */
export function createComponentModulator(dsp: Dsp, planes: Planes, { left, rowOfLine }: Placement): LineModulator {
  const { totalSamples: length, width } = componentSystem;
  const [level, half, rise] = [triLevel.syncLevel.nominal / 1000, triLevel.syncWidth.nominal, triLevel.rise.nominal];
  const rowOf = (shape: Shape): Row => dsp.constant(sequence(length, shape));
  const lineSync = layered(
    ...[0, length].flatMap((at) => [
      [-level, gate(at - half, at, rise)] as const,
      [level, gate(at, at + half, rise)] as const,
    ]),
  );
  const sync = rowOf(lineSync);
  const frameSync = rowOf(layered([1, lineSync], [-level, gate(left, left + triLevel.broadWidth.nominal, rise)]));
  const window = rowOf(gate(left + inset, left + width - inset, rise));
  const [picture, limited] = [dsp.row(length), dsp.row(length)];
  // Flat to the nominal 30 and 15 MHz.
  const [luma, chroma] = [lowPass(0.46, 14, 4), lowPass(0.25, 16, 4.5)].map((taps) => dsp.filter(taps));

  return (outputs, _, line) => {
    const row = rowOfLine.get(line);
    const { heap } = dsp;
    outputs.forEach((out, component) => {
      const base = line <= broadLines ? frameSync : sync;
      if (row === undefined) return void heap.copyWithin(out, base, base + length);
      const [start, end] = [picture + left, picture + left + width];
      planes.read(start, component, row, videoLevel / 1000);
      heap.fill(heap[start], start - 32, start).fill(heap[end - 1], end, end + 32);
      (component === 0 ? luma : chroma)(limited, picture, length);
      dsp.multiplyAdd(out, limited, window, base, length);
    });
  };
}
