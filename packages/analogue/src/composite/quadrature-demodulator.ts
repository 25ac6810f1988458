import type { Row } from '../dsp/dsp.js';
import { sequence, turn } from '../dsp/arithmetic.js';
import { Oscillator } from '../dsp/oscillator.js';
import type { LockedFrame } from '../sync/locked-frame.js';
import { decodedChromaLowPass } from './band-limits.js';
import { BurstLock, burstWindow } from './burst-lock.js';
import type { LineSink } from './chroma.js';
import { uvWeights } from './colour-differences.js';
import { pictureRanges } from './line-plan.js';
import { quadratures, type Separation } from './standards.js';

export interface QuadratureDecoding {
  /** Volts from black to white. */
  readonly span: number;
  readonly separation: Separation;
  readonly delayLine: boolean;
}

/** More lines than the comb spans. */
const ringLines = 8;

/**
 * Decodes each frame that `frame` comes to hold. Every line is demodulated against its own burst before lines are
 * compared, so the comb does not need the subcarrier to be locked to sync. Luma is what remains of the line once
 * its colour is modulated again and taken away.
 */
export function createQuadratureDemodulator(
  frame: LockedFrame,
  standard: 'pal' | 'ntsc',
  { span, separation, delayLine }: QuadratureDecoding,
): (sink: LineSink) => void {
  const { dsp, raster } = frame;
  const { totalSamples: length, activeStart: start, width } = raster.system;
  const { switchesV, combSpacing } = quadratures[standard];
  const lock = new BurstLock(standard);
  let tuning = lock.cyclesPerLine;
  const oscillator = new Oscillator(dsp, length, tuning / length);
  const burstMiddle = burstWindow(standard).reduce((from, to) => (from + to) / 2);
  const limit = dsp.filter(decodedChromaLowPass(separation));
  const ring = (): Row[][] => sequence(2, () => sequence(ringLines, () => dsp.row(length)));
  const [raw, combed] = [ring(), ring()];
  const separated = separation === 'comb' ? combed : raw;
  const [product, cb, cr] = sequence(3, () => dsp.row(length));
  const outputs = [
    { row: cb, weight: uvWeights.cb * span },
    { row: cr, weight: uvWeights.cr * span },
  ];

  /** The burst was read at the standard's frequency, so another one must agree with it at the burst. */
  const phaseOf = (line: number, axis: number): number =>
    lock.phases[line] +
    (axis * lock.vSigns[line] * turn) / 4 -
    (turn * (tuning - quadratures[standard].cyclesPerLine) * burstMiddle) / length;

  function demodulate(line: number): void {
    for (let axis = 0; axis < 2; axis++) {
      oscillator.demodulate(product, frame.row(line), 1, phaseOf(line, axis));
      limit(raw[axis][line % ringLines] + start, product + start, width);
    }
  }

  function output(line: number, first: number, last: number, sink: LineSink): void {
    const slot = (offset: number): number =>
      (line + offset < first || line + offset > last ? line - offset : line + offset) % ringLines;
    const [luma, gain] = [frame.row(line), lock.gains[line]];
    // With no burst there is no colour, and luma keeps its whole band.
    const strength = gain === 0 ? 0 : 1 / gain;
    const delayed = switchesV && delayLine && line > first ? 0.5 : 0;
    for (let axis = 0; axis < 2; axis++) {
      const own = separated[axis][slot(0)];
      if (separation === 'comb') {
        dsp.comb(own, raw[axis][slot(-combSpacing)], raw[axis][slot(0)], raw[axis][slot(combSpacing)], length);
      }
      if (gain > 0) oscillator.modulate(luma, own, -1, phaseOf(line, axis));
      const { row, weight } = outputs[axis];
      dsp.mix(
        row,
        own,
        ((1 - delayed) * strength) / weight,
        separated[axis][slot(-1)],
        (delayed * strength) / weight,
        0,
        length,
      );
    }
    sink(line, luma, cb, cr);
  }

  return (sink) => {
    lock.follow(frame);
    if (Math.abs(lock.cyclesPerLine - tuning) > 0.001) oscillator.tune((tuning = lock.cyclesPerLine) / length);
    for (const [first, last] of pictureRanges(raster)) {
      for (let line = first; line <= last + combSpacing; line++) {
        if (line <= last) demodulate(line);
        if (line - combSpacing >= first) output(line - combSpacing, first, last, sink);
      }
    }
  };
}
