import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { videoFormat, type VideoFormatInit } from '@studioswing/core';
import { convertFilter, type ConvertFilterOptions, localFfmpeg } from '@studioswing/ffmpeg';
import { phoneClip, scratchFolder } from '../footage.js';
import { type Goal, goals, paragraph, type Suite, table, withSpread } from '../report.js';
import { once, race, type Round } from '../timing.js';

interface Job {
  readonly name: string;
  readonly from: Partial<VideoFormatInit>;
  readonly options: ConvertFilterOptions;
  /** What people write. */
  readonly usual: string;
}

const frames = 40;
const sdToHd = 'zscale=min=470bg:m=709:rin=tv:r=tv,format=yuv420p';

const jobs: readonly Job[] = [
  { name: '601 to 709', from: { colour: 'bt601' }, options: { to: 'bt709' }, usual: sdToHd },
  {
    name: '601 to 709, interlaced',
    from: { colour: 'bt601', scan: 'tff' },
    options: { to: 'bt709' },
    usual: `setfield=tff,separatefields,${sdToHd},weave`,
  },
  {
    name: 'RGB to 4:2:0',
    from: { pixelFormat: 'gbrp' },
    options: { to: 'bt709', pixFmt: 'yuv420p' },
    usual: 'zscale=m=709:r=tv,format=yuv420p',
  },
  {
    name: '4:2:0 to RGB',
    from: {},
    options: { pixFmt: 'rgb24' },
    usual: 'zscale=min=709:rin=tv,format=gbrp,format=rgb24',
  },
  {
    name: 'Full to limited',
    from: { range: 'full' },
    options: { range: 'limited' },
    usual: 'zscale=rin=pc:r=tv,format=yuv420p',
  },
  {
    name: '709 to 2020',
    from: {},
    options: { to: 'bt2020', pixFmt: 'yuv420p10le' },
    usual: 'zscale=min=709:pin=709:tin=709:m=2020_ncl:p=2020:t=2020_10,format=yuv420p10le',
  },
];

function ffmpeg(...args: string[]): void {
  execFileSync('ffmpeg', ['-v', 'error', '-nostdin', ...args]);
}

export default {
  title: 'Printed FFmpeg graphs',
  async run() {
    const folder = scratchFolder();
    const clips = { yuv420p: join(folder, 'ycbcr.mp4'), gbrp: join(folder, 'rgb.mp4') };
    const source = ['-i', phoneClip, '-an', '-frames:v', `${frames}`, '-fps_mode', 'passthrough'];
    ffmpeg(...source, '-c:v', 'copy', clips.yuv420p);
    ffmpeg(...source, '-c:v', 'libx264rgb', '-preset', 'ultrafast', clips.gbrp);
    const host = await localFfmpeg();

    const rows: string[][] = [];
    const ratios: Goal[] = [];
    for (const { name, from, options, usual } of jobs) {
      const format = videoFormat({ width: 1920, height: 1080, pixelFormat: 'yuv420p', colour: 'bt709', ...from });
      const clip = from.pixelFormat === 'gbrp' ? clips.gbrp : clips.yuv420p;
      const run = (graph: string): Round =>
        once(() => ffmpeg('-noautorotate', '-i', clip, '-vf', graph, '-f', 'null', '-'));
      const times = await race(
        { printed: run(convertFilter(format, { ...options, ...host }).graph), usual: run(usual) },
        3,
      );
      rows.push([name, withSpread(times.printed), withSpread(times.usual)]);
      ratios.push([`${name}: printed over usual`, times.printed.ms / times.usual.ms, 'at most', 1.25]);
    }
    paragraph(`Milliseconds for FFmpeg to decode ${frames} frames of 1080p H.264, filter them and throw them away.`);
    table(['Conversion', 'Printed graph', 'Usual zscale graph'], rows);
    goals(ratios);
  },
} satisfies Suite;
