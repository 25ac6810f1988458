import { pixelFormats, type VideoFormat, videoFormat } from '@studioswing/core';
import { openVideo, type VideoInfo } from '@studioswing/media';
import { type Context, usageError } from '../frame/index.js';
import type { formatOptions } from './options.js';

type InputContext = Context<[], typeof formatOptions>;

/** What a graph is for, and how FFmpeg is to open it. */
export interface GraphInput {
  readonly format: VideoFormat;
  readonly input: string;
  readonly inputArgs: readonly string[];
  /** The `-map` options, where the video is not the one that FFmpeg would choose. */
  readonly maps?: readonly string[];
}

const usual = { size: { width: 1920, height: 1080 }, pixelFormat: 'yuv420p' } as const;

function argsFor({ container, tagged, rate, rotation }: VideoInfo): string[] {
  const timing = ['-framerate', `${rate.num}/${rate.den}`];
  if (container === 'png') return timing;
  if (container !== 'raw') return rotation === 0 ? [] : ['-noautorotate'];
  const layout =
    tagged.pixelFormat === 'v210' ? ['-f', 'v210'] : ['-f', 'rawvideo', '-pixel_format', tagged.pixelFormat];
  const planeOrder = tagged.pixelFormat === 'yv12' ? ['-f', 'rawvideo', '-vtag', 'YV12'] : undefined;
  return [...(planeOrder ?? layout), '-video_size', `${tagged.width}x${tagged.height}`, ...timing];
}

/** `needsColour` says that the result would be nonsense if the input's colour were guessed from a size never given. */
function describedInput({ options, note }: InputContext, needsColour: boolean): GraphInput {
  const { size = usual.size, fromPixFmt = usual.pixelFormat } = options;
  if (needsColour && !options.from && !options.size && pixelFormats[fromPixFmt].family !== 'rgb') {
    throw usageError(
      "The input's colour is not known.",
      'Name it with --from, or read it from a file with --for FILE.',
    );
  }
  const assumed = [
    ...(options.fromPixFmt ? [] : [fromPixFmt]),
    ...(options.fromScan ? [] : ['progressive']),
    ...(options.size ? [] : [`${size.width}x${size.height} (any multiples of 4 will do)`]),
  ];
  if (assumed.length > 0) note(`input: taken as ${assumed.join(', ')}; --for FILE reads the real format`);
  return { format: videoFormat({ ...size, pixelFormat: fromPixFmt }), input: 'input.mkv', inputArgs: [] };
}

export async function graphInput(context: InputContext, needsColour: boolean): Promise<GraphInput> {
  const { options, signal, note, warn } = context;
  if (options.for === undefined) return describedInput(context, needsColour);
  const video = await openVideo(options.for, { ...options, signal, onWarning: warn });
  await video.close();
  if (video.rotation !== 0) note('input: the graph is for the picture as stored, so give FFmpeg -noautorotate');
  const several = video.streams.filter(({ kind }) => kind === 'video').length > 1;
  const maps = several ? ['-map', `0:V:${options.stream ?? 0}`, '-map', '0:a?'] : [];
  return { format: video.tagged, input: options.for, inputArgs: argsFor(video), maps };
}
