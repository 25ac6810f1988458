import { appendFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { videoFormat } from '@studioswing/core';
import { checkSize } from '@studioswing/core/internal';
import { readOrientation } from '../ffmpeg/display-matrix.js';
import { checkRecognised, ffmpegInput, type Probe, probe, probeFile } from '../ffmpeg/probe.js';
import { storedTags } from '../ffmpeg/stored-tags.js';
import { writeError } from '../io/file-errors.js';
import { chunksOf, type Input } from '../io/input.js';
import { ffmpegPattern } from '../io/sequence.js';
import { createStage } from '../io/staging.js';
import { decodingOf } from './decoded-format.js';
import { openDecoder } from './decoder.js';
import { decodeSound, hasEmptyPackets } from './sound.js';
import { defaultRate, type Source } from './source.js';
import type { OpenOptions } from './video.js';

/** WebM keeps alpha beside the stream, and FFmpeg's own decoders pass over it. */
const alphaDecoders: Partial<Record<string, string>> = { vp8: 'libvpx', vp9: 'libvpx-vp9' };

async function keepingAlpha(probed: Probe, options: OpenOptions): Promise<Probe> {
  const { input, video } = probed;
  const decoder = alphaDecoders[video.codec];
  if (!decoder || !/^ +alpha_mode *: 1$/im.test(video.remarks)) return probed;
  try {
    return { ...(await probe({ ...input, decoder: [`-c:${video.index}`, decoder] }, options)), video };
  } catch {
    options.signal?.throwIfAborted();
    options.onWarning?.(`${input.name} is read without its alpha, which needs an FFmpeg with the ${decoder} decoder.`);
    return probed;
  }
}

async function probedSource(found: Probe, options: OpenOptions): Promise<Source> {
  const probed = await keepingAlpha(found, options);
  const { input } = probed;
  const { name } = input;
  const { container, start, duration, timeBase, video, first, hasChapters, sideData } = probed;
  const { rate = options.rate ?? defaultRate } = probed;
  checkSize(first, name);
  const { pixelFormat, piped, depth } = decodingOf(first.pixelFormat, name);
  const range = piped.startsWith('yuvj') ? 'full' : first.tags.range;
  const tagged = videoFormat({ ...first, ...first.tags, pixelFormat, range, siting: video.siting });
  const firstPts = first.pts ?? 0;
  const firstTime = (firstPts * timeBase.num) / timeBase.den;
  const streams = probed.streams.map(({ index, kind, codec }) => ({ index, kind, codec }));
  const frameCount =
    duration === undefined ? undefined : Math.max(1, Math.round(duration * (video.meanRate ?? rate.num / rate.den)));
  const hasSound = streams.some(({ kind }) => kind === 'audio');
  const untimedSound = hasSound && container === 'ogg' && (await hasEmptyPackets(input, options));
  const orientation = await readOrientation(input, video.index, sideData.angle, options);
  const origin = { input, stream: video.index, start, untimedSound, hasChapters, sideData: sideData.kinds };
  return {
    info: {
      name,
      container,
      codec: video.codec,
      tagged,
      rate,
      timeBase,
      frameCount,
      duration,
      ...orientation,
      streams,
    },
    firstPts,
    ffmpeg: origin,
    depth,
    // FFmpeg counts a seek from the start of the file's earliest stream.
    open: (time) => openDecoder(probed, { tagged, piped, seek: time && time + firstTime - start }, options),
    sound: (selection = {}) => (hasSound ? decodeSound(origin, firstTime, selection, options) : undefined),
    storedTags: () => storedTags(input, video.index, options),
  };
}

export async function ffmpegSource(path: string, name: string, options: OpenOptions): Promise<Source> {
  return probedSource(await probeFile(path, name, options), options);
}

/** Numbered pictures, from the one numbered `first`. */
export async function ffmpegSequenceSource(pattern: string, first: number, options: OpenOptions): Promise<Source> {
  const { num, den } = options.rate ?? defaultRate;
  const args = ['-f', 'image2', '-framerate', `${num}/${den}`, '-start_number', `${first}`];
  return probedSource(await probe(ffmpegInput(ffmpegPattern(pattern), pattern, args), options), options);
}

/** FFmpeg knows a container by its first megabyte, after any tags. So a pipe that it does not know by now is no video. */
const recognisedWithinBytes = 2 ** 24;

/**
 * A container on a pipe is saved first: its index may be at its end, and its sound is read in a pass of its own.
 * `taken` is what has been read of it already.
 */
export async function spooledSource(
  input: Input,
  taken: Uint8Array | undefined,
  options: OpenOptions,
): Promise<Source> {
  const stage = createStage(join(tmpdir(), 'studioswing-input'), true);
  const save = (bytes: Uint8Array): Promise<void> =>
    appendFile(stage.path, bytes).catch((error: unknown) => {
      throw writeError(`A copy of ${input.name} in ${tmpdir()}`, error);
    });
  try {
    if (taken) await save(taken);
    let saved = 0;
    for await (const chunk of chunksOf(input)) {
      await save(chunk);
      saved += chunk.length;
      if (saved === recognisedWithinBytes) await checkRecognised(ffmpegInput(stage.path, input.name), options);
    }
    const source = await ffmpegSource(stage.path, input.name, options);
    return { ...source, close: () => Promise.resolve(stage.discard()) };
  } catch (error) {
    stage.discard();
    throw error;
  }
}
