// How a packet lies on a line (ETSI EN 300 706, clauses 5 and 6).
import { raster625, samplesPerMicrosecond } from '../composite/standards.js';
import { packetBytes } from './packets.js';

/** The clock run-in and the framing code. Every byte is sent from its lowest bit. */
export const preamble = [0x55, 0x55, 0x27] as const;
export const bitsPerLine = 8 * (preamble.length + packetBytes);

/** The bit rate is 444 times the line rate. */
export const samplesPerBit = raster625.system.totalSamples / 444;

/** Samples from 0H to the middle of the first bit. Bit 12 is at 12 microseconds. */
export const firstBit = 12 * samplesPerMicrosecond - 12 * samplesPerBit;

/** Volts. */
export const oneLevel = 0.66 * raster625.white;

/** The lines of each field that may carry packets. */
export const teletextLines = [
  [6, 22],
  [318, 335],
] as const;
