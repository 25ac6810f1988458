import type { OpenOptions, VideoInfo } from '@studioswing/media';

/** A sentence, if a file has several video streams and none was chosen. A verdict on one says nothing of the rest. */
export function otherStreams({ name, streams }: VideoInfo, { stream }: OpenOptions): string[] {
  const count = streams.filter(({ kind }) => kind === 'video').length;
  return count > 1 && stream === undefined
    ? [`${name} has ${count} video streams, and only the first is read; --stream chooses, from 0`]
    : [];
}
