import type { StreamInfo } from '../ffmpeg/listing.js';
import type { JobOptions } from '../read/video.js';

const nouns: Record<StreamInfo['kind'], string> = {
  video: 'other video',
  picture: 'cover art',
  audio: 'sound',
  subtitle: 'subtitles',
  attachment: 'attachments',
  data: 'data streams',
};

/** Tells of the source's streams that the output `name` leaves out. */
export function warnOfLosses(name: string, lost: readonly StreamInfo[], { onWarning }: JobOptions): void {
  const what = [...new Set(lost.map(({ kind, codec }) => `${nouns[kind]} (${codec})`))];
  if (what.length > 0) onWarning?.(`${name} cannot hold the input's ${what.join(' or ')}, which is left out.`);
}

export function lostRotation(name: string, degrees: number): string {
  return `${name} cannot hold the input's rotation of ${degrees} degrees, so it shows the picture as stored. MP4 can.`;
}
