import type { Placement } from '../picture/placement.js';
import type { Planes } from '../picture/planes.js';
import type { LockedFrame } from '../sync/locked-frame.js';
import { createQuadratureDemodulator } from './quadrature-demodulator.js';
import { createSecamDemodulator } from './secam-demodulator.js';
import { blackLevel, type CompositeStandard, separationNames } from './standards.js';

/** How a receiver is built. */
export interface ReceiverOptions {
  /** `comb` (the default) or `notch`. SECAM always has a notch. */
  readonly separation?: string;
  /** PAL's delay line, which is on by default. Without it, a phase error shows as Hanover bars. */
  readonly delayLine?: boolean;
  /** NTSC's black, in IRE above blanking: 7.5 by default, and 0 in Japan. */
  readonly setup?: number;
}

/** A function that decodes what `frame` holds into `planes`. It uses up the frame's lines. */
export function createDemodulator(
  frame: LockedFrame,
  standard: CompositeStandard,
  planes: Planes,
  { left, rowOfLine }: Placement,
  { separation = 'comb', delayLine = true, setup }: ReceiverOptions,
): () => void {
  const black = blackLevel(standard, setup);
  const span = frame.raster.white - black;
  const decoding = { span, delayLine, separation: separationNames.parse(separation, '--separation') };
  const demodulate =
    standard === 'secam' ? createSecamDemodulator(frame) : createQuadratureDemodulator(frame, standard, decoding);

  return () =>
    demodulate((line, luma, cb, cr) => {
      const row = rowOfLine.get(line);
      if (row === undefined) return;
      planes.write(luma + left, 0, row, span, black);
      planes.write(cb + left, 1, row);
      planes.write(cr + left, 2, row);
    });
}
