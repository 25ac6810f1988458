import { execFileSync, spawnSync } from 'node:child_process';
import { frameBytes, tagsToFfmpeg, wrapFrame } from '@studioswing/core';
import { median } from '../timing.js';
import type { Contender } from './contender.js';
import { packageVersion } from './debian.js';

const timedFrames = 200;

/** FFmpeg's `colorspace` filter. Its `bench` filter times each frame from just before it to just after it. */
export const colorspacePeer: Contender = {
  name: 'colorspace, fast',
  describe: () => `FFmpeg ${packageVersion('ffmpeg')}; fast=1, one thread, timed by the bench filter`,
  enter({ plan: { from, to }, frames }) {
    if (from.matrix === 'rgb' || to.matrix === 'rgb') return undefined;
    const [source, target] = [from, to].map(tagsToFfmpeg);
    const filter = `colorspace=fast=1:iall=bt709:all=bt709:ispace=${source.color_space}:space=${target.color_space}:irange=tv:range=tv`;
    const reading = [
      '-f',
      'rawvideo',
      '-pix_fmt',
      from.pixelFormat,
      '-s',
      `${from.width}x${from.height}`,
      '-i',
      '-',
      '-filter_threads',
      '1',
    ];
    const input = Buffer.concat(frames.map(frameBytes));
    return {
      round() {
        const graph = `loop=-1:${frames.length},bench=start,${filter},bench=stop`;
        const { stderr } = spawnSync(
          'ffmpeg',
          ['-nostats', ...reading, '-vf', graph, '-frames:v', `${timedFrames}`, '-f', 'null', '-'],
          { input },
        );
        return median([...String(stderr).matchAll(/ t:([\d.]+)/g)].map(([, seconds]) => 1000 * Number(seconds)));
      },
      result() {
        const args = ['-v', 'error', ...reading, '-vf', filter, '-f', 'rawvideo', '-'];
        return wrapFrame(to, execFileSync('ffmpeg', args, { input: frameBytes(frames[0]), maxBuffer: Infinity }));
      },
    };
  },
};
