import { codeLevels, type LegalizePlan, type PixelFormat, pixelFormats } from '@studioswing/core';
import { type FilterPass, type Gamut, type Resampling, tapWindow } from '@studioswing/core/internal';
import type { Kernel } from '../emit/kernel.js';
import { slotBytesOf } from '../program/builder.js';
import { boundArguments, boundKernel } from './bound.js';
import { clipArguments, clipKernel } from './clip.js';
import { desaturateArguments, desaturateKernel } from './desaturate.js';
import { examineArguments, examineKernel, verticalGain } from './examine.js';

/** The pass of an axis that is not subsampled. */
export const everySample: FilterPass = { factor: 1, step: 1, gain: 1, fields: [[{ first: 0, taps: [1] }]] };

/** The legaliser works on planes of one component each. This is the format that holds the same samples so. */
export function planarTwin(pixelFormat: PixelFormat): PixelFormat {
  const samplesOf = (name: PixelFormat): string => {
    const { family, depth, subsampling, components } = pixelFormats[name];
    return [family, depth, ...subsampling, components.length].join();
  };
  const isPlanar = (name: PixelFormat): boolean => pixelFormats[name].planes.every((slots) => slots.length === 1);
  const candidates = [pixelFormat, ...(Object.keys(pixelFormats) as PixelFormat[])];
  return candidates.find((name) => isPlanar(name) && samplesOf(name) === samplesOf(pixelFormat)) as PixelFormat;
}

export interface Task {
  readonly kernel: Kernel;
  readonly args: Int32Array;
}

export interface ChromaRecipe {
  readonly bound: Task;
  /** With arguments for each phase of `down`. */
  readonly examine: { readonly kernel: Kernel; readonly args: readonly Int32Array[] };
  readonly desaturate: Task;
  readonly down: FilterPass;
}

/** Copies one component of a planar picture to the output. Chroma and alpha keep every code. */
export function clipTask({ format, clip }: LegalizePlan, component: number): Task {
  const layout = pixelFormats[format.pixelFormat];
  const isClipped = component < (layout.family === 'rgb' ? 3 : 1);
  const limits = isClipped ? clip : codeLevels('full', layout.depth).limits;
  return { kernel: clipKernel(slotBytesOf(layout)), args: clipArguments(layout.depth, limits) };
}

function rowTaps([upper, lower = 0]: readonly number[], gain: number): number[] {
  return [upper, lower].map((tap) => (tap * verticalGain) / gain);
}

export function chromaRecipe(pixelFormat: PixelFormat, gamut: Gamut, upsampling: Resampling): ChromaRecipe {
  const layout = pixelFormats[pixelFormat];
  const slotBytes = slotBytesOf(layout);
  const [across, down] = [upsampling.horizontal, upsampling.vertical].map((passes) => passes.at(0) ?? everySample);
  return {
    bound: { kernel: boundKernel(slotBytes, layout.subsampling[0]), args: boundArguments(gamut, layout.depth) },
    examine: {
      kernel: examineKernel(slotBytes, across),
      args: down.fields.flat().map(({ taps }) => examineArguments(gamut, layout.depth, rowTaps(taps, down.gain))),
    },
    desaturate: { kernel: desaturateKernel(slotBytes), args: desaturateArguments(gamut) },
    down,
  };
}

/** The two chroma rows that a luma row lies between, which may be one row twice. */
export function chromaRowsOf(down: FilterPass, y: number, chromaRows: number): { phase: number; rows: number[] } {
  const { phase, taps, index } = tapWindow(down, y);
  return { phase, rows: [0, taps.length - 1].map((tap) => index(tap, chromaRows)) };
}
