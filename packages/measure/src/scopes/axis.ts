import { codeLevels, pixelFormats, type Range, type VideoFormat } from '@studioswing/core';
import { type CodeSpace, codeMap, guessStandardByHeight, toNumber } from '@studioswing/core/internal';
import type { SampledRow } from '../sampling/sampler.js';

/** A format with every tag known, as the scopes take it. */
export interface Source {
  readonly format: VideoFormat;
  readonly space: CodeSpace;
  /** The same codes as Y'CbCr. R'G'B' that is not tagged as BT.709's is given the matrix that goes with its height. */
  readonly ycbcr: CodeSpace;
  readonly rgb: CodeSpace;
}

export function sourceOf(format: VideoFormat): Source {
  const space = {
    matrix: format.matrix,
    range: format.range,
    depth: pixelFormats[format.pixelFormat].depth,
  } as CodeSpace;
  const rgbMatrix = format.transfer === 'bt709' ? 'bt709' : guessStandardByHeight(format.height)[0];
  const matrix = space.matrix === 'rgb' ? rgbMatrix : space.matrix;
  return { format, space, ycbcr: { ...space, matrix }, rgb: { ...space, matrix: 'rgb' } };
}

/**
 * A span of codes cut into bins. A bin holds a power of two of codes, since bins of uneven size would show as stripes.
 */
export interface Axis {
  readonly first: number;
  readonly codesPerBin: number;
  readonly bins: number;
}

const maxBins = 1200;

/** The finest axis that fits in `pixels`, over every code and `margin` 8-bit codes more at each end. */
export function createAxis(depth: number, pixels: number, margin = 0): Axis {
  const first = -margin * 2 ** (depth - 8);
  const codes = 2 ** depth - 2 * first;
  const codesPerBin = 2 ** Math.max(0, Math.ceil(Math.log2(codes / Math.min(pixels, maxBins))));
  return { first, codesPerBin, bins: Math.ceil(codes / codesPerBin) };
}

/** Full range has no codes beyond black and white, but R'G'B' decoded from it can still go there. */
export function levelAxis(range: Range, depth: number, pixels: number): Axis {
  return createAxis(depth, pixels, range === 'full' ? codeLevels('limited', 8).luma.zero : 0);
}

/** The middle of a code's bin, from 0 at the start of the axis to 1 at its end. */
export function placeOn({ first, codesPerBin, bins }: Axis, code: number): number {
  return (Math.floor((code + 0.5 - first) / codesPerBin) + 0.5) / bins;
}

/** One quantity that a scope plots. */
export interface Channel {
  /** The stored components that it depends on. */
  readonly components: readonly number[];
  /** Its bin for each sample of a row. The array is used again by the next call. */
  binsOf(row: SampledRow): Int32Array;
}

/** With at most `maxBins` bins, this leaves room in 32 bits for values far beyond the axis. */
const fractionBits = 19;

/** Component `index` of the picture as it would be in the space `as`. */
export function createChannel({ format, space }: Source, as: CodeSpace, index: number, axis: Axis): Channel {
  const map = codeMap(space, as);
  const isGrey = pixelFormats[format.pixelFormat].family === 'grey';
  const exact = map.weights[index].map(toNumber);
  const neutral = codeLevels(space.range, space.depth).chroma.zero;
  const offset = toNumber(map.offsets[index]) + (isGrey ? (exact[1] + exact[2]) * neutral : 0);
  const components = (isGrey ? [0] : [0, 1, 2]).filter((component) => exact[component] !== 0);

  const fixed = (codes: number): number => Math.round((codes / axis.codesPerBin) * 2 ** fractionBits) | 0;
  const weights = Int32Array.from([...exact, offset + 0.5 - axis.first], fixed);
  let bins = new Int32Array();
  return {
    components,
    binsOf(row) {
      if (bins.length !== row[0].length) bins = new Int32Array(row[0].length);
      weigh(row, weights, axis.bins - 1, bins);
      return bins;
    },
  };
}

function weigh([a, b, c]: SampledRow, weights: Int32Array, last: number, bins: Int32Array): void {
  const [wa, wb, wc, constant] = [weights[0], weights[1], weights[2], weights[3]];
  for (let i = 0; i < bins.length; i++) {
    const bin = (Math.imul(wa, a[i]) + Math.imul(wb, b[i]) + Math.imul(wc, c[i]) + constant) >> fractionBits;
    bins[i] = bin < 0 ? 0 : bin > last ? last : bin;
  }
}

export function componentsOf(channels: readonly Channel[]): number[] {
  return [...new Set(channels.flatMap(({ components }) => components))];
}
