import { type Orientation, upright } from '../read/orientation.js';
import type { JobOptions } from '../read/video.js';
import { findFfprobe } from './locate.js';
import type { FfmpegInput } from './probe.js';
import { runFfmpeg } from './process.js';

/** The terms a, b, c and d of the matrix in ISO/IEC 14496-12 §6.2.2, in 16.16 fixed point. */
export function displayMatrix({ mirrored, rotation }: Orientation): number[] {
  const [cos, sin] = [Math.cos, Math.sin].map((ratio) => Math.round(ratio((rotation * Math.PI) / 180) * 2 ** 16));
  return mirrored ? [-cos, sin, sin, cos] : [cos, -sin, sin, cos];
}

function wholeDegrees(degrees: number): number {
  const whole = Math.round(degrees) || 0;
  return whole === -180 ? 180 : whole;
}

/**
 * FFmpeg logs a matrix as an angle alone, and gives a mirror image the angle of some rotation. So where it has logged
 * one, ffprobe is asked for the matrix itself: the container's, or else the first frame's, as a photograph has it.
 */
export async function readOrientation(
  input: FfmpegInput,
  index: number,
  loggedAngle: number | undefined,
  { signal, onNote }: JobOptions,
): Promise<Orientation> {
  if (loggedAngle === undefined) return upright;
  const ffprobe = findFfprobe();
  const args = [
    ...input.args,
    '-select_streams',
    `${index}`,
    '-read_intervals',
    '%+#1',
    '-show_streams',
    '-show_frames',
  ];
  const report = ffprobe && String(await runFfmpeg(args, { task: `read ${input.name}`, signal, ffprobe }));
  const matrices = report?.matchAll(/^displaymatrix=\s+0+: +(\S+) +(\S+) .*\s+0+1: +(\S+) +(\S+)/gm) ?? [];
  const [a, b, c, d] = [...matrices].at(-1)?.slice(1).map(Number) ?? [];
  if (d !== undefined) return { mirrored: a * d < b * c, rotation: wholeDegrees((Math.atan2(c, d) * 180) / Math.PI) };
  if (!ffprobe) onNote?.(`${input.name} is taken as not mirrored: only ffprobe can tell, and it was not found`);
  return { mirrored: false, rotation: wholeDegrees(loggedAngle) };
}
