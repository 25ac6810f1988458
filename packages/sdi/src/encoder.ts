import {
  describeFormat,
  findPicture,
  findSignal,
  type Fraction,
  type Frame,
  overrideTags,
  plan,
  planConversion,
  type PlanOptions,
  type Signal,
  type SourceOptions,
  type StoredPicture,
  StudioswingError,
  type System,
  systemFormat,
  systems,
  type VideoFormat,
  videoSystem,
} from '@studioswing/core';
import { drawingGenerator, isInterlaced, layOut, wholePicture } from '@studioswing/core/internal';
import { createConverter } from '@studioswing/engine';
import { lineLayout } from './raster/layout.js';
import { wirePixelFormat } from './raster/multiplex.js';
import { rasteriser } from './raster/rasteriser.js';

/** Which raster to make. */
export interface SdiRasterOptions {
  /** `625`, `525`, `720p50`, `1080i25` and their kin. */
  readonly system?: string;
  /** 10, or in standard definition 8. Words have 10 bits either way: at 8, a picture word ends in two zeros. */
  readonly depth?: 8 | 10;
}

/** The options of `studioswing sdi encode`, for pictures. */
export interface SdiEncoderOptions extends SdiRasterOptions, SourceOptions, PlanOptions {
  /** Chooses among the systems that have the picture's size, where `system` does not. */
  readonly rate?: Fraction;
}

/** Turns pictures into rasters, frame by frame. */
export interface SdiEncoder {
  readonly system: System;
  /** What was guessed and what is converted, as sentences. */
  readonly notes: readonly string[];
  /** The words of a whole raster, from line 1's EAV. They stay valid until the next call. */
  encode(frame: Frame): Uint16Array;
}

function pixelFormatFor(system: System, depth: number): string {
  if (depth === 10) return wirePixelFormat;
  if (depth === 8 && lineLayout(system).channels === 1) return 'yuv422p';
  const problem = `--depth: ${system.name} has no ${depth}-bit interface.`;
  throw new StudioswingError(
    'unsupported',
    problem,
    'Standard definition has 8 or 10 bits. HD needs 10 for its line numbers and CRCs.',
  );
}

function chooseSystem(format: VideoFormat, { system, rate }: SdiEncoderOptions): System {
  const asked = system === undefined ? systems : [videoSystem(system)];
  const hertz = ({ num, den }: Fraction): number => num / den;
  const misfit = (each: System): number =>
    Math.abs(hertz(each.frameRate) - hertz(rate ?? { num: 25, den: 1 })) +
    Number(each.activeLines.length > 1 !== isInterlaced(format)) / 1000;
  const { width, height } = format;
  const [best] = asked.filter((each) => findPicture(each, { width, height })).sort((a, b) => misfit(a) - misfit(b));
  if (best) return best;
  const sizes = new Set(asked.flatMap((each) => each.pictures.map((picture) => `${each.width}x${picture.height}`)));
  throw new StudioswingError(
    'unsupported',
    `A picture of ${width}x${height} does not fill ${system === undefined ? 'any raster' : `the raster of ${asked[0].name}`}.`,
    `Scale it to ${[...sizes].join(' or ')} first, for example with studioswing filter convert --scale.`,
  );
}

/** Takes pictures of any 4:2:2 format in the system's colour. */
function widening(format: VideoFormat, system: System, picture: StoredPicture): (frame: Frame) => Uint16Array {
  const rasterise = rasteriser(system, picture);
  if (format.pixelFormat === wirePixelFormat) return rasterise;
  const converter = createConverter(plan(format, { ...format, pixelFormat: wirePixelFormat }));
  return (frame) => rasterise(converter.convert(frame, converter.output));
}

/** Turns pictures into BT.656 or HD-SDI rasters. Another format or colour goes through the planner. */
export function createSdiEncoder(format: VideoFormat, options: SdiEncoderOptions = {}): SdiEncoder {
  const { width, height, scan } = overrideTags(format, options);
  const system = chooseSystem({ ...format, scan }, options);
  const inOrder = scan === 'tff' || scan === 'bff' ? findPicture(system, { width, height, scan }) : undefined;
  const picture = inOrder ?? findPicture(system, { width, height }) ?? system.pictures[0];
  const pixFmt = pixelFormatFor(system, options.depth ?? 10);
  const conversion = planConversion(format, {
    ...options,
    to: system.colour,
    range: 'limited',
    siting: 'left',
    pixFmt,
  });

  const notes = [...conversion.notes];
  if (conversion.steps.length > 0) {
    notes.push(`converting ${describeFormat(conversion.from)} to ${describeFormat(conversion.to)}`);
  }
  if (isInterlaced(conversion.from) && !inOrder) {
    notes.push(
      `the input is ${scan} and ${system.name} is ${systemFormat(system, { picture }).scan}, so its fields will be shown out of order`,
    );
  }
  const converter = conversion.steps.length > 0 ? createConverter(conversion) : undefined;
  const rasterise = widening(conversion.to, system, picture);
  return { system, notes, encode: (frame) => rasterise(converter?.convert(frame, converter.output) ?? frame) };
}

/** The rasters of a test signal, in any order. */
export interface SdiGenerator {
  readonly system: System;
  /** The words of frame `index`, from 0. They stay valid until the next call. */
  frame(index: number): Uint16Array;
}

/** Draws a test signal straight into a raster, on the lines that no stored picture holds too. */
export function createSdiGenerator(
  signal: Signal | string,
  { system: name = '625', depth = 10 }: SdiRasterOptions = {},
): SdiGenerator {
  const system = videoSystem(name);
  const options = { system: name, pixFmt: pixelFormatFor(system, depth), allLines: true };
  const pictures = drawingGenerator(
    layOut(typeof signal === 'string' ? findSignal(signal) : signal, options),
    createConverter,
  );
  const rasterise = widening(pictures.format, system, wholePicture(system));
  let last: { picture: Frame; words: Uint16Array } | undefined;
  return {
    system,
    frame(index) {
      const picture = pictures.frame(index);
      if (last?.picture !== picture) last = { picture, words: rasterise(picture) };
      return last.words;
    },
  };
}
