import { createFrame, type VideoFormat } from '@studioswing/core';
import { frameChecker } from '@studioswing/core/internal';
import type { Source } from './source.js';
import type { FrameSelection, JobOptions, TimedFrame } from './video.js';
import { widener } from './widen.js';

/** A timestamp this near to the time asked for is taken as that time. */
const toleranceSeconds = 1e-6;

export async function* readFrames(
  source: Source,
  format: VideoFormat,
  { start = 0, count = Infinity, every = 1, into = [] }: FrameSelection,
  { signal, onProgress }: JobOptions,
): AsyncGenerator<TimedFrame, void> {
  const { timeBase, rate, frameCount } = source.info;
  into.forEach(frameChecker(format, 'reused'));
  const timeOf = (pts: number): number => ((pts - source.firstPts) * timeBase.num) / timeBase.den;
  const before = Math.ceil(((start - toleranceSeconds) * rate.num) / rate.den);
  const total = frameCount && Math.min(count, Math.ceil((frameCount - before) / every));

  const widen = source.depth === undefined ? undefined : widener(source.depth, format);

  const cursor = await source.open(start);
  try {
    let index: number | undefined;
    for (let done = 0, skip = source.ffmpeg ? 0 : before; done < count; skip = every - 1) {
      for (; skip > 0; skip--) if ((await cursor.next()) === undefined) return;
      signal?.throwIfAborted();
      const frame = into.length > 0 ? into[done % into.length] : createFrame(format);
      const pts = await cursor.next(frame);
      if (pts === undefined) return;
      widen?.(frame);
      const time = timeOf(pts);
      index = index === undefined ? Math.round((time * rate.num) / rate.den) : index + every;
      yield { format, planes: frame.planes, index, time, pts };
      done++;
      onProgress?.({ done, total });
    }
  } finally {
    await cursor.close();
  }
}

/** Starting a decoder and seeking costs about as much as decoding this many frames. */
const framesWorthASeek = 50;

export async function* sampleFrames(
  source: Source,
  format: VideoFormat,
  count: number,
  { signal, onProgress }: JobOptions,
): AsyncGenerator<TimedFrame, void> {
  const { frameCount = count, duration } = source.info;
  const every = Math.max(1, Math.floor((frameCount - 1) / Math.max(1, count - 1)));
  if (!source.ffmpeg || duration === undefined || every < framesWorthASeek) {
    yield* readFrames(source, format, { count, every }, { signal, onProgress });
    return;
  }
  for (let done = 0; done < count;) {
    yield* readFrames(source, format, { start: (duration * done) / count, count: 1 }, { signal });
    done++;
    onProgress?.({ done, total: count });
  }
}
