import type { Fraction, Frame, PixelFormat, TargetOptions, VideoFormat } from '@studioswing/core';
import type { OutputOptions } from '../io/output.js';
import type { JobOptions, Sound, Video } from '../read/video.js';

/** How a video is stored, whatever its pictures. */
export interface StoreOptions extends OutputOptions, JobOptions {
  /** For a pipe, or a name that does not say: `y4m`, `png` or `raw`. A pipe carries Y4M if that can hold the frames. */
  readonly container?: 'y4m' | 'png' | 'raw';
  /** Output arguments for FFmpeg, such as `['-c:v', 'libx265']`. Those that would change the colours are refused. */
  readonly ffmpegArgs?: readonly string[];
}

/** How frames are written: what they are, how they are timed, and what goes with them. */
export interface WriteOptions extends StoreOptions {
  /** The frames' format. If the file cannot hold it, they are converted to the nearest that it can, with a note. */
  readonly format: VideoFormat;
  /** Insist on storing this pixel format, or another layout of the same samples. */
  readonly pixFmt?: string;
  /** Frames a second. The default is the source's, or 25. */
  readonly rate?: Fraction;
  /** The unit of each frame's `pts`, in seconds. Without this or a source, frames follow one another at `rate`. */
  readonly timeBase?: Fraction;
  /** The video that the frames come from. Its timestamps, sound, subtitles, chapters and rotation are carried over. */
  readonly source?: Video;
  /** Sound for a container that can hold it. It must come to an end. */
  readonly sound?: Sound;
  /** How many frames there will be, for `onProgress`. */
  readonly frameCount?: number;
}

/** Write options with the timing settled. */
export interface SinkOptions extends WriteOptions {
  readonly rate: Fraction;
  readonly timeBase: Fraction;
}

/** Takes frames that are already in the stored format. It must end in `commit` or `discard`. */
export interface Sink {
  /** False if the file takes no more frames. Once this has settled, the frame's memory may be reused. */
  write(frame: Frame, pts: number): Promise<boolean>;
  commit(): Promise<void>;
  discard(): Promise<void>;
}

/** A kind of file, with its encoder if it needs one. */
export interface Destination {
  /** For messages: `Y4M`, `libx264`. */
  readonly name: string;
  readonly pixelFormats: readonly PixelFormat[];
  /** What the file implies where the caller names nothing: a JPEG picture has JPEG's colour. */
  readonly implied?: TargetOptions;
  /** Whether it holds one picture only. */
  readonly still: boolean;
  /** Y4M, PNG or raw frames, which are written without FFmpeg and hold no sound. */
  readonly plain?: true;
  open(options: SinkOptions): Promise<Sink>;
}

export function seconds(pts: number, timeBase: Fraction): number {
  return (pts * timeBase.num) / timeBase.den;
}
