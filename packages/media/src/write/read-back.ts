import { pixelFormats } from '@studioswing/core';
import { isInterlaced, isSubsampled } from '@studioswing/core/internal';
import { probeFile } from '../ffmpeg/probe.js';
import { isUpright, upright } from '../read/orientation.js';
import type { SinkOptions } from './destination.js';
import { lostOrientation } from './losses.js';

/** These put the four colour tags in the stream itself, in any container and with any FFmpeg. */
const taggingEncoders = ['libx264', 'libx265'];

/** What a file keeps varies with its container, its codec and FFmpeg's release, so where in doubt the file is asked. */
export async function warnOfLostTags(
  written: string,
  name: string,
  { encoder, still }: { readonly encoder: string; readonly still?: boolean },
  options: SinkOptions,
): Promise<void> {
  const { format, source = upright, signal, onWarning } = options;
  const layout = pixelFormats[format.pixelFormat];
  const stated = [
    ...(layout.family === 'ycbcr' ? (['matrix'] as const) : []),
    ...(['range', 'primaries', 'transfer'] as const),
    ...(isSubsampled(layout) ? (['siting'] as const) : []),
    ...(isInterlaced(format) ? (['scan'] as const) : []),
  ].filter((tag) => format[tag] !== 'unknown');
  const isUsual = layout.family === 'ycbcr' && !isInterlaced(format) && ['left', 'unknown'].includes(format.siting);
  if (!onWarning || (taggingEncoders.includes(encoder) && isUsual && isUpright(source))) return;

  const found = await probeFile(written, name, { signal }).catch(() => signal?.throwIfAborted());
  if (!found) return;
  const stored = { ...found.first.tags, siting: found.video.siting ?? 'left', scan: found.first.scan };
  // A still picture seldom has tags, so only a wrong one is worth a word.
  const lost = stated.filter((tag) => format[tag] !== stored[tag] && !(still && stored[tag] === 'unknown'));
  if (lost.length > 0) {
    const tags = lost.map((tag) => `${tag} ${format[tag]}`).join(', ');
    onWarning(`${name} cannot hold these tags, so players will guess them: ${tags}. MP4 and Matroska hold the most.`);
  }
  if (!isUpright(source) && found.sideData.angle === undefined) onWarning(lostOrientation(name, source));
}
