import { existsSync } from 'node:fs';
import type { Writable } from 'node:stream';
import { type PixelFormat, pixelFormats } from '@studioswing/core';
import { setTrackOrientation } from '../ffmpeg/mp4-boxes.js';
import { nutFrameHeader, nutHeader } from '../ffmpeg/nut.js';
import { ffmpegPath, type FfmpegProcess, startFfmpeg } from '../ffmpeg/process.js';
import { ffmpegVersion, passthroughArgs } from '../ffmpeg/version.js';
import { createOutput, outputName, writeTo } from '../io/output.js';
import { ffmpegPattern, isSequence, sequencePath } from '../io/sequence.js';
import { createStage, isDevice } from '../io/staging.js';
import { extensionOf } from '../read/open.js';
import { isUpright, upright } from '../read/orientation.js';
import type { Sound } from '../read/video.js';
import { carriedStreams, soundDescriptor } from './carried-streams.js';
import { constantRateEncoders, type Container, findContainer } from './containers.js';
import type { Destination, Sink, SinkOptions, StoreOptions } from './destination.js';
import { chooseEncoder, type Encoder } from './encoder-choice.js';
import { lostOrientation } from './losses.js';
import { orientationArgs, pictureArgs, x264Args } from './picture-args.js';
import { framePieces } from './plain-files.js';
import { warnOfLostTags } from './read-back.js';
import { createTimeline, type Timeline } from './timeline.js';
import { checkUserArgs, findOption } from './user-args.js';

interface Target {
  readonly path: string;
  readonly container?: Container;
  readonly encoder: Encoder;
}

async function encodingArgs(
  { path, container, encoder }: Target,
  { timeBase }: Timeline,
  options: SinkOptions,
): Promise<string[]> {
  const { format, ffmpegArgs = [] } = options;
  const version = await ffmpegVersion();
  const carried = carriedStreams(outputName(path), container, options);
  const orientation = orientationArgs(options.source ?? upright, version) ?? [];
  const retimes = findOption(ffmpegArgs, /^(r|fpsmax|fps_mode|vsync)$/, 'v') !== undefined;
  return [
    ...['-y', '-copyts', ...orientation, '-probesize', '32', '-f', 'nut', '-i', 'pipe:0', ...carried.inputs],
    ...['-map', '0:v', ...carried.defaults, '-c:v:0', encoder.encoder, ...encoder.args],
    ...(retimes ? [] : [...passthroughArgs(version), '-enc_time_base:v:0', `${timeBase.num}:${timeBase.den}`]),
    ...(container?.still && !isSequence(path) ? ['-update', '1'] : []),
    ...(container?.args ?? []),
    ...(encoder.encoder === 'libx264' ? x264Args(format, version) : []),
    ...ffmpegArgs,
    ...pictureArgs(format, encoder, version),
    ...carried.overrides,
  ];
}

/** A pipe that breaks is FFmpeg's to explain. Only a fault in the samples themselves is thrown. */
async function sendSound({ samples }: Sound, { child }: FfmpegProcess): Promise<void> {
  const pipe = child.stdio[soundDescriptor] as Writable;
  try {
    for await (const run of samples) {
      if (!(await sent(pipe, [new Uint8Array(run.buffer, run.byteOffset, run.byteLength)]))) return;
    }
  } finally {
    pipe.end();
  }
}

function sent(pipe: Writable, pieces: readonly Uint8Array[]): Promise<boolean> {
  return Promise.all(pieces.map((piece) => writeTo(pipe, piece))).then(
    () => true,
    () => false,
  );
}

async function sendToStandardOutput({ child, stop }: FfmpegProcess, options: SinkOptions): Promise<void> {
  const output = await createOutput('-', options);
  try {
    for await (const chunk of child.stdout) await output.write(chunk as Buffer);
  } catch (error) {
    await stop();
    throw error;
  } finally {
    await output.commit();
  }
}

async function openEncoder(target: Target, options: SinkOptions): Promise<Sink> {
  const { path, container, encoder } = target;
  const { format, sound, source = upright, signal } = options;
  const name = outputName(path);
  checkUserArgs(options.ffmpegArgs ?? [], format);
  const onGrid = container?.constantRate ?? container?.still ?? constantRateEncoders.test(encoder.encoder);
  const timeline = createTimeline(name, onGrid ? 'grid' : 'free', options);
  const args = await encodingArgs(target, timeline, options);
  const isOriented = orientationArgs(source, await ffmpegVersion()) !== undefined;
  if (encoder.chosen) {
    options.onNote?.(
      `encoding with ${[encoder.encoder, ...encoder.args].join(' ')}${encoder.lossless ? ' (lossless)' : ''}`,
    );
  }

  signal?.throwIfAborted();
  const stage = path === '-' || isDevice(path) ? undefined : createStage(path, options.overwrite);
  const file = stage?.path ?? path;
  const url = path === '-' ? 'pipe:1' : ffmpegPath(container?.still && isSequence(path) ? ffmpegPattern(file) : file);
  const ffmpeg = startFfmpeg([...args, url], { task: `write ${name}`, signal });
  const ended = Promise.all([
    path === '-' && sendToStandardOutput(ffmpeg, options),
    sound && sendSound(sound, ffmpeg),
  ]).then(() => ffmpeg.finished);
  // The failure is thrown by whichever of `write` and `commit` meets it.
  ended.catch(() => undefined);
  let header = [nutHeader(format, timeline.timeBase, options.rate)];

  return {
    async write(frame, pts) {
      const pieces = [...header, nutFrameHeader(format, timeline.place(pts)), ...framePieces(frame)];
      header = [];
      if (await sent(ffmpeg.child.stdin, pieces)) return true;
      // FFmpeg has failed, or was told by `-t` or `-frames` that it has had enough.
      await ended;
      return false;
    },
    async commit() {
      ffmpeg.child.stdin.end();
      await ended;
      // FFmpeg's HLS writer cuts its segments short on a full disk, and says nothing.
      stage?.checkRoom();
      const written = stage && [stage.path, sequencePath(stage.path, 1)].find((each) => existsSync(each));
      if (written) {
        if (!isUpright(source)) await setTrackOrientation(written, source);
        await warnOfLostTags(written, name, { ...encoder, still: container?.still }, options);
      } else if (!isUpright(source) && !isOriented) options.onWarning?.(lostOrientation(name, source));
      stage?.commit();
    },
    async discard() {
      await ffmpeg.stop();
      stage?.discard();
    },
  };
}

/** R'G'B' headed for a lossy encoder becomes what every player can show. */
const deliveryFormat: PixelFormat = 'yuv420p';

export async function ffmpegDestination(
  path: string,
  wanted: PixelFormat,
  options: StoreOptions,
): Promise<Destination> {
  const container = findContainer(
    findOption(options.ffmpegArgs ?? [], /^f$/, 'v')?.value ?? extensionOf(path).slice(1),
  );
  const encoder = await chooseEncoder(outputName(path), container, wanted, options);
  const takesRgb = encoder.pixelFormats.some((name) => pixelFormats[name].family === 'rgb');
  const delivers =
    pixelFormats[wanted].family === 'rgb' &&
    encoder.pixelFormats.includes(deliveryFormat) &&
    (!takesRgb || (encoder.chosen && !encoder.lossless));
  return {
    name: encoder.encoder,
    pixelFormats: encoder.pixelFormats,
    implied: { ...(delivers && { pixFmt: deliveryFormat }), ...container?.implied },
    still: container?.still === true && !isSequence(path),
    open: (settled) => openEncoder({ path, container, encoder }, settled),
  };
}
