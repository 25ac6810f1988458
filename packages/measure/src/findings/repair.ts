import type { ColourTags, Curve, Fraction, LegalizePlan, Preserve, Scan, Siting, VideoFormat } from '@studioswing/core';
import type { Orientation } from './evidence.js';

/** One thing to do to a recording, in no host's terms. */
export type RepairStep =
  /** The samples are sound, and are really these. Retagging loses nothing; converting suits players that ignore tags. */
  | { readonly kind: 'retag'; readonly tags: Partial<ColourTags & { readonly siting: Siting }> }
  /** Take the samples as `from`, whatever the tags say, and convert them to `to`. The tags stay as they were. */
  | { readonly kind: 'convert'; readonly from: VideoFormat; readonly to: VideoFormat; readonly preserve: Preserve }
  /** Raise R', G' and B', or Y' alone, to this power, with black at 0 and white at 1. */
  | { readonly kind: 'apply-gamma'; readonly exponent: number; readonly on: 'rgb' | 'luma' }
  /** Take R', G' and B' to light by one curve, and back by another. */
  | { readonly kind: 'change-curve'; readonly from: Curve; readonly to: Curve }
  /** Multiply R', G' and B' by these. */
  | { readonly kind: 'apply-gains'; readonly gains: readonly [red: number, green: number, blue: number] }
  /** Rescale Y' alone, so that these 8-bit codes become the format's black and white. */
  | { readonly kind: 'rescale-luma'; readonly black: number; readonly white: number }
  /** Add this many 8-bit codes to Cb and to Cr. */
  | { readonly kind: 'offset-chroma'; readonly cb: number; readonly cr: number }
  /** Move chroma right and down by this many pixels, which need not be whole. */
  | { readonly kind: 'shift-chroma'; readonly across: number; readonly down: number }
  | { readonly kind: 'swap-channels'; readonly channels: 'cb-cr' | 'red-blue' }
  /** Flag the frames with this order. No sample changes. */
  | { readonly kind: 'set-field-order'; readonly scan: Scan }
  | { readonly kind: 'set-sample-aspect'; readonly sampleAspect: Fraction }
  /** Mirror and turn the picture as it is stored. */
  | ({ readonly kind: 'reorient' } & Orientation)
  /** A negative delay brings the sound forward. */
  | { readonly kind: 'delay-sound'; readonly milliseconds: number }
  /** Bring Y'CbCr inside R'G'B'. */
  | { readonly kind: 'legalize'; readonly limits: LegalizePlan['limits'] };

/** How to put a recording right. Each plugin turns this into a fix for its own host. */
export interface Repair {
  /** The recording as a viewer takes it: its tags, with players' guesses for those that are absent. */
  readonly format: VideoFormat;
  /** In order. There are none when only the cause can be removed, and the recording has to be made again. */
  readonly steps: readonly RepairStep[];
  /** A sentence that says what is lost for good, if anything is. */
  readonly lost?: string;
}
