import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  type Frame,
  frameByteLength,
  planConversion,
  type VideoFormat,
  videoFormat,
  wrapFrame,
} from '@studioswing/core';
import { createConverter } from '@studioswing/engine';

/** A 1080p phone clip, from Debian's `forensics-samples-files`. */
export const phoneClip = '/usr/share/forensics-samples/original-files/movie1/VID_20191220_170832.mp4';

/** The built command. */
export const studioswing = join(import.meta.dirname, '../../../packages/cli/bin/studioswing.js');

const decoded = new Map<string, Frame[]>();

function decode(width: number, height: number, count: number): Frame[] {
  const format = videoFormat({
    width,
    height,
    pixelFormat: 'yuv420p',
    colour: 'bt709',
    range: 'limited',
    siting: 'left',
  });
  const picked = ['-vf', `framestep=${count > 8 ? 1 : 5},scale=${width}:${height}`, '-frames:v', `${count}`];
  const args = [
    '-v',
    'error',
    '-stream_loop',
    '-1',
    '-i',
    phoneClip,
    ...picked,
    '-f',
    'rawvideo',
    '-pix_fmt',
    'yuv420p',
    '-',
  ];
  const bytes = execFileSync('ffmpeg', args, { maxBuffer: Infinity });
  return Array.from({ length: count }, (_, index) =>
    wrapFrame(format, bytes.subarray(index * frameByteLength(format))),
  );
}

/** Different frames of the phone clip, in a format. Going round four of them keeps a peer from living in the cache. */
export function footage(format: VideoFormat, count = 4): Frame[] {
  const { width, height, pixelFormat, matrix, range, siting } = format;
  const key = `${width} ${height} ${count}`;
  const frames = decoded.get(key) ?? decode(width, height, count);
  decoded.set(key, frames);
  const to = matrix === 'rgb' || matrix === 'unknown' ? undefined : matrix;
  const named = (tag: string): string | undefined => (tag === 'unknown' ? undefined : tag);
  const options = { pixFmt: pixelFormat, to, range: named(range), siting: named(siting), preserve: 'signal' };
  const converter = createConverter(planConversion(frames[0].format, options));
  return frames.map((frame) => ({ ...converter.convert(frame), format }));
}

/** A folder for a suite's files, which goes when the benchmark ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'studioswing-bench-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
