import { spawnSync } from 'node:child_process';
import {
  type Frame,
  frameByteLength,
  frameBytes,
  tagsFromFfmpeg,
  tagsToFfmpeg,
  type VideoFormat,
  videoFormat,
  wrapFrame,
} from '@studioswing/core';
import { runInLibav } from '@studioswing/libav';

export interface TestHost {
  readonly ffmpegVersion: string;
  /** The frames that a graph gives, with the tags that they carry. With no input, the graph is a source. */
  run(graph: string, inputs: readonly Frame[], threads?: number): Frame[];
}

export function ffmpeg(args: readonly string[], input?: Uint8Array): { stdout: Buffer; log: string } {
  const { status, stdout, stderr, error } = spawnSync('ffmpeg', ['-hide_banner', '-nostdin', ...args], {
    input,
    maxBuffer: 2 ** 30,
  });
  if (status !== 0) throw new Error(`ffmpeg ${args.join(' ')}\n${String(stderr ?? error)}`);
  return { stdout, log: String(stderr) };
}

/** What `showinfo` says of the first frame. It does not show the siting. */
function shownFormat(log: string): VideoFormat {
  const shown = log.slice(log.search(/showinfo.*\bn: *0 /));
  const field = (name: string) => new RegExp(`\\b${name}:([\\w/-]+)`).exec(shown)?.[1] ?? '';
  const [width, height] = field('s').split('x').map(Number);
  const [num, den] = field('sar').split('/').map(Number);
  return videoFormat({
    ...tagsFromFfmpeg({
      color_space: field('color_space'),
      color_range: field('color_range'),
      color_primaries: field('color_primaries'),
      color_transfer: field('color_trc'),
    }),
    width,
    height,
    pixelFormat: field('fmt'),
    scan: { P: 'progressive', T: 'tff', B: 'bff' }[field('i')],
    sampleAspect: num === 0 ? 'unknown' : { num, den },
  });
}

/** Raw video has no tags, so filters put them on, as a decoder would have. */
function asDecoded(format: VideoFormat): string {
  const { color_space, color_range, color_primaries, color_transfer } = tagsToFfmpeg(format);
  const { num, den } = format.sampleAspect === 'unknown' ? { num: 0, den: 1 } : format.sampleAspect;
  const scan = format.scan === 'tff' || format.scan === 'bff' ? format.scan : 'prog';
  return `setparams=${scan}:${color_range}:${color_primaries}:${color_transfer}:${color_space},setsar=${num}/${den}:max=65535`;
}

function runInProgram(graph: string, inputs: readonly Frame[], threads = 1): Frame[] {
  const { format } = inputs[0] ?? {};
  const source = format
    ? [
        '-f',
        'rawvideo',
        '-s',
        `${format.width}x${format.height}`,
        '-pix_fmt',
        format.pixelFormat,
        '-i',
        '-',
        '-vf',
        `${asDecoded(format)},${graph},showinfo`,
      ]
    : ['-f', 'lavfi', '-i', `${graph},showinfo`];
  const { stdout, log } = ffmpeg(
    ['-filter_threads', String(threads), ...source, '-f', 'rawvideo', '-'],
    Buffer.concat(inputs.map(frameBytes)),
  );
  const shown = shownFormat(log);
  const length = frameByteLength(shown);
  return Array.from({ length: stdout.length / length }, (_, index) =>
    wrapFrame(shown, stdout.subarray(index * length)),
  );
}

export const installed: TestHost = { ffmpegVersion: '5.1', run: runInProgram };
export const current: TestHost = { ffmpegVersion: '8.1', run: runInLibav };
export const hosts = [installed, current];
