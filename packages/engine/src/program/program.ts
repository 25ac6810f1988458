import type { Size } from '@studioswing/core';
import type { FilterPass } from '@studioswing/core/internal';
import type { Kernel } from '../emit/kernel.js';

/** The size of a stream's rows, for a picture of any size: `bytes` for every `across` pixels, a row every `down`. */
export interface Extent {
  readonly across: number;
  readonly down: number;
  readonly bytes: number;
}

/** A plane of a frame, or rows that one stage makes for another, of which the last few are kept. */
export interface Stream extends Extent {
  readonly place: 'scratch' | 'input' | 'output';
  readonly plane: number;
  /** How many rows are kept: a power of two. */
  depth: number;
  /** Called with each new row's start and end, to fill the margins that a later stage reads. */
  margins?: Kernel;
}

/** An input of a stage: the stream's row of the same number, or the row under one tap of the stage's filter. */
export interface Operand {
  readonly stream: Stream;
  readonly tap?: number;
}

/** A kernel applied to whole rows. Its last output sets the count of items. */
export interface Stage {
  readonly kernel: Kernel;
  readonly inputs: readonly Operand[];
  readonly outputs: readonly Stream[];
  readonly vertical?: FilterPass;
  /** One set of arguments; or one for each phase of each field of the vertical filter. */
  readonly args: readonly ArrayBufferView[];
}

/**
 * A conversion as stages that pass rows to one another, for a picture of any size. A runner asks for each row of the
 * output in turn, and makes the rows that it needs on the way, so that all but the frames stay in the cache.
 */
export type Program = readonly Stage[];

export function scratch({ across, down, bytes }: Extent): Stream {
  return { place: 'scratch', plane: 0, across, down, bytes, depth: 1 };
}

export function rowBytes({ across, bytes }: Extent, { width }: Size): number {
  return Math.ceil(width / across) * bytes;
}

export function rowCount({ down }: Extent, { height }: Size): number {
  return Math.ceil(height / down);
}

/** The streams of a program, each once. */
export function streamsOf(program: Program): Stream[] {
  return [...new Set(program.flatMap(({ inputs, outputs }) => [...inputs.map(({ stream }) => stream), ...outputs]))];
}
