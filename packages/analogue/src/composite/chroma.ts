import type { Row } from '../dsp/dsp.js';

/** One line of picture, with 0H at the start of each row. */
export interface ChromaLine {
  readonly cb: Row;
  readonly cr: Row;
  /** 1 where the line has picture, and 0 in the blanking. */
  readonly window: Row;
}

/** Adds the subcarrier of one line to `out`. A line of the field blanking has no picture. */
export type ChromaModulator = (out: Row, frame: number, line: number, picture?: ChromaLine) => void;

/** Takes one decoded line: luma in volts, and Cb and Cr. */
export type LineSink = (line: number, luma: Row, cb: Row, cr: Row) => void;
