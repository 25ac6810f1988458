import type { Row } from '../dsp/dsp.js';
import { clamp, sequence, turn } from '../dsp/arithmetic.js';
import { Oscillator } from '../dsp/oscillator.js';
import type { LockedFrame } from '../sync/locked-frame.js';
import { secamChromaLowPass } from './band-limits.js';
import type { LineSink } from './chroma.js';
import { secamWeights } from './colour-differences.js';
import { pictureRanges, pictureSpan } from './line-plan.js';
import { perSample } from './line-rows.js';
import { bell, deEmphasise, lumaTrap } from './secam-networks.js';
import { samplesPerMicrosecond, secam } from './standards.js';

/** Microseconds of back porch by which the bell has settled on the rest frequency. */
const restWindow = [8, 10];

/** Decodes each frame that `frame` comes to hold. Each line brings one colour difference, and memory the other. */
export function createSecamDemodulator(frame: LockedFrame): (sink: LineSink) => void {
  const { dsp, raster } = frame;
  const { heap } = dsp;
  const length = raster.system.totalSamples;
  const centre = perSample(secam.bell.centre);
  const oscillator = new Oscillator(dsp, length, centre);
  const [restore, trap] = [dsp.filter(bell()), dsp.filter(lumaTrap())];
  const limit = dsp.filter(secamChromaLowPass);
  const [carrier, product, inPhase, quadrature, offsets, luma, cb, cr] = sequence(8, () => dsp.row(length));
  const [restFrom, restTo] = restWindow.map((time) => Math.round(time * samplesPerMicrosecond));
  const [lowest, highest] = [secam.lowest, secam.highest].map((hertz) => perSample(hertz) - centre);
  const slack = perSample(150e3);
  const between = perSample((secam.red.rest + secam.blue.rest) / 2) - centre;
  /** The evidence that this line carries red. */
  let ident = 0;

  /** The frequency at each sample, from the bell's centre. It returns the carrier's size on the back porch. */
  function discriminate(line: Row): number {
    restore(carrier, line, length);
    [inPhase, quadrature].forEach((out, axis) => {
      oscillator.demodulate(product, carrier, 1, (axis * turn) / 4);
      limit(out, product, length);
    });
    for (let n = restFrom; n < length; n++) {
      const i0 = heap[inPhase + n - 1];
      const q0 = heap[quadrature + n - 1];
      const i1 = heap[inPhase + n + 1];
      const q1 = heap[quadrature + n + 1];
      heap[offsets + n] = clamp(
        Math.atan2(q1 * i0 - i1 * q0, i1 * i0 + q1 * q0) / (2 * turn),
        lowest - slack,
        highest + slack,
      );
    }
    return Math.hypot(heap[inPhase + restFrom], heap[quadrature + restFrom]);
  }

  function identify(): void {
    let total = 0;
    for (let n = restFrom; n < restTo; n++) total += heap[offsets + n] - between;
    ident = 0.7 * ident + Math.sign(total);
  }

  function decode(line: number): void {
    const size = discriminate(frame.row(line));
    const hasColour = size > 0.15 * secam.bell.amplitude * raster.white;
    ident = -ident;
    if (hasColour && frame.found[line]) identify();

    const [out, { rest, deviation }, weight] =
      ident > 0 ? [cr, secam.red, secamWeights.cr] : [cb, secam.blue, secamWeights.cb];
    const gain = hasColour ? 1 / (perSample(deviation) * weight) : 0;
    dsp.mix(out, offsets, gain, offsets, 0, gain * (centre - perSample(rest)), length);
    // The discriminator gives noise where there is no carrier, as it does beyond the picture.
    const end = out + Math.floor((pictureSpan(raster, line)?.[1] ?? 0) * samplesPerMicrosecond) - 4;
    heap.fill(0, out, out + restTo).fill(0, end, out + length);
    deEmphasise(heap, out + restTo, end);
  }

  return (sink) => {
    for (const [first, last] of pictureRanges(raster)) {
      ident = 0;
      for (const memory of [cb, cr]) heap.fill(0, memory, memory + length);
      for (let line = first; line <= last; line++) {
        decode(line);
        trap(luma, frame.row(line), length);
        sink(line, luma, cb, cr);
      }
    }
  };
}
