import { ffmpegVersion, findFfmpeg, runFfmpeg } from '@studioswing/media/internal';
import type { FfmpegOptions } from './capabilities.js';

/** The filters that depend on a library which a build may lack. */
const optionalFilters = ['zscale'];

/** The libavformat that came with each release that graphs tell apart. A build from git has no other number. */
const releases = [
  [61_007, '7.1'],
  [61_001, '7.0'],
  [60_016, '6.1'],
  [59_027, '5.1'],
] as const;

/** Asks the FFmpeg on this machine what it has. With none, the answer suits any FFmpeg from 5.1 that has `zscale`. */
export async function localFfmpeg({ signal }: { readonly signal?: AbortSignal } = {}): Promise<FfmpegOptions> {
  if (findFfmpeg() === undefined) return {};
  const [{ library }, listing] = await Promise.all([
    ffmpegVersion(),
    runFfmpeg(['-filters'], { task: 'list its filters', signal }),
  ]);
  const filters = String(listing)
    .split('\n')
    .map((line) => line.trim().split(/\s+/)[1]);
  return {
    ffmpegVersion: releases.find(([first]) => library >= first)?.[1] ?? '4.4',
    without: optionalFilters.filter((name) => !filters.includes(name)),
  };
}
