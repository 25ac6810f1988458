import { join } from 'node:path';
import type { Size } from '@studioswing/core';
import { converting, peakMemory, run, writeClip } from '../command-runs.js';
import { scratchFolder } from '../footage.js';
import { figure, type Goal, goals, type Suite, table } from '../report.js';

const hd = { width: 1920, height: 1080 };
const tenTimesHd = { width: 6080, height: 3420 };
const length = 120;

/** Every job reads a clip of this many frames again and again, so that none needs gigabytes of disk. */
const clipLength = 4;

/** The command line for each kind of input, given the path of the short clip and how often to play it. */
const kinds: Record<string, { extension: string; command(clip: string, times: number): string[] }> = {
  'Y4M from a pipe': {
    extension: 'y4m',
    command: (clip, times) => [
      ...['sh', '-c', `clip=$1; shift; for turn in $(seq ${times}); do cat "$clip"; done | "$@"`, 'sh', clip],
      ...converting('-', '/dev/null'),
    ],
  },
  'H.264': {
    extension: 'mp4',
    command(clip, times) {
      const looped = `${clip}.${times}.mp4`;
      run(['ffmpeg', '-v', 'error', '-stream_loop', `${times - 1}`, '-i', clip, '-c', 'copy', looped]);
      return converting(looped, '/dev/null');
    },
  },
};

interface Cost {
  readonly perPixel: number;
  readonly megabytes: number;
  readonly cells: readonly string[];
}

function measure(command: readonly string[], { width, height }: Size, frames: number): Cost {
  const start = performance.now();
  const megabytes = peakMemory(command);
  const ms = performance.now() - start;
  const perPixel = ms / (width * height * frames);
  return { perPixel, megabytes, cells: [`${frames} of ${width}x${height}`, figure(ms), figure(megabytes)] };
}

export default {
  title: 'The command at ten times the length and the size',
  async run() {
    const folder = scratchFolder();
    const [rows, ratios]: [string[][], Goal[]] = [[], []];
    for (const [name, kind] of Object.entries(kinds)) {
      const [small, big] = ['small', 'big'].map((stem) => join(folder, `${stem}.${kind.extension}`));
      await writeClip(small, hd, clipLength);
      await writeClip(big, tenTimesHd, clipLength);
      const [usual, long, large] = (
        [
          [small, hd, length],
          [small, hd, 10 * length],
          [big, tenTimesHd, length],
        ] as const
      ).map(([clip, size, frames]) => measure(kind.command(clip, frames / clipLength), size, frames));
      rows.push(...[usual, long, large].map(({ cells }) => [name, ...cells]));
      ratios.push(
        [`${name}, ten times the length: time a pixel`, long.perPixel / usual.perPixel, 'at most', 1.1],
        [`${name}, ten times the length: memory`, long.megabytes / usual.megabytes, 'at most', 1.25],
        [`${name}, ten times the size: time a pixel`, large.perPixel / usual.perPixel, 'at most', 1.3],
        [`${name}, ten times the size: memory`, large.megabytes / usual.megabytes, 'at most', 10],
      );
    }
    table(['Input, 601 to 709 with WebAssembly', 'Frames', 'ms', 'Peak memory, MB'], rows);
    goals(ratios);
  },
} satisfies Suite;
