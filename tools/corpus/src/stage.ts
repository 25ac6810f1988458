import { tagsToFfmpeg, tagsToGstreamer, type VideoFormat } from '@studioswing/core';
import { sampleAspectOf } from '@studioswing/core/internal';
import type { FindingCode } from '@studioswing/measure';
import type { Dice } from './dice.js';

export type Host = 'ffmpeg' | 'gstreamer';

/** What goes in: our card, another program's bars, or real footage that is compared with itself. */
export type Subject = 'card' | 'bars' | 'footage';

/** One step of a chain. */
export interface Step {
  /** A filter graph, or a piece of a launch line. */
  readonly video?: string;
  /** An FFmpeg filter graph. */
  readonly audio?: string;
  /** What it changes of the format, as tagged. */
  readonly changes?: Partial<VideoFormat>;
}

export type StepMaker = (format: VideoFormat, dice: Dice) => Step;

/** Something that a chain may do, and how each host does it. */
export interface Stage extends Partial<Record<Host, StepMaker>> {
  readonly name: string;
}

/** A stage that does harm. Its code is the truth against which a diagnosis is marked. */
export interface Fault extends Stage {
  readonly code: FindingCode;
  /** The subjects that can show it. */
  readonly shownBy: readonly Subject[];
  /** What the source must be like. */
  readonly needs?: 'interlaced' | 'deep' | 'sound' | 'lossless' | 'colour';
}

/** The filter that tags frames as `format`, and changes no sample. */
export function setparams(format: VideoFormat): string {
  const tags = tagsToFfmpeg(format);
  const field = format.scan === 'tff' || format.scan === 'bff' ? format.scan : 'prog';
  return `setparams=colorspace=${tags.color_space}:range=${tags.color_range}:color_primaries=${tags.color_primaries}:color_trc=${tags.color_transfer}:field_mode=${field}`;
}

/** FFmpeg's output options for a format's tags. */
export function tagOptions(format: VideoFormat): string[] {
  const { color_space, color_range, color_primaries, color_transfer } = tagsToFfmpeg(format);
  return [
    '-colorspace',
    color_space,
    '-color_range',
    color_range,
    '-color_primaries',
    color_primaries,
    '-color_trc',
    color_transfer,
  ];
}

/** The matrix by the name that FFmpeg's `scale` has for it. */
function scaleMatrix({ matrix }: Pick<VideoFormat, 'matrix'>): string {
  return matrix.startsWith('bt601') ? 'bt601' : matrix;
}

/** Options for `scale` that say all there is to say of its input or its output. */
export function scaleSide(side: 'in' | 'out', format: VideoFormat): string {
  return `${side}_color_matrix=${scaleMatrix(format)}:${side}_range=${format.range}`;
}

/** Goes to R'G'B' as `decoded`, does something there, and comes back as `encoded`. */
export function throughRgb(decoded: VideoFormat, encoded: VideoFormat, ...filters: string[]): string {
  const there = `scale=${scaleSide('in', decoded)}:interl=-1,format=${decoded.pixelFormat.includes('10') ? 'gbrp10le' : 'gbrp'}`;
  return [there, ...filters, `scale=${scaleSide('out', encoded)}:interl=-1,format=${encoded.pixelFormat}`].join();
}

export function colorimetry(format: VideoFormat): string {
  return `video/x-raw,colorimetry=(string)${tagsToGstreamer(format)}`;
}

/** Takes whatever bytes come as frames of this format, whatever their caps said. */
export function parsedAs(format: VideoFormat, layout = 'Y444'): string {
  const { num, den } = sampleAspectOf(format);
  const shape = `width=${format.width} height=${format.height} pixel-aspect-ratio=${num}/${den}`;
  return `rawvideoparse use-sink-caps=false format=${layout.toLowerCase()} colorimetry=${tagsToGstreamer(format)} ${shape}`;
}

/** Converts to a format's colours. GStreamer 1.22 skips a change of range alone, so this goes by way of a third matrix. */
export function convertedTo(format: VideoFormat, layout = 'Y444'): string {
  return `videoconvert ! ${colorimetry({ ...format, matrix: 'smpte240m' })},format=AYUV64 ! videoconvert ! ${colorimetry(format)},format=${layout}`;
}

/** Changes a stream's caps, and no sample. */
export function relabelled(format: VideoFormat, changes: Partial<VideoFormat>): Step {
  return {
    video: `videoconvert ! ${colorimetry(format)},format=Y444 ! ${parsedAs({ ...format, ...changes })}`,
    changes,
  };
}

/** The even number nearest to a length. */
export function even(length: number): number {
  return 2 * Math.round(length / 2);
}
