import type { Size } from '../format/geometry.js';
import type { LineRange } from '../systems/systems.js';

/** R', G' and B' count in these parts of white, so that a percentage and a limited-range 10-bit step are both whole. */
export const paintWhite = 87_600;

export type Triple = readonly [number, number, number];

/**
 * A colour. `rgb` is coded at the output's own matrix, range and depth, rounded half up and clipped; it may lie
 * beyond black and white. `codes` are 8-bit Y', Cb and Cr, for a signal that is `native`.
 */
export type Paint = { readonly rgb: Triple } | { readonly codes: Triple };

/** What conditions can ask about the output. Each is a whole number. */
export type FormatVariable =
  | 'width'
  | 'height'
  | 'depth'
  /** H.273 code points. The matrix of R'G'B' is 0. */
  | 'matrix'
  | 'primaries'
  | 'transfer'
  | 'fullRange'
  /** 0 progressive, 1 top field first, 2 bottom field first. */
  | 'scan'
  /** Pixels to a chroma sample. */
  | 'chromaAcross'
  | 'chromaDown'
  /** One pixel's width over its height, in thousandths, rounded half up. */
  | 'sampleAspect'
  /** Frames in a thousand seconds, rounded half up: 29,970. */
  | 'rate'
  /** The system's place in `systems`, from 1, and its lines. Both are 0 unless the picture is one of the system's. */
  | 'system'
  | 'totalLines';

/**
 * What conditions can ask about the time. `second` is the one in which the frame starts, and `frameOfSecond` counts
 * from the first frame that starts in it. All count from 0.
 */
export type Clock = 'frame' | 'second' | 'frameOfSecond';

/** Holds when `from <= value < to`. With a period, the value is first taken modulo that. */
export interface Condition<Variable = FormatVariable | Clock> {
  readonly of: Variable;
  readonly period?: number;
  readonly from: number;
  readonly to: number;
}

/** The right and bottom edges are not included. */
export type Edges = readonly [left: number, top: number, right: number, bottom: number];

/** Where and when a shape is drawn. */
export interface Placement {
  /**
   * In the signal's grid. Each edge is scaled to the picture, and rounded half up. With neither this nor `lines` the
   * shape covers every active line, stored or not.
   */
  readonly area?: Edges;
  /** Rounds the area's edges to whole chroma samples instead, so that luma and chroma change together. */
  readonly snap?: boolean;
  /** Whole lines of one field, by raster number. The shape is left out of a picture that is not a system's. */
  readonly lines?: LineRange;
  /** Pixels to add to each edge afterwards, for detail that must not scale. */
  readonly nudge?: Edges;
  /** Keeps to the even (0) or the odd (1) rows: the top or the bottom field. */
  readonly parity?: 0 | 1;
  /** The shape is drawn when all of these hold. */
  readonly when?: readonly Condition[];
}

export type Figure =
  | { readonly kind: 'box'; readonly paint: Paint }
  /** From one colour in its first column to another in its last. */
  | { readonly kind: 'ramp'; readonly from: Paint; readonly to: Paint }
  /** The largest that fits its area, on the area's very middle. It is round whatever the pixels' shape. */
  | { readonly kind: 'disc'; readonly paint: Paint }
  /** A bitmap, with `#` for ink, in the middle of its area. Its cells are the most whole pixels that fit, or one. */
  | { readonly kind: 'stencil'; readonly paint: Paint; readonly rows: readonly string[] }
  /**
   * A sine wave between two colours. It starts from the mean and rises, with so many cycles in so many pixels; or it
   * is a zone plate, with a crest in the middle and half the sampling rate at the left and right edges.
   */
  | {
      readonly kind: 'sweep';
      readonly from: Paint;
      readonly to: Paint;
      readonly frequency: readonly [cycles: number, pixels: number] | 'zone-plate';
    }
  /** A whole line of 8-bit codes for each of Y', Cb and Cr, for a signal that is `native`. */
  | { readonly kind: 'samples'; readonly codes: readonly (readonly number[])[] };

export type Primitive = Figure & Placement;

/** A sine wave at line-up level, which sounds through the frames for which its conditions hold. */
export interface Tone<Variable = FormatVariable | Clock> {
  readonly hertz: number;
  readonly when?: readonly Condition<Variable>[];
}

/**
 * A test signal, as plain data that survives JSON. Programs get one from `signals` or `findSignal`: the members that say
 * how it is drawn are for Studioswing's own packages, and may change.
 */
export interface Signal {
  readonly name: string;
  readonly aliases: readonly string[];
  /** What it is for, in a sentence. */
  readonly purpose: string;
  /** What a fault looks like on it, in a sentence. */
  readonly fault: string;
  /** The only systems in which it is defined. Without this it can be drawn at any size. */
  readonly systems?: readonly string[];
  /**
   * Says that it is defined as limited-range 4:2:2 codes in the system's colour, which gain zeros at a greater depth.
   * Any other format is reached by a conversion if it is `convertible`, and refused if those codes are the `only` point.
   * @internal
   */
  readonly native?: 'convertible' | 'only';
  /**
   * Has subsampled chroma drawn at 4:4:4 and then filtered, so that it lies truly at its siting. Without this, a chroma
   * sample takes the colour of the first pixel that it covers.
   * @internal
   */
  readonly filterChroma?: boolean;
  /** A smaller picture can be drawn, but does not serve the signal's purpose. @internal */
  readonly smallest?: Size;
  /** The size of the picture in the units of its areas. @internal */
  readonly grid: Size;
  /** Drawn in order, over black. @internal */
  readonly shapes: readonly Primitive[];
  /** @internal */
  readonly tones?: readonly Tone[];
}
