import { type Fraction, type Frame, type Size, StudioswingError, type VideoFormat } from '@studioswing/core';
import type { FfmpegInput } from '../ffmpeg/probe.js';
import { type Input, openInput } from '../io/input.js';
import { upright } from './orientation.js';
import type { OpenOptions, Video, VideoInfo } from './video.js';

/** One pass over a video's frames. */
export interface Cursor {
  /** Reads the next frame into `frame`, or passes over it, and gives its timestamp. Undefined at the end. */
  next(frame?: Frame): Promise<number | undefined>;
  close(): Promise<void>;
}

/** What a second FFmpeg needs to know, to fetch a file's other streams. */
export interface FfmpegOrigin {
  readonly input: FfmpegInput;
  /** The index of the video stream that is being read. */
  readonly stream: number;
  /** When the earliest stream starts, in seconds. */
  readonly start: number;
  /** Whether the sound's timestamps are nonsense, so that it must be timed by counting its samples. */
  readonly untimedSound: boolean;
  readonly hasChapters: boolean;
  /** What its frames carry beside their samples, such as `closed captions`. */
  readonly sideData: readonly string[];
}

/** What each kind of file must provide. */
export interface Source extends Partial<Pick<Video, 'sound' | 'storedTags' | 'close'>> {
  readonly info: VideoInfo;
  readonly firstPts: number;
  readonly ffmpeg?: FfmpegOrigin;
  /** The bits of the samples that a cursor gives, where they are fewer than the pixel format has. */
  readonly depth?: number;
  /** A cursor at or before the frame that is `start` seconds in. */
  open(start: number): Promise<Cursor>;
}

export const defaultRate: Fraction = { num: 25, den: 1 };

/** Reads the next frame into `frame`, or passes over it. False at the end. */
export type NextFrame = (frame?: Frame) => Promise<boolean>;

interface Plain {
  readonly name: string;
  readonly container: string;
  readonly tagged: VideoFormat;
  readonly rate?: Fraction;
  readonly frameCount?: number;
}

/** The facts of a file that holds only frames, at a constant rate. Its timestamps are the frames' numbers. */
export function plainInfo({ rate = defaultRate, ...plain }: Plain): VideoInfo {
  const codec = plain.container === 'png' ? 'png' : 'rawvideo';
  return {
    ...plain,
    codec,
    rate,
    timeBase: { num: rate.den, den: rate.num },
    duration: plain.frameCount === undefined ? undefined : (plain.frameCount * rate.den) / rate.num,
    ...upright,
    streams: [{ index: 0, kind: 'video', codec }],
  };
}

export function countingCursor(next: NextFrame, close = (): Promise<void> => Promise.resolve()): Cursor {
  let count = 0;
  return { next: async (frame) => ((await next(frame)) ? count++ : undefined), close };
}

/**
 * A source for frames that lie one after another in `input`. `begin` starts reading them: from that same input if it
 * is a pipe, whose first bytes cannot be had again, and otherwise from a fresh one for each pass.
 */
export function sequentialSource(
  input: Input,
  plain: Omit<Plain, 'name'>,
  begin: (input: Input) => NextFrame | Promise<NextFrame>,
  { signal }: OpenOptions,
): Source {
  const { name } = input;
  let used = false;

  async function open(): Promise<Cursor> {
    if (input.size === undefined && used) {
      throw new StudioswingError(
        'unsupported',
        `${name} is a pipe, and can be read only once.`,
        'Save it to a file first.',
      );
    }
    used = true;
    const pass = input.size === undefined ? input : await openInput(name, { signal });
    try {
      return countingCursor(await begin(pass), () => pass.close());
    } catch (error) {
      await pass.close();
      throw error;
    }
  }
  return { info: plainInfo({ name, ...plain }), firstPts: 0, open, close: () => input.close() };
}

/** For a frame whose size or format is not the first frame's. */
export function changesMidway(
  name: string,
  index: number,
  from: string,
  to: string,
  remedy?: string,
): StudioswingError {
  const problem = `${name} changes from ${from} to ${to} at frame ${index + 1}.`;
  return new StudioswingError('unsupported', problem, remedy ?? 'Split it there, and handle each part on its own.');
}

export function shapeOf({ width, height, pixelFormat }: Size & { pixelFormat: string }): string {
  return `${width}x${height} ${pixelFormat}`;
}
