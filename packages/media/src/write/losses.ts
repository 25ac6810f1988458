// What the input has and the output will not. None of it goes without a word.

import type { StreamInfo } from '../ffmpeg/listing.js';
import { sourceBehind } from '../read/open.js';
import type { Orientation } from '../read/orientation.js';
import type { WriteOptions } from './destination.js';

const nouns: Record<StreamInfo['kind'], string> = {
  video: 'other video',
  picture: 'cover art',
  audio: 'sound',
  subtitle: 'subtitles',
  attachment: 'attachments',
  data: 'data',
};

/** QuickTime's timecode and chapter tracks, which FFmpeg makes afresh from the metadata. */
const remadeTracks = ['tmcd', 'text'];

/** The source's streams, but for the pictures that are being read and what is only a copy of its metadata. */
export function otherStreams({ source }: WriteOptions): StreamInfo[] {
  const read = (source && sourceBehind(source)?.ffmpeg?.stream) ?? 0;
  const isRemade = ({ kind, codec }: StreamInfo): boolean => kind === 'data' && remadeTracks.includes(codec);
  return source?.streams.filter((stream) => stream.index !== read && !isRemade(stream)) ?? [];
}

/** Tells of the streams that the output `name` leaves out, and of what does not survive the frames' decoding. */
export function warnOfLosses(
  name: string,
  lost: readonly StreamInfo[],
  options: WriteOptions,
  holdsChapters: boolean,
): void {
  const { source, onWarning } = options;
  const { sideData = [], hasChapters = false } = (source && sourceBehind(source)?.ffmpeg) ?? {};
  const what = [
    ...new Set(lost.map(({ kind, codec }) => `${nouns[kind]} (${codec})`)),
    ...(hasChapters && !holdsChapters ? ['chapters'] : []),
    ...sideData,
  ];
  if (what.length > 0) onWarning?.(`${name} is written without the input's ${what.join(', ')}.`);
}

export function lostOrientation(name: string, { mirrored, rotation }: Orientation): string {
  const what = [...(mirrored ? ['mirroring'] : []), ...(rotation === 0 ? [] : [`rotation of ${rotation} degrees`])];
  return `${name} cannot hold the input's ${what.join(' and ')}, so it shows the picture as stored. MP4 can.`;
}
