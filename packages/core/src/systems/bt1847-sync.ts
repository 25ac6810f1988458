import { videoSystem } from './systems.js';

/** One quantity of an analogue interface, with how far below and above it may lie. */
export interface Tolerance {
  readonly name: string;
  readonly value: number;
  readonly below: number;
  readonly above: number;
  /** `T` is one period of the luma clock. */
  readonly unit: 'T' | 'mV';
}

function tolerance(name: string, value: number, unit: Tolerance['unit'], below = 0, above = below): Tolerance {
  return { name, value, below, above, unit };
}

const { width, totalSamples, activeStart } = videoSystem('720p50');

/** The analogue signal and its tri-level sync: BT.1847 item 6 and Tables 1 and 2. Times are against 0H. */
export const bt1847Sync: readonly Tolerance[] = [
  tolerance('negative line sync (a)', 40, 'T', 3),
  tolerance('end of active video (b)', totalSamples - activeStart - width, 'T', 0, 6),
  tolerance('positive line sync (c)', 40, 'T', 3),
  tolerance('clamp period (d)', 110, 'T', 3),
  tolerance('start of active video (e)', activeStart, 'T', 0, 6),
  tolerance('rise and fall time (f)', 4, 'T', 1.5),
  tolerance('active line', width, 'T', 12, 0),
  tolerance('frame sync pulse (h)', width, 'T', 3),
  tolerance('each sync pulse (Sm, Sp)', 300, 'mV', 6),
  tolerance('black to white (V)', 700, 'mV'),
  tolerance('colour difference, either way', 350, 'mV'),
];
