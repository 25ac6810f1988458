import type { ColourTags, StoredTags } from '@studioswing/core';
import type { Abortable } from '../io/abortable.js';
import { reportingFilter, frameReporter } from './frame-log.js';
import { parseListing } from './listing.js';
import { type FfmpegInput, logOf } from './probe.js';
import { runFfmpeg } from './process.js';

/** Told not to look into the streams, FFmpeg lists only what the container says. It then fails, having no output. */
async function containerTags(input: FfmpegInput, index: number, options: Abortable): Promise<ColourTags | undefined> {
  const { log } = await logOf(['-nofind_stream_info', ...input.args], input.name, options);
  return parseListing(log).streams.find((stream) => stream.index === index)?.tags;
}

/** A decoder falls back on the container's tags. NUT has none, so a few frames copied into it show the stream's own. */
async function streamTags(input: FfmpegInput, index: number, { signal }: Abortable): Promise<ColourTags | undefined> {
  const task = `read ${input.name}`;
  let tags: ColourTags | undefined;
  try {
    const copy = [...input.args, '-map', `0:${index}`, '-c', 'copy', '-frames:v', '3', '-f', 'nut', '-'];
    await runFfmpeg(['-f', 'nut', '-i', '-', '-vf', reportingFilter, '-f', 'null', '-'], {
      task,
      signal,
      input: await runFfmpeg(copy, { task, signal }),
      logLevel: 'info',
      onLog: frameReporter((frame) => (tags ??= frame.tags)),
    });
  } catch {
    signal?.throwIfAborted();
  }
  return tags;
}

export async function storedTags(input: FfmpegInput, index: number, options: Abortable): Promise<StoredTags> {
  const [container, stream] = await Promise.all([containerTags, streamTags].map((read) => read(input, index, options)));
  return { container, stream };
}
