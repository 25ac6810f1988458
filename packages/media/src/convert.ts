import { statSync } from 'node:fs';
import { type Conversion, type ConvertOptions, createFrame, planHardware, StudioswingError } from '@studioswing/core';
import { pixelFormatNames } from '@studioswing/core/internal';
import { checkOutput } from './io/staging.js';
import { openVideo } from './read/open.js';
import type { OpenOptions, Video } from './read/video.js';
import { chooseStorage } from './write/choose.js';
import type { StoreOptions } from './write/destination.js';
import { converterFor, drain, openWriter } from './write/writer.js';

/** The options of `studioswing convert`. */
export interface ConvertVideoOptions extends ConvertOptions, OpenOptions, StoreOptions {
  /** Models a matrix in hardware, with the integer coefficients over 2^M of BT.601 Annex 2. */
  readonly coefficientBits?: number;
  /** Hears of the plan before any frame is converted. With `coefficientBits` it hears of each stage. */
  readonly onPlan?: (conversion: Conversion) => void;
  /** Only plan: write nothing. */
  readonly dryRun?: boolean;
}

/** Refuses to write over the input, under whatever name: a conversion cannot be undone. */
export function checkNotInput(input: string, output: string): void {
  const [a, b] = [input, output].map((path) => {
    try {
      return path === '-' ? undefined : statSync(path, { bigint: true });
    } catch {
      return undefined;
    }
  });
  if (a?.isFile() && a.dev === b?.dev && a.ino === b.ino) {
    throw new StudioswingError('output-failed', `${output} is the input itself.`, 'Give the output another name.');
  }
}

/** The options that describe a raw input can be taken for orders to scale or retime, so they are never just ignored. */
function checkDescription({ name, tagged, rate }: Video, { size, fromPixFmt, rate: given }: OpenOptions): void {
  const refuse = (option: string, fact: string, remedy: string): never => {
    const problem = `${option} only describes an input that cannot say, and ${name} says ${fact}.`;
    throw new StudioswingError('invalid-option', problem, remedy);
  };
  if (size && (size.width !== tagged.width || size.height !== tagged.height)) {
    const remedy = 'To resize, run FFmpeg with the graph that "studioswing filter convert --scale WxH" prints.';
    refuse('--size', `${tagged.width}x${tagged.height}`, remedy);
  }
  if (fromPixFmt !== undefined && pixelFormatNames.find(fromPixFmt) !== tagged.pixelFormat) {
    refuse('--from-pix-fmt', tagged.pixelFormat, "Use --pix-fmt to choose the output's.");
  }
  if (given && given.num * rate.den !== given.den * rate.num) {
    refuse('--rate', `${rate.num}/${rate.den}`, 'To have FFmpeg drop or repeat frames, add: -- -r RATE');
  }
}

/**
 * Converts one file to another exactly, and gives the plan that it followed. Every frame keeps its timestamp, and
 * sound, subtitles, chapters, rotation and aspect are carried over where the output can hold them.
 */
export async function convertVideo(
  input: string,
  output: string,
  options: ConvertVideoOptions = {},
): Promise<Conversion> {
  checkNotInput(input, output);
  if (!options.dryRun) checkOutput(output, options);
  const source = await openVideo(input, { ...options, onProgress: undefined });
  try {
    checkDescription(source, options);
    const storage = await chooseStorage(output, source.tagged, options);
    const conversion = storage.plan();
    conversion.notes.forEach((note) => options.onNote?.(note));
    const { coefficientBits } = options;
    const stages = coefficientBits === undefined ? [conversion] : planHardware(conversion, coefficientBits);
    stages.forEach((stage) => options.onPlan?.({ ...conversion, ...stage }));
    if (options.dryRun) return conversion;

    const converter = await converterFor(...stages);
    const { from, to } = conversion;
    const frames = source.frames({ into: [converter?.input ?? createFrame(from)] });
    await drain(
      frames,
      await openWriter(output, storage.destination, to, converter, {
        ...options,
        format: from,
        rate: source.rate,
        source,
      }),
    );
    return conversion;
  } finally {
    await source.close();
  }
}
