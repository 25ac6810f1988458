import { PassThrough } from 'node:stream';
import { type Frame, StudioswingError, tagsToFfmpeg, type VideoFormat } from '@studioswing/core';
import { frameByteLength, pullFrame } from '@studioswing/core/internal';
import { type FrameReport, frameReporter, reportingFilter } from '../ffmpeg/frame-log.js';
import { isError, type LogLine } from '../ffmpeg/log.js';
import { isCutOff } from '../ffmpeg/mp4-boxes.js';
import { decodingArgs, type Probe } from '../ffmpeg/probe.js';
import { startFfmpeg } from '../ffmpeg/process.js';
import { passthroughArgs } from '../ffmpeg/version.js';
import { childPipe } from '../io/child-pipe.js';
import { inputOf } from '../io/input.js';
import { streamReader } from '../io/readers.js';
import { changesMidway, type Cursor, defaultRate, shapeOf } from './source.js';
import type { OpenOptions } from './video.js';

/** FFmpeg ends with success at the point where a file is cut off. Only its log tells. */
const cutOff = /partial file|File ended prematurely|Truncating packet|Packet corrupt|Invalid buffer size/;

/** These are made to be joined and left at any byte, so a broken last packet is ordinary. */
const broadcastContainers = ['mpegts', 'mpeg'];

function checkUnchanged(
  report: FrameReport,
  first: FrameReport,
  name: string,
  index: number,
  options: OpenOptions,
): void {
  if (shapeOf(report) !== shapeOf(first)) throw changesMidway(name, index, shapeOf(first), shapeOf(report));
  for (const tag of ['matrix', 'range', 'primaries', 'transfer'] as const) {
    const [from, to] = [first.tags[tag], report.tags[tag]];
    const [option, overridden] = tag === 'range' ? ['--from-range', options.fromRange] : ['--from', options.from];
    if (from === to || to === 'unknown' || overridden !== undefined) continue;
    const remedy = `Split it there, or say with ${option} how all of it is to be read.`;
    throw changesMidway(name, index, `${tag} ${from}`, to, remedy);
  }
}

/** One pass: the frames' format, FFmpeg's name for their layout on the pipe, and the seconds to leave out. */
interface Pass {
  readonly tagged: VideoFormat;
  readonly piped: string;
  readonly seek: number;
}

function decoderArgs(probed: Probe, { piped, seek }: Pass, stream = 0): string[] {
  const { input, first, timeBase } = probed;
  // From 7.1 FFmpeg would convert the frames after a change of tags, so it is shown none.
  const { color_range, color_space } = tagsToFfmpeg(first.tags);
  const graph = [reportingFilter, `setparams=range=${color_range}:colorspace=${color_space}`];
  // Left to unpack full-range Y'CbCr by itself, it would make that limited.
  if (piped !== first.pixelFormat && piped.startsWith('yuv')) graph.push('scale=in_range=tv:out_range=tv');
  return [
    // A hair early, so that rounding cannot lose the frame that was asked for.
    ...(seek > 0 ? ['-ss', Math.max(0, seek - 0.001).toFixed(6)] : []),
    ...decodingArgs(input, stream),
    ...['-vf', graph.join(','), '-pix_fmt', piped, ...passthroughArgs(probed.version)],
    ...['-enc_time_base', `${timeBase.num}:${timeBase.den}`, '-threads', '1'],
    // A frame is written in one piece, and not 32 KiB at a time.
    ...['-avioflags', 'direct', '-f', 'rawvideo', '-'],
  ];
}

/** Frames come as bare samples on a pipe. Their timestamps and formats come in the log, each before its frame. */
export async function openDecoder(probed: Probe, pass: Pass, options: OpenOptions): Promise<Cursor> {
  const { input, first, timeBase, rate = defaultRate } = probed;
  const { name } = input;
  const direct = await childPipe();
  const queue = new PassThrough({ objectMode: true });
  const reports = queue[Symbol.asyncIterator]() as AsyncIterator<FrameReport, undefined>;
  const report = frameReporter((frame) => queue.write(frame));
  let damage: LogLine | undefined;
  let truncated = false;
  const { child, finished, stop } = startFfmpeg(decoderArgs(probed, pass, options.stream), {
    task: `read ${name}`,
    signal: options.signal,
    logLevel: 'info',
    stdout: direct?.childEnd,
    onLog(line) {
      report(line);
      if (line.level === 'info' || line.source === 'rawvideo') return;
      truncated ||= cutOff.test(line.text) && !broadcastContainers.includes(probed.container);
      if (isError(line)) damage ??= line;
    },
  });
  child.stderr.on('close', () => queue.end());

  const pipe = inputOf(direct?.reader ?? streamReader(child.stdout), name, options.signal);
  const length = frameByteLength(pass.tagged);
  const period = Math.max(1, Math.round((timeBase.den * rate.den) / (timeBase.num * rate.num)));
  let index = 0;
  let pts = -period;

  async function end(inMidFrame: boolean): Promise<undefined> {
    await pipe.skip(Infinity);
    await finished;
    if (truncated || inMidFrame || (probed.container === 'mov' && (await isCutOff(input.path)))) {
      const remedy = 'Copy it again, or save what there is with: ffmpeg -i IN -c copy OUT';
      throw new StudioswingError(
        'invalid-input',
        `${name} is cut off or damaged: it ends after ${index} frames.`,
        remedy,
      );
    }
    if (damage && pass.seek === 0) {
      options.onWarning?.(`${name} is damaged, and the decoder made up for it: ${damage.text}`);
    }
    return undefined;
  }

  async function next(frame?: Frame): Promise<number | undefined> {
    const { value: reported } = await reports.next();
    if (!reported) return end(false);
    checkUnchanged(reported, first, name, index, options);
    if ((await pullFrame(pipe, length, frame)) < length) return end(true);
    index++;
    return (pts = reported.pts ?? pts + period);
  }
  return { next, close: () => stop().then(() => pipe.close()) };
}
