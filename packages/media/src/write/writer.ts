import { type Frame, type Plan, StudioswingError, type VideoFormat, videoFormat } from '@studioswing/core';
import { checkRate, frameChecker } from '@studioswing/core/internal';
import type { Converter } from '@studioswing/engine';
import { outputName } from '../io/output.js';
import { checkOutput } from '../io/staging.js';
import { defaultRate } from '../read/source.js';
import { chooseStorage } from './choose.js';
import type { Destination, WriteOptions } from './destination.js';

/** A frame, with its timestamp if the writer was given a time base or a source. */
export type FrameToWrite = Frame & { readonly pts?: number };

/** A video being written. Nothing is under its name until `close` succeeds, and any failure leaves nothing behind. */
export interface VideoWriter {
  /** The format that is stored. */
  readonly format: VideoFormat;
  /**
   * Settles when the file has taken the frame, whose memory may then be reused. Wait for it before the next.
   * False means that the file takes no more, as a single picture does not.
   */
  write(frame: FrameToWrite): Promise<boolean>;
  close(): Promise<void>;
  /** Gives up. Any earlier file of that name stays as it was. */
  abort(): Promise<void>;
}

/** What is done to each frame on its way to the file. */
export interface Treatment {
  /** The format of the result. */
  readonly format: VideoFormat;
  /** Absent if the samples stay as they are. With no `output`, the result is in memory that the next call reuses. */
  readonly apply?: (frame: Frame, output?: Frame) => Frame;
  /** Memory that `apply` reads without a copy. */
  readonly input?: Frame;
}

/** The converters for these plans, if they change any sample. Only then is the engine loaded. */
export async function convertersFor(plans: readonly Plan[]): Promise<Converter[]> {
  if (plans.every(({ steps }) => steps.length === 0)) return [];
  const { createConverter } = await import('@studioswing/engine');
  return plans.map((plan) => createConverter(plan));
}

/** Runs the plans in turn, to arrive at `format`. */
export async function converting(format: VideoFormat, plans: readonly Plan[]): Promise<Treatment> {
  const converters = await convertersFor(plans);
  const last = converters.at(-1);
  if (!last) return { format };
  return {
    format,
    apply: (frame, output) =>
      converters.reduce((input, each) => each.convert(input, (each === last && output) || each.output), frame),
    get input() {
      return converters[0].input;
    },
  };
}

export async function openWriter(
  path: string,
  destination: Destination,
  { format: stored, apply }: Treatment,
  options: WriteOptions,
): Promise<VideoWriter> {
  const { source, signal, onProgress, onWarning } = options;
  const {
    rate = source?.rate ?? defaultRate,
    timeBase = source?.timeBase,
    frameCount: total = source?.frameCount,
  } = options;
  const check = frameChecker(options.format, 'written');
  const sink = await destination.open({
    ...options,
    format: stored,
    rate,
    timeBase: timeBase ?? { num: rate.den, den: rate.num },
  });
  const frameTicks = timeBase ? (timeBase.den * rate.den) / (timeBase.num * rate.num) : 1;
  let done = 0;

  async function orDiscard<Value>(action: () => Promise<Value>): Promise<Value> {
    try {
      signal?.throwIfAborted();
      return await action();
    } catch (error) {
      await sink.discard();
      throw error;
    }
  }

  async function write(frame: FrameToWrite): Promise<boolean> {
    if (destination.still && done > 0) {
      onWarning?.(
        `${path} holds one picture, so only the first frame is written. A name like frame-%04d.png takes them all.`,
      );
      return false;
    }
    check(frame);
    const pts = (timeBase && frame.pts) ?? Math.round(done * frameTicks);
    const takesMore = await sink.write(apply?.(frame) ?? frame, pts);
    done++;
    onProgress?.({ done, total });
    return takesMore;
  }

  async function close(): Promise<void> {
    if (done > 0) return sink.commit();
    throw new StudioswingError(
      'invalid-input',
      `There is no frame to write to ${outputName(path)}.`,
      'Give at least one.',
    );
  }
  return {
    format: stored,
    write: (frame) => orDiscard(() => write(frame)),
    close: () => orDiscard(close),
    abort: () => sink.discard(),
  };
}

/**
 * Starts writing a video, a picture, numbered pictures (`frame-%04d.png`), or standard output for `-`.
 * The extension chooses the kind of file. Y4M, PNG and raw frames are written directly, and anything else by FFmpeg.
 */
export async function createVideo(path: string, options: WriteOptions): Promise<VideoWriter> {
  const { pixFmt, container, ffmpegArgs, signal, onNote } = options;
  const format = videoFormat(options.format);
  if (options.rate) checkRate(options.rate, 'rate');
  checkOutput(path, options);
  const storage = await chooseStorage(path, format, { pixFmt, container, ffmpegArgs, signal, onNote });
  if (storage.options.pixFmt === format.pixelFormat && storage.options.to === undefined) {
    return openWriter(path, storage.destination, { format }, options);
  }
  const conversion = storage.plan();
  conversion.notes.forEach((note) => onNote?.(note));
  return openWriter(path, storage.destination, await converting(conversion.to, [conversion]), options);
}

/** Writes frames until they end or the file takes no more, then closes it. */
export async function drain(
  frames: Iterable<FrameToWrite> | AsyncIterable<FrameToWrite>,
  writer: VideoWriter,
): Promise<void> {
  try {
    for await (const frame of frames) if (!(await writer.write(frame))) break;
  } catch (error) {
    await writer.abort();
    throw error;
  }
  await writer.close();
}

/** Writes all of `frames` as `createVideo` does, taking each only when the file is ready for it. */
export async function writeVideo(
  path: string,
  frames: Iterable<FrameToWrite> | AsyncIterable<FrameToWrite>,
  options: WriteOptions,
): Promise<void> {
  await drain(frames, await createVideo(path, options));
}
