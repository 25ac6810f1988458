import type { AffineMap } from '../colour/code-map.js';
import type { Curve } from '../colour/curves.js';
import type { CodeLimits } from '../colour/levels.js';
import type { VideoFormat } from '../format/video-format.js';
import type { Matrix3 } from '../maths/matrix.js';
import type { Ratio } from '../maths/ratio.js';
import { vocabulary } from '../names.js';
import type { ChromaFilter, FilterPass } from './chroma-filters.js';

/** What a conversion keeps: the R'G'B' values, or the colour that a display shows for them. */
export type Preserve = 'signal' | 'light';

export const preserveNames = vocabulary<Preserve>('thing to preserve', { signal: [], light: [] });

/** The filters that take a component's samples to other positions. */
export interface Resampling {
  readonly horizontal: readonly FilterPass[];
  readonly vertical: readonly FilterPass[];
}

export function isUnfiltered({ horizontal, vertical }: Resampling): boolean {
  return horizontal.length + vertical.length === 0;
}

/** What the passes multiply a flat field by. */
export function gainOf({ horizontal, vertical }: Resampling): number {
  return [...horizontal, ...vertical].reduce((product, { gain }) => product * gain, 1);
}

/** One input component's share in an output component. */
export interface Term {
  readonly component: number;
  readonly resampling: Resampling;
  readonly weight: Ratio;
}

/** One output component: the exact sum of its terms and the offset, rounded half up, then clipped. */
export interface MixStep {
  readonly kind: 'mix';
  readonly component: number;
  readonly terms: readonly Term[];
  readonly offset: Ratio;
  readonly clip: CodeLimits;
}

/** All the colour components at once, by way of linear light at 4:4:4. The fields are in the order of the work. */
export interface LightStep {
  readonly kind: 'light';
  /** For each colour component of the input. */
  readonly up: readonly Resampling[];
  readonly decode: AffineMap;
  readonly fromCurve: Curve;
  readonly gamut: Matrix3;
  readonly toCurve: Curve;
  readonly encode: AffineMap;
  /** For each colour component of the output. */
  readonly down: readonly Resampling[];
  readonly clip: CodeLimits;
}

/** What a step holds is for Studioswing's own packages, and may change. @internal */
export type Step = MixStep | LightStep;

/** A conversion as plain data. It has no steps when the bytes stay as they are. */
export interface Plan {
  readonly from: VideoFormat;
  readonly to: VideoFormat;
  readonly chromaFilter: ChromaFilter;
  readonly preserve: Preserve;
  /** Only their number is public. */
  readonly steps: readonly Step[];
}
