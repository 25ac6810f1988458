// The analogue waveform of 720p50: BT.1847 item 6, Tables 1 and 2. Times are clock periods (T) from 0H.

import { videoSystem } from './systems.js';

/** A value, and the least and the most that it may be. */
export interface Tolerance {
  readonly nominal: number;
  readonly min: number;
  readonly max: number;
}

function within(nominal: number, below: number, above = below): Tolerance {
  return { nominal, min: nominal - below, max: nominal + above };
}

const { activeStart, width, totalSamples } = videoSystem('720p50');

export const triLevel = {
  /** a and c. */
  syncWidth: within(40, 3),
  /** b, before 0H. */
  activeEnd: within(totalSamples - activeStart - width, 0, 6),
  /** d. */
  clampPeriod: within(110, 3),
  /** e. */
  activeStart: within(activeStart, 0, 6),
  /** f. */
  rise: within(4, 1.5),
  activeLength: within(width, 12, 0),
  /** h. */
  broadWidth: within(width, 3),
  /** Sm and Sp, in millivolts. */
  syncLevel: within(300, 6),
} as const;

/** V, in millivolts. The colour differences span as much, about zero. */
export const videoLevel = 700;

/** Item 5.5: the nominal bandwidth of Y', R', G' and B', in MHz. */
export const nominalBandwidth = 30;
