// Chooses the kernel for one pass of a filter. C has these choices as a table.
import type { CodeLimits } from '@studioswing/core';
import type { FilterPass, Resampling } from '@studioswing/core/internal';
import type { Kernel } from '../emit/kernel.js';
import {
  dotAcrossKernel,
  dotArguments,
  dotDownKernel,
  type DotOutput,
  type Rounding,
  tapWords,
} from '../kernels/dot-filters.js';
import {
  horizontalKernel,
  planeDownKernel,
  tapsByPhase,
  verticalArguments,
  verticalKernel,
} from '../kernels/filtering.js';
import { double, type Lanes, narrow, type Reading, single } from '../kernels/lanes.js';
import { packPair } from '../kernels/packing.js';

export interface Pass extends FilterPass {
  readonly axis: 'across' | 'down';
}

/** A filter's input: whole numbers under a mask, or floats. */
export type Source = Reading | { readonly bytes: typeof single | typeof double };

/** A filter's output: its sums in these lanes, or codes. */
export type Sink = Lanes | Rounding;

export interface FilterCall {
  readonly kernel: Kernel;
  /** For each phase of a pass down the picture. */
  readonly args: readonly ArrayBufferView[];
}

function isHalfBand({ fields }: FilterPass): boolean {
  return fields[0].some(({ taps }) => taps.some((tap) => tap < 0));
}

function downCall(pass: FilterPass, source: Source, sink: Sink): FilterCall | undefined {
  const phases = tapsByPhase(pass);
  const count = phases[0].length;
  if (!('mask' in source)) {
    if (sink !== single || source.bytes !== single) return undefined;
    return { kernel: verticalKernel(single, count), args: phases.map((taps) => verticalArguments(single, taps)) };
  }
  if (sink === narrow) {
    const args = phases.map((taps) => Int32Array.of(packPair(source.mask), ...verticalArguments(narrow, taps)));
    return { kernel: planeDownKernel(source.bytes, count), args };
  }
  if (sink === double || (sink === single && source.bytes === 1)) return undefined;
  const rounding = sink === single ? undefined : sink;
  return {
    kernel: dotDownKernel(count, source.bytes, rounding?.bytes ?? single),
    args: phases.map((taps) => Int32Array.of(...dotArguments(source, pass, rounding), ...tapWords(taps))),
  };
}

function acrossCall(pass: FilterPass, source: Source, sink: Sink): FilterCall | undefined {
  if (sink === narrow && isHalfBand(pass)) return undefined;
  if (sink === source.bytes) return { kernel: horizontalKernel(sink, pass), args: [new Uint8Array()] };
  if (source.bytes !== narrow || sink === narrow || (typeof sink === 'number' && !isHalfBand(pass))) return undefined;
  const rounding = typeof sink === 'number' ? undefined : sink;
  return {
    kernel: dotAcrossKernel(pass, rounding?.bytes ?? (sink as DotOutput)),
    args: [Int32Array.from(dotArguments(source, pass, rounding))],
  };
}

/** Undefined where there is no such kernel. There is always one for sums, once the source is in their lanes. */
export function filterCall(pass: Pass, source: Source, sink: Sink): FilterCall | undefined {
  return (pass.axis === 'down' ? downCall : acrossCall)(pass, source, sink);
}

/** Vertical passes go first: they are the cheaper on wide rows, and leave fewer or narrower rows for the rest. */
export function passesOf({ horizontal, vertical }: Resampling): Pass[] {
  return [
    ...vertical.map((pass): Pass => ({ ...pass, axis: 'down' })),
    ...horizontal.map((pass): Pass => ({ ...pass, axis: 'across' })),
  ];
}

/** The narrowest lanes that hold these sums, and every part of one. */
export function lanesFor({ min, max }: CodeLimits): Lanes {
  return max - min >= 2 ** 24 ? double : min < 0 || max >= 2 ** 16 ? single : narrow;
}
