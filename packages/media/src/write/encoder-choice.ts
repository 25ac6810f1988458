import { type PixelFormat, pixelFormats, StudioswingError } from '@studioswing/core';
import { requireFfmpeg } from '../ffmpeg/locate.js';
import type { LogLine } from '../ffmpeg/log.js';
import { nutPixelFormats } from '../ffmpeg/nut.js';
import { runFfmpeg } from '../ffmpeg/process.js';
import { rememberVersion } from '../ffmpeg/version.js';
import type { Container, Preset } from './containers.js';
import type { StoreOptions } from './destination.js';
import { findOption } from './user-args.js';

export interface Encoder extends Preset {
  /** Those that it takes as they are. Given any other, FFmpeg would convert. */
  readonly pixelFormats: readonly PixelFormat[];
  /** Whether it knows them only by their `yuvj` names, as the JPEG encoder does before FFmpeg 5. */
  readonly jpegNames: boolean;
  /** Whether the choice was ours, and so is to be told. */
  readonly chosen: boolean;
}

export function jpegName(pixelFormat: PixelFormat): string {
  return pixelFormat.replace('yuv', 'yuvj');
}

/** FFmpeg takes longer to start than a short job does to run, so each is asked about an encoder only once. */
const helpPages = new Map<string, string>();

async function helpFor(encoder: string, name: string, { signal }: StoreOptions): Promise<string> {
  const task = `write ${name}`;
  const key = `${requireFfmpeg(task)} ${encoder}`;
  const known = helpPages.get(key);
  if (known !== undefined) return known;
  let banner = '';
  const onLog = ({ text }: LogLine): string => (banner += `${text}\n`);
  const page = String(await runFfmpeg(['-h', `encoder=${encoder}`], { task, signal, logLevel: 'info', onLog }));
  rememberVersion(banner);
  helpPages.set(key, page);
  return page;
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
    const help = await helpFor(preset.encoder, name, options);
    if (!/^Encoder /m.test(help)) continue;
    const listed = /Supported pixel formats: (.*)/.exec(help)?.[1].trim().split(' ');
    const jpegNames = listed?.every((format) => format.startsWith('yuvj')) ?? false;
    const taken = nutPixelFormats.filter((format) => listed?.includes(jpegNames ? jpegName(format) : format) ?? true);
    const formats = taken.filter((format) => !preset.rgbOnly || pixelFormats[format].family !== 'ycbcr');
    if (formats.every((format) => pixelFormats[format].family === 'grey') && pixelFormats[wanted].family !== 'grey') {
      const problem = `The ${preset.encoder} encoder takes no colour pixel format that can be given to it exactly.`;
      throw new StudioswingError('unsupported', problem, 'Write a .mkv file, and have FFmpeg encode that.');
    }
    return { ...preset, pixelFormats: formats, jpegNames, chosen: named === undefined };
  }
  const problem = `This FFmpeg has no ${presets.map(({ encoder }) => encoder).join(' or ')} encoder to write ${name} with.`;
  throw new StudioswingError(
    'host-failed',
    problem,
    '"ffmpeg -encoders" lists those that it has. Name one: -- -c:v ENCODER',
  );
}
