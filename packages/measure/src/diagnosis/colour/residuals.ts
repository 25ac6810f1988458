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

/**
 * What a chain should make of the samples' R'G'B'. Any stage may have clipped, wholly or in part, so there are two
 * extremes: colours that are never clipped, and colours that are clipped at every stage. Most are the same in both.
 */
export interface Prediction {
  readonly free: readonly Triple[];
  readonly clipped: readonly Triple[];
}

export function sourcesOf({ samples }: Observation): Prediction {
  const sources = samples.map(({ source }) => source);
  return { free: sources, clipped: sources };
}

function withinGamut(colour: Triple): Triple {
  const inside = Math.min(colour[0], colour[1], colour[2]) >= 0 && Math.max(colour[0], colour[1], colour[2]) <= 1;
  return inside ? colour : mapTriple(colour, clip);
}

/** A prediction, one stage on. */
export function advance(before: Prediction, effect: Effect): Prediction {
  const free = before.free.map(effect);
  const clipped = before.clipped.map((colour, index) =>
    withinGamut(colour === before.free[index] ? free[index] : effect(colour)),
  );
  return { free, clipped };
}

const [lumaSpan, chromaSpan] = [codes.luma.span, codes.chroma.span];

/** For each sample, what was seen less the nearest colour between the two extremes, in 8-bit codes of Y', Cb and Cr. */
export function residuals({ samples, matrix, range }: Observation, { free, clipped }: Prediction): Triple[] {
  // Even where nothing else clips, luma cannot go beyond the codes that there are.
  const { zero, span } = codeLevels(range, 8).luma;
  const [floor, ceiling] = [-zero / span, (255 - zero) / span];
  return samples.map(({ seen }, index) => {
    const near = ycbcrOf(free[index], matrix);
    if (free[index] === clipped[index]) return gap(seen, near);
    const coded: Triple = [Math.min(Math.max(near[0], floor), ceiling), near[1], near[2]];
    const [error, way] = [gap(seen, coded), gap(ycbcrOf(clipped[index], matrix), coded)];
    const along = clip(dot(error, way) / (dot(way, way) || 1));
    return mapTriple(error, (value, component) => value - along * way[component]);
  });
}

function gap(a: Triple, b: Triple): Triple {
  return [(a[0] - b[0]) * lumaSpan, (a[1] - b[1]) * chromaSpan, (a[2] - b[2]) * chromaSpan];
}

function dot(a: Triple, b: Triple): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** Stock converters round down, and each leaves luma a code or two darker. This much of that is let pass. */
const roundingBias = { least: -4, most: 1 } as const;

/** Residuals, without the part of their mean luma that is only rounding. */
export function withoutBias(errors: readonly Triple[]): Triple[] {
  const mean = errors.reduce((total, error) => total + error[0], 0) / errors.length;
  const bias = Math.min(Math.max(mean, roundingBias.least), roundingBias.most);
  return errors.map((error) => [error[0] - bias, error[1], error[2]]);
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
