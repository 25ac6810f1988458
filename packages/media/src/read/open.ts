import { extname } from 'node:path';
import { overrideTags, StudioswingError } from '@studioswing/core';
import { checkRate, y4mSignature } from '@studioswing/core/internal';
import { readError } from '../io/file-errors.js';
import { type Input, openInput } from '../io/input.js';
import { isSequence, sequenceNumbers, sequencePath } from '../io/sequence.js';
import { readFrames, sampleFrames } from './frames.js';
import { nextPicture, pngSequenceSource, pngSource } from './png-source.js';
import { rawSource } from './raw-source.js';
import type { Source } from './source.js';
import type { OpenOptions, Video } from './video.js';
import { y4mSource } from './y4m-source.js';

export const rawExtensions = ['.yuv', '.rgb', '.raw'];

/** In lower case, with its dot. */
export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

/** The FFmpeg side is loaded only for a file that needs it, so that a small job starts quickly. */
const throughFfmpeg = (): Promise<typeof import('./ffmpeg-source.js')> => import('./ffmpeg-source.js');

async function sequenceSource(pattern: string, options: OpenOptions): Promise<Source> {
  const numbers = sequenceNumbers(pattern);
  if (numbers.length === 0) throw readError(pattern, { code: 'ENOENT' });
  const gap = numbers.findIndex((number, index) => number !== numbers[0] + index);
  if (gap >= 0) {
    const problem = `${sequencePath(pattern, numbers[0] + gap)} is missing from the sequence.`;
    throw new StudioswingError('invalid-input', problem, 'Restore it, or number the pictures without a gap.');
  }
  if (extensionOf(pattern) === '.png') {
    const paths = numbers.map((number) => sequencePath(pattern, number));
    return pngSequenceSource(pattern, paths, options);
  }
  return (await throughFfmpeg()).ffmpegSequenceSource(pattern, numbers[0], options);
}

/** A file is known by its first bytes, whatever its name. Only raw video has none to know it by. */
async function sourceOf(input: Input, path: string, options: OpenOptions): Promise<Source> {
  const start = await input.peek(y4mSignature.length);
  if (start.length === 0) {
    throw new StudioswingError('invalid-input', `${input.name} is empty.`, 'Check the program that wrote it.');
  }
  const extension = extensionOf(path);
  if (start.includes(y4mSignature) || extension === '.y4m') return y4mSource(input, options);
  const picture = await nextPicture(input);
  const png = picture && pngSource(input, picture, options);
  if (png) return png;
  if (rawExtensions.includes(extension) || (options.size && options.fromPixFmt)) return rawSource(input, options);
  const { ffmpegSource, spooledSource } = await throughFfmpeg();
  return input.size === undefined ? spooledSource(input, picture, options) : ffmpegSource(path, path, options);
}

async function openSource(path: string, options: OpenOptions): Promise<Source> {
  if (isSequence(path)) return sequenceSource(path, options);
  const input = await openInput(path, options);
  try {
    const source = await sourceOf(input, path, options);
    if (input.size !== undefined) await input.close();
    return source;
  } catch (error) {
    await input.close();
    throw error;
  }
}

const sources = new WeakMap<Video, Source>();

/** The workings of a video that `openVideo` gave, for the writer. */
export function sourceBehind(video: Video): Source | undefined {
  return sources.get(video);
}

/**
 * Opens a video file, a picture, numbered pictures (`frame-%04d.png`), or standard input for `-`.
 * Y4M, PNG and raw frames are read directly, and anything else through FFmpeg, which changes no sample.
 */
export async function openVideo(path: string, options: OpenOptions = {}): Promise<Video> {
  if (options.rate) checkRate(options.rate, '--rate');
  const source = await openSource(path, options);
  const { tagged } = source.info;
  const close = async (): Promise<void> => source.close?.();
  try {
    const format = overrideTags(tagged, options);
    const { matrix, range, primaries, transfer } = tagged;
    const video: Video = {
      ...source.info,
      format,
      frames: (selection = {}) => readFrames(source, format, selection, options),
      sample: (count) => sampleFrames(source, format, count, options),
      sound: source.sound ?? (() => undefined),
      storedTags: source.storedTags ?? (() => Promise.resolve({ container: { matrix, range, primaries, transfer } })),
      close,
    };
    sources.set(video, source);
    return video;
  } catch (error) {
    await close();
    throw error;
  }
}
