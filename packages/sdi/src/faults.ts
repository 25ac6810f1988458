/**
 * - `line-length`, `lines-lost`: a line of too few or too many words; a jump in the lines.
 * - `timing-missing`, `timing-corrected`, `timing-unreadable`: a damaged preamble; one wrong bit in a timing word; more.
 * - `flags`, `line-number`, `crc`: F or V in the wrong place; HD's line number; HD's line CRC.
 * - `reserved-codes`, `blanking`, `field-blanking-data`: codes kept for timing; other than black in the line blanking;
 *   and in the field blanking, where teletext and time code may rightly be.
 * - `ancillary-checksum`: a packet that is cut off, or whose checksum is wrong.
 * - `signal-differs`: samples that are not those of the test signal.
 * - `y-c-swapped`, `cb-cr-swapped`, `bits-reversed`, `stuck-line`: the wiring.
 * - `cut-off`: a frame that the stream starts or ends within.
 */
export type SdiFaultCode =
  | 'line-length'
  | 'lines-lost'
  | 'timing-missing'
  | 'timing-corrected'
  | 'timing-unreadable'
  | 'flags'
  | 'line-number'
  | 'crc'
  | 'reserved-codes'
  | 'blanking'
  | 'field-blanking-data'
  | 'ancillary-checksum'
  | 'signal-differs'
  | 'y-c-swapped'
  | 'cb-cr-swapped'
  | 'bits-reversed'
  | 'stuck-line'
  | 'cut-off';

/** Frames count from 0, lines from 1 as the standards number them, and words from 0 at the start of the line's EAV. */
export interface SdiPlace {
  readonly frame: number;
  readonly line: number;
  readonly word: number;
}

/** One thing that is wrong with a stream. */
export interface SdiFault {
  readonly code: SdiFaultCode;
  readonly message: string;
  /** A fault of the wiring has none. */
  readonly place?: SdiPlace;
}

export type FaultListener = (fault: SdiFault) => void;
