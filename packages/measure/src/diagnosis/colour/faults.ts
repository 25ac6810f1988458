import {
  codeLevels,
  type Curve,
  gamutMatrix,
  lightToSignal,
  type Matrix,
  type Primaries,
  signalToLight,
} from '@studioswing/core';
import type { FindingCode } from '../../findings/finding.js';
import { codes, mapTriple, multiplier, rgbOf, type Triple, ycbcrOf } from '../../reading/signal-colour.js';

/** One thing that a stage of a chain can do to colours. */
export type Fault =
  | { readonly kind: 'matrix'; readonly encodedAs: Matrix; readonly decodedAs: Matrix }
  /** Limited samples taken as full are compressed, and full samples taken as limited are expanded. */
  | { readonly kind: 'compressed' | 'expanded'; readonly on: 'ycbcr' | 'rgb' | 'luma' }
  | { readonly kind: 'swap'; readonly channels: 'cb-cr' | 'red-blue'; readonly matrix: Matrix }
  | { readonly kind: 'curve'; readonly from: Curve; readonly to: Curve }
  /** `luma-codes` takes 0 and 255 for black and white, as FFmpeg's `eq` and GStreamer's `gamma` do. */
  | { readonly kind: 'gamma'; readonly on: 'rgb' | 'luma' | 'luma-codes'; readonly values: readonly number[] }
  | { readonly kind: 'primaries'; readonly encodedAs: Primaries; readonly decodedAs: Primaries; readonly curve: Curve }
  /** `values` are added to Cb and Cr. */
  | { readonly kind: 'chroma-offset'; readonly values: readonly number[] }
  /** `values` multiply R', G' and B'. */
  | { readonly kind: 'gains'; readonly values: readonly number[] }
  /**
   * A twist of a picture control: `values` are luma's gain and offset, or the cosine and sine parts of chroma's gain.
   * It is no known fault, but without it the nearest one would be blamed.
   */
  | { readonly kind: 'levels' | 'chroma-turn'; readonly values: readonly number[] }
  /** No fault at all: a conversion through light to the primaries and curve of the recording's tags. */
  | { readonly kind: 'conversion'; readonly from: Look; readonly to: Look };

/** How R'G'B' is taken to be light. */
export interface Look {
  readonly primaries: Primaries;
  readonly curve: Curve;
}

export const faultCodes = {
  matrix: 'matrix-mismatch',
  compressed: 'range-compressed',
  expanded: 'range-expanded',
  swap: 'channels-swapped',
  curve: 'transfer-shift',
  gamma: 'transfer-shift',
  primaries: 'primaries-shift',
  'chroma-offset': 'tint',
  gains: 'tint',
  levels: 'unexplained',
  'chroma-turn': 'unexplained',
  conversion: undefined,
} as const satisfies Record<Fault['kind'], FindingCode | undefined>;

export function isRange(fault: Fault): fault is Extract<Fault, { kind: 'compressed' | 'expanded' }> {
  return fault.kind === 'compressed' || fault.kind === 'expanded';
}

export type Effect = (rgb: Triple) => Triple;

const full = codeLevels('full', 8);

/** A limited-range signal as it looks when its codes are taken as full range, and the reverse. */
const compress = (value: number): number => (codes.luma.zero + codes.luma.span * value) / full.luma.span;
const expand = (value: number): number => (full.luma.span * value - codes.luma.zero) / codes.luma.span;
const chromaCompression = codes.chroma.span / full.chroma.span;

const power = (value: number, exponent: number): number => Math.sign(value) * Math.abs(value) ** exponent;

function throughLight(from: Look, to: Look): Effect {
  const matrix = gamutMatrix(from.primaries, to.primaries);
  const gamut: Effect = matrix ? multiplier(matrix) : (light) => light;
  return (rgb) =>
    mapTriple(gamut(mapTriple(rgb, (value) => signalToLight(from.curve, value))), (light) =>
      lightToSignal(to.curve, light),
    );
}

/** What a fault does to R'G'B'. A fault that acts on Y'CbCr and names no matrix acts in `matrix`. */
export function effectOf(fault: Fault, matrix: Matrix): Effect {
  const onYcbcr = (change: Effect, within = matrix): Effect => {
    return (rgb) => rgbOf(change(ycbcrOf(rgb, within)), within);
  };
  const onLuma = (change: (luma: number) => number): Effect => onYcbcr(([y, cb, cr]) => [change(y), cb, cr]);
  switch (fault.kind) {
    case 'matrix':
      return (rgb) => rgbOf(ycbcrOf(rgb, fault.encodedAs), fault.decodedAs);
    case 'compressed':
    case 'expanded': {
      const [rescale, gain] =
        fault.kind === 'compressed' ? [compress, chromaCompression] : [expand, 1 / chromaCompression];
      if (fault.on === 'rgb') return (rgb) => mapTriple(rgb, rescale);
      return fault.on === 'luma' ? onLuma(rescale) : onYcbcr(([y, cb, cr]) => [rescale(y), gain * cb, gain * cr]);
    }
    case 'swap':
      return fault.channels === 'red-blue'
        ? ([r, g, b]) => [b, g, r]
        : onYcbcr(([y, cb, cr]) => [y, cr, cb], fault.matrix);
    case 'curve':
      return (rgb) => mapTriple(rgb, (value) => lightToSignal(fault.to, signalToLight(fault.from, value)));
    case 'gamma': {
      const [exponent] = fault.values;
      if (fault.on === 'rgb') return (rgb) => mapTriple(rgb, (value) => power(value, exponent));
      return onLuma((y) => (fault.on === 'luma' ? power(y, exponent) : expand(power(compress(y), exponent))));
    }
    case 'primaries':
      return throughLight({ ...fault, primaries: fault.decodedAs }, { ...fault, primaries: fault.encodedAs });
    case 'chroma-offset':
      return onYcbcr(([y, cb, cr]) => [y, cb + fault.values[0], cr + fault.values[1]]);
    case 'gains':
      return (rgb) => mapTriple(rgb, (value, index) => value * fault.values[index]);
    case 'levels':
      return onLuma((y) => fault.values[0] * y + fault.values[1]);
    case 'chroma-turn': {
      const [cos, sin] = fault.values;
      return onYcbcr(([y, cb, cr]) => [y, cos * cb - sin * cr, sin * cb + cos * cr]);
    }
    case 'conversion':
      return throughLight(fault.from, fault.to);
  }
}

/** What some faults do, one after another. */
export function effectOfAll(faults: readonly Fault[], matrix: Matrix): Effect {
  const effects = faults.map((fault) => effectOf(fault, matrix));
  return (rgb) => effects.reduce((colour, effect) => effect(colour), rgb);
}
