import { createFrame, type Frame } from '@studioswing/core';
import type { Video } from '@studioswing/media';

/** Rates as near as 30 and 29.97 are taken as one. */
export function isSameRate(a: number, b: number): boolean {
  return Math.abs(a / b - 1) < 0.002;
}

/**
 * The picture to show in each frame of a signal. With a `rate`, pictures are repeated or dropped to keep their
 * times. With a `count`, there are just that many, the last picture being held if the video ends sooner.
 */
export async function* retime(
  video: Video,
  rate: number | undefined,
  count: number | undefined,
): AsyncGenerator<Frame> {
  const limit = count ?? Infinity;
  let shown: { frame: Frame; time: number } | undefined;
  let done = 0;
  function* until(end: number): Generator<Frame> {
    for (; shown && done < Math.min(end, limit); done++) yield shown.frame;
  }

  for await (const frame of video.frames({ into: [createFrame(video.format), createFrame(video.format)] })) {
    if (rate !== undefined) yield* until(Math.round(frame.time * rate));
    shown = { frame, time: frame.time };
    if (rate === undefined) yield* until(done + 1);
    if (done === limit) return;
  }
  const end = (shown?.time ?? 0) + video.rate.den / video.rate.num;
  yield* until(count ?? Math.max(1, Math.round(end * (rate ?? 0))));
}
