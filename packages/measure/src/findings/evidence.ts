import type { Matrix, Primaries, Range, Scan } from '@studioswing/core';

/** A stretch of a recording. Frames count from 0, and both ends are included; `end` is when the last frame ends. */
export interface TimeRange {
  readonly firstFrame: number;
  readonly lastFrame: number;
  /** In seconds. */
  readonly start: number;
  readonly end: number;
}

/** Evidence that holds for some frames and not for others. */
export interface Timed {
  readonly timeRanges?: readonly TimeRange[];
}

/** Pixels beyond a limit. A share is a part of one picture, from 0 to 1. */
export interface Excursion extends Timed {
  /** The codes allowed. */
  readonly limits: readonly [min: number, max: number];
  /** How many frames go beyond them. */
  readonly frames: number;
  readonly worstFrame: number;
  readonly worstShare: number;
}

/** An excursion of stored codes, with the least and the greatest found. */
export interface LevelExcursion extends Excursion {
  readonly found: readonly [min: number, max: number];
}

/** Where black and white lie, in 8-bit codes as stored. */
export interface RangeEvidence {
  /** The range that a viewer takes the samples in. */
  readonly decodedAs: Range;
  readonly black: number;
  readonly white: number;
  /** How many times the fault was applied. */
  readonly passes: number;
  /** Whether values were cut off, so that no repair can bring them back. */
  readonly clipped: boolean;
}

/** Frames that are missing, or shown again. */
export interface CadenceEvidence extends Timed {
  readonly count: number;
  readonly framesExamined: number;
}

/** What has been done to an upright picture: first any mirroring from left to right, then a turn. */
export interface Orientation {
  /** Degrees anticlockwise: 0, 90, 180 or 270. */
  readonly rotation: number;
  readonly mirrored: boolean;
}

/** What was measured, for each code of finding. */
export interface EvidenceByCode {
  'matrix-mismatch': { readonly encodedAs: Matrix; readonly decodedAs: Matrix; readonly passes: number };
  'range-compressed': RangeEvidence;
  'range-expanded': RangeEvidence;
  /** A signal value `v` has become about `v ** exponent`. `curve` names the change. */
  'transfer-shift': { readonly curve: string; readonly exponent: number };
  'primaries-shift': { readonly encodedAs: Primaries; readonly decodedAs: Primaries };
  /** How far neutrals lie from grey, in 8-bit codes. */
  tint: { readonly cb: number; readonly cr: number };
  /** How far chroma lies to the right of its luma, and below it, in pixels. */
  'chroma-shift': { readonly across: number; readonly down: number };
  'channels-swapped': { readonly channels: 'cb-cr' | 'red-blue' };
  /** The part of one field's chroma that came from the other, from 0 to 1. */
  'field-chroma': { readonly mixed: number };
  'field-order': { readonly tagged: Scan | 'unknown'; readonly measured: Scan } & Timed;
  'depth-truncated': { readonly claimedBits: number; readonly usedBits: number };
  /** The width of a circle over its height, as displayed. */
  aspect: { readonly stretch: number };
  /** The part of the picture lost at each edge, from 0 to 1. */
  cropped: { readonly left: number; readonly right: number; readonly top: number; readonly bottom: number };
  /** As a player shows the picture, after any turn that the file asks for. */
  orientation: Orientation;
  'frames-dropped': CadenceEvidence;
  'frames-repeated': CadenceEvidence;
  /** Positive when the sound is late. */
  'av-offset': { readonly milliseconds: number };
  /** Each absent tag, with what players will take it to be. */
  'tags-missing': { readonly assumed: Readonly<Record<string, string>> };
  /** Each tag in dispute, with its value in each place that states one. */
  'tags-conflict': { readonly conflicts: Readonly<Record<string, Readonly<Record<string, string>>>> };
  'illegal-levels': LevelExcursion;
  'out-of-gamut': Excursion;
  'reserved-codes': LevelExcursion;
  /** What is left when every known fault is accounted for, in 8-bit codes. */
  unexplained: { readonly residual: number; readonly worst: number };
}
