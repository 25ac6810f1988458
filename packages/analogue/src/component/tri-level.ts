// The analogue waveform of 720p50: ITU-R BT.1847 section 6, Tables 1 and 2. Times are clock periods (T) from 0H,
// which is the middle of the rise between the two halves of sync.
import { videoSystem } from '@studioswing/core';

export const componentSystem = videoSystem('720p50');

const { activeStart, width, totalSamples } = componentSystem;

/** A value, and the least and the most that it may be. */
export interface Tolerance {
  readonly nominal: number;
  readonly min: number;
  readonly max: number;
}

function within(nominal: number, below: number, above = below): Tolerance {
  return { nominal, min: nominal - below, max: nominal + above };
}

export const triLevel = {
  /** a and c */
  syncWidth: within(40, 3),
  /** b, before 0H */
  activeEnd: within(totalSamples - activeStart - width, 0, 6),
  /** d */
  clampPeriod: within(110, 3),
  /** e */
  activeStart: within(activeStart, 0, 6),
  /** f */
  rise: within(4, 1.5),
  activeLength: within(width, 12, 0),
  /** Sm and Sp, in millivolts */
  syncLevel: within(300, 6),
  /** h */
  broadWidth: within(width, 3),
} as const;

/** V, in millivolts. Pb and Pr span as much, about zero. */
export const videoLevel = 700;

/** Lines from line 1 that hold a broad pulse. */
export const broadLines = 5;
