import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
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
import { describeHost } from '../host/capabilities.js';
import { localFfmpeg } from '../host/local.js';

export interface Job {
  readonly graph: string;
  readonly inputs: readonly Frame[];
}

export interface TestHost {
  readonly ffmpegVersion: string;
  /** The frames that a graph gives, with the tags that they carry. With no input, the graph is a source. */
  run(graph: string, inputs: readonly Frame[], threads?: number): Frame[];
  /** As `run`, for each job by its index. Nothing runs until one is asked for. */
  batch(jobs: readonly Job[], threads?: number): (job: number) => Frame[];
}

export function ffmpeg(args: readonly string[]): { stdout: Buffer; log: string } {
  const { status, stdout, stderr, error } = spawnSync('ffmpeg', ['-hide_banner', '-nostdin', ...args], {
    maxBuffer: 2 ** 30,
  });
  if (status !== 0) throw new Error(`ffmpeg ${args.join(' ')}\n${String(stderr ?? error)}`);
  return { stdout, log: String(stderr) };
}

/** What `showinfo` says of the first frame. It does not show the siting. */
function shownFormat(log: string, job: number): VideoFormat {
  const shown = log.slice(log.search(new RegExp(`job${job} .*\\bn: *0 `)));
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

/** One FFmpeg runs all the jobs, since starting it costs more than most of them. */
function runInProgram(jobs: readonly Job[], threads: number): Frame[][] {
  const folder = mkdtempSync(join(tmpdir(), 'studioswing-'));
  try {
    const sources = jobs.flatMap(({ graph, inputs }, job) => {
      if (inputs.length === 0) return ['-f', 'lavfi', '-i', `${graph},showinfo@job${job}`];
      const { width, height, pixelFormat } = inputs[0].format;
      writeFileSync(join(folder, `${job}.in`), Buffer.concat(inputs.map(frameBytes)));
      return ['-f', 'rawvideo', '-s', `${width}x${height}`, '-pix_fmt', pixelFormat, '-i', join(folder, `${job}.in`)];
    });
    const sinks = jobs.flatMap(({ graph, inputs }, job) => [
      ...(inputs.length > 0 ? ['-vf', `${asDecoded(inputs[0].format)},${graph},showinfo@job${job}`] : []),
      ...['-map', String(job), '-threads', '1', '-f', 'rawvideo', join(folder, `${job}.out`)],
    ]);
    const { log } = ffmpeg(['-filter_threads', String(threads), ...sources, ...sinks]);
    return jobs.map((_, job) => {
      const shown = shownFormat(log, job);
      const [bytes, length] = [readFileSync(join(folder, `${job}.out`)), frameByteLength(shown)];
      return Array.from({ length: bytes.length / length }, (_, index) =>
        wrapFrame(shown, bytes.subarray(index * length)),
      );
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const { ffmpegVersion = '5.1' } = await localFfmpeg();

export const installed: TestHost = {
  ffmpegVersion,
  run: (graph, inputs, threads = 1) => runInProgram([{ graph, inputs }], threads)[0],
  batch(jobs, threads = 1) {
    // From 7.0 each graph logs from a thread of its own, and the pieces of their lines get mixed.
    if (describeHost({ ffmpegVersion }).since(7)) return (job) => runInProgram([jobs[job]], threads)[0];
    let results: Frame[][] | undefined;
    return (job) => (results ??= runInProgram(jobs, threads))[job];
  },
};

export const current: TestHost = {
  ffmpegVersion: '8.1',
  run: runInLibav,
  batch: (jobs, threads) => (job) => runInLibav(jobs[job].graph, jobs[job].inputs, threads),
};

export const hosts = [installed, current];
