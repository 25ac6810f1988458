import { type Conversion, type ConvertOptions, planHardware } from '@studioswing/core';
import type { OpenOptions } from './read/video.js';
import { transcode } from './transcode.js';
import type { StoreOptions } from './write/destination.js';
import { converting } from './write/writer.js';

/** The options of `studioswing convert`. */
export interface ConvertVideoOptions extends ConvertOptions, OpenOptions, StoreOptions {
  /** Models a matrix in hardware, with the integer coefficients over 2^M of BT.601 Annex 2. */
  readonly coefficientBits?: number;
  /** Hears of the plan before any frame is converted. With `coefficientBits` it hears of each stage. */
  readonly onPlan?: (conversion: Conversion) => void;
  /** Only plan: write nothing. */
  readonly dryRun?: boolean;
}

/**
 * Converts one file to another exactly, and gives the plan that it followed. Every frame keeps its timestamp, and
 * sound, subtitles, chapters, rotation and aspect are carried over where the output can hold them.
 */
export function convertVideo(input: string, output: string, options: ConvertVideoOptions = {}): Promise<Conversion> {
  const { coefficientBits, onPlan, dryRun } = options;
  return transcode(input, output, options, async (conversion) => {
    const stages = coefficientBits === undefined ? [conversion] : planHardware(conversion, coefficientBits);
    stages.forEach((stage) => onPlan?.({ ...conversion, ...stage }));
    return dryRun ? undefined : converting(conversion.to, stages);
  });
}
