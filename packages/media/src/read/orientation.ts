import type { VideoInfo } from './video.js';

/** What a player does to the stored picture before showing it. */
export type Orientation = Pick<VideoInfo, 'mirrored' | 'rotation'>;

export const upright: Orientation = { mirrored: false, rotation: 0 };

export function isUpright({ mirrored, rotation }: Orientation): boolean {
  return !mirrored && rotation === 0;
}
