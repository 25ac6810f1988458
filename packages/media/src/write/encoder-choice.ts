import { text } from 'node:stream/consumers';
import { type PixelFormat, pixelFormats, StudioswingError } from '@studioswing/core';
import { nutPixelFormats } from '../ffmpeg/nut.js';
import { startFfmpeg } from '../ffmpeg/process.js';
import { rememberVersion } from '../ffmpeg/version.js';
import type { Container, Preset } from './containers.js';
import type { StoreOptions } from './destination.js';
import { findOption } from './user-args.js';

export interface Encoder extends Preset {
  /** Those that it takes as they are. Given any other, FFmpeg would convert. */
  readonly pixelFormats: readonly PixelFormat[];
  /** Whether the choice was ours, and so is to be told. */
  readonly chosen: boolean;
}

/** Asks FFmpeg what an encoder takes. Undefined if it has no such encoder. */
async function formatsOf(encoder: string, name: string, { signal }: StoreOptions): Promise<PixelFormat[] | undefined> {
  let banner = '';
  const { child, finished } = startFfmpeg(['-h', `encoder=${encoder}`], {
    task: `write ${name}`,
    signal,
    logLevel: 'info',
    onLog: (line) => (banner += `${line.text}\n`),
  });
  const [help] = await Promise.all([text(child.stdout).catch(() => ''), finished]);
  rememberVersion(banner);
  if (!/^Encoder /m.test(help)) return undefined;
  const listed = /Supported pixel formats: (.*)/.exec(help)?.[1].trim().split(' ');
  return nutPixelFormats.filter((format) => listed?.includes(format) ?? true);
}

/** The user's encoder, or else the container's first that this FFmpeg has. */
export async function chooseEncoder(
  name: string,
  container: Container | undefined,
  wanted: PixelFormat,
  options: StoreOptions,
): Promise<Encoder> {
  const { ffmpegArgs = [] } = options;
  const named = findOption(ffmpegArgs, /^c$/, 'v')?.value;
  const setsQuality = findOption(ffmpegArgs, /^(crf|qp|b|q|qscale)$/, 'v') !== undefined;
  const usual = container?.video.filter(({ suits }) => suits?.(pixelFormats[wanted]) ?? true) ?? [];
  const lossy = usual.filter(({ lossless }) => !lossless).map(({ encoder }) => ({ encoder, args: [] }));
  const presets: readonly Preset[] =
    named === undefined ? (setsQuality && lossy.length > 0 ? lossy : usual) : [{ encoder: named, args: [] }];
  if (presets.length === 0) {
    const remedy = 'Use .mkv, .mp4, .mov, .y4m or .png, or name an encoder: -- -c:v ENCODER';
    throw new StudioswingError('invalid-option', `There is no usual encoder for a file named like ${name}.`, remedy);
  }

  for (const preset of presets) {
    const taken = await formatsOf(preset.encoder, name, options);
    if (!taken) continue;
    const formats = taken.filter((format) => !preset.rgbOnly || pixelFormats[format].family !== 'ycbcr');
    if (formats.every((format) => pixelFormats[format].family === 'grey') && pixelFormats[wanted].family !== 'grey') {
      const problem = `The ${preset.encoder} encoder takes no colour pixel format that can be given to it exactly.`;
      throw new StudioswingError('unsupported', problem, 'Write a .mkv file, and have FFmpeg encode that.');
    }
    return { ...preset, pixelFormats: formats, chosen: named === undefined };
  }
  const problem = `This FFmpeg has no ${presets.map(({ encoder }) => encoder).join(' or ')} encoder to write ${name} with.`;
  throw new StudioswingError(
    'host-failed',
    problem,
    '"ffmpeg -encoders" lists those that it has. Name one: -- -c:v ENCODER',
  );
}
