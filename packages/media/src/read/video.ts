import type { Fraction, Frame, Size, SourceOptions, StoredTags, VideoFormat } from '@studioswing/core';
import type { StreamInfo } from '../ffmpeg/listing.js';
import type { Abortable } from '../io/abortable.js';

/** How far a job has come. */
export interface Progress {
  /** Frames so far. */
  readonly done: number;
  /** Absent for a pipe, and an estimate for a file that FFmpeg reads. */
  readonly total?: number;
}

/** How a long job is followed and stopped. */
export interface JobOptions extends Abortable {
  readonly onProgress?: (progress: Progress) => void;
  /** Hears of each choice that was made for the caller, such as an encoder. */
  readonly onNote?: (text: string) => void;
  /** Hears of anything that was damaged or lost. */
  readonly onWarning?: (text: string) => void;
}

/** How a video is opened, and what it cannot say for itself. */
export interface OpenOptions extends SourceOptions, JobOptions {
  /** A raw file's picture size. */
  readonly size?: Size;
  /** A raw file's pixel format. */
  readonly fromPixFmt?: string;
  /** The rate of a raw file or of still pictures. The default is 25 frames a second. */
  readonly rate?: Fraction;
  /** Which of several video streams, from 0. Cover art is not counted. */
  readonly stream?: number;
}

/** A frame, with its place in its video. */
export interface TimedFrame extends Frame {
  /** Its number, from 0. After a seek in a file that FFmpeg reads, this is worked out from its time. */
  readonly index: number;
  /** Seconds after the video's first frame. */
  readonly time: number;
  /** Its timestamp as stored, in units of the video's `timeBase`. */
  readonly pts: number;
}

/** Which frames to read. The default is all. */
export interface FrameSelection {
  /** Seconds after the first frame. A file is not decoded up to there. */
  readonly start?: number;
  /** The most frames to give. */
  readonly count?: number;
  /** Give one frame in this many. */
  readonly every?: number;
  /** Memory to read into, each frame in turn. Without it, every frame has memory of its own and may be kept. */
  readonly into?: readonly Frame[];
}

/** Sound, as it is decoded or is to be stored. */
export interface Sound {
  readonly sampleRate: number;
  readonly channels: number;
  /** Runs of samples from -1 to 1, with the channels interleaved. The first is at the time of the first frame. */
  readonly samples: Iterable<Float32Array> | AsyncIterable<Float32Array>;
}

/** The form in which sound is to be read. */
export interface SoundSelection {
  /** The default is 48000. */
  readonly sampleRate?: number;
  /** The default, 1, mixes them all. */
  readonly channels?: number;
  /** The most seconds to give. */
  readonly duration?: number;
}

/** What a file says of itself. */
export interface VideoInfo {
  /** For messages: the path, or `standard input`. */
  readonly name: string;
  /** `y4m`, `png`, `raw`, or FFmpeg's name for it. */
  readonly container: string;
  readonly codec: string;
  /** The format as tagged. What the file does not say is `unknown`: nothing is guessed. */
  readonly tagged: VideoFormat;
  /** Frames a second. Where the rate varies, this is the nominal one. */
  readonly rate: Fraction;
  /** The unit of the timestamps, in seconds. */
  readonly timeBase: Fraction;
  /** Absent for a pipe, and an estimate for a file that FFmpeg reads. So is the duration, in seconds. */
  readonly frameCount?: number;
  readonly duration?: number;
  /** Whether a player swaps left and right, before any rotation. Frames are given as stored. */
  readonly mirrored: boolean;
  /** Degrees anticlockwise by which a player turns the picture, above -180 and up to 180. */
  readonly rotation: number;
  readonly streams: readonly StreamInfo[];
}

/** An open video. A file holds nothing open between reads; a pipe can be read once, and needs `close` if it is not. */
export interface Video extends VideoInfo {
  /** The frames' format: `tagged`, with the `from*` options applied. */
  readonly format: VideoFormat;
  /** Frames are read only as fast as they are taken. Leaving the loop ends the decoder. */
  frames(selection?: FrameSelection): AsyncGenerator<TimedFrame, void>;
  /** Up to `count` frames, spread over a file by seeking. From a pipe they are its first. */
  sample(count: number): AsyncGenerator<TimedFrame, void>;
  /** The first sound stream, if there is one. */
  sound(selection?: SoundSelection): Sound | undefined;
  /** The container's tags and the stream's, which can disagree. */
  storedTags(): Promise<StoredTags>;
  close(): Promise<void>;
}
