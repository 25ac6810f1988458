import { codeLevels, type Matrix, type Range } from '@studioswing/core';
import { clip, codes, mapTriple, type Triple, ycbcrOf } from '../../reading/signal-colour.js';
import type { Effect } from './faults.js';

/** A colour that went into a chain, and what came out. */
export interface Sample {
  /** R', G' and B'. */
  readonly source: Triple;
  /** Y', Cb and Cr, as a viewer takes them. */
  readonly seen: Triple;
}

/** Samples, and the coding in which they were seen. */
export interface Observation {
  readonly samples: readonly Sample[];
  readonly matrix: Matrix;
  readonly range: Range;
}

const spans: Triple = [codes.luma.span, codes.chroma.span, codes.chroma.span];

/** The least and the greatest luma that a range has codes for. */
function lumaLimits(range: Range): [number, number] {
  const { zero, span } = codeLevels(range, 8).luma;
  return [-zero / span, (255 - zero) / span];
}

/**
 * For each sample, what was seen less what the effects predict, as 8-bit codes of Y', Cb and Cr.
 * Any stage may have clipped, wholly or in part, so a prediction is the nearest point between the colour that is never
 * clipped and the one that is clipped at every stage. Without `mayClip`, it is the first of those.
 */
export function residuals(
  { samples, matrix, range }: Observation,
  effects: readonly Effect[],
  mayClip = true,
): Triple[] {
  const [floor, ceiling] = lumaLimits(range);
  return samples.map(({ source, seen }) => {
    let [free, clipped] = [source, source];
    for (const effect of effects) {
      const agree = free === clipped;
      free = effect(free);
      clipped = agree ? free : effect(clipped);
      if (mayClip && clipped.some((value) => value < 0 || value > 1)) clipped = mapTriple(clipped, clip);
      else if (agree) clipped = free;
    }
    const [y, cb, cr] = ycbcrOf(free, matrix);
    const near: Triple = [mayClip ? Math.min(Math.max(y, floor), ceiling) : y, cb, cr];
    const error = mapTriple(seen, (value, index) => (value - near[index]) * spans[index]);
    if (free === clipped) return error;
    const way = mapTriple(ycbcrOf(clipped, matrix), (value, index) => (value - near[index]) * spans[index]);
    const along = clip(dot(error, way) / (dot(way, way) || 1));
    return mapTriple(error, (value, index) => value - along * way[index]);
  });
}

function dot(a: Triple, b: Triple): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** How far samples lie from their predictions, in 8-bit codes. */
export interface Misfit {
  /** The root of the mean square. */
  readonly typical: number;
  readonly worst: number;
}

export function misfitOf(errors: readonly Triple[]): Misfit {
  const squares = errors.map((error) => dot(error, error));
  return {
    typical: Math.sqrt(squares.reduce((total, square) => total + square, 0) / squares.length),
    worst: Math.sqrt(Math.max(...squares)),
  };
}
