import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { type Frame, videoFormat } from '@studioswing/core';
import { writeVideo } from '@studioswing/media';
import { footage, scratchFolder, studioswing } from '../footage.js';
import { figure, type Goal, goals, type Suite, table, withSpread } from '../report.js';
import { once, race, type Round, type Timing } from '../timing.js';

const hd = { width: 1920, height: 1080, pixelFormat: 'yuv420p', colour: 'bt601-625', range: 'limited', siting: 'left' };

const zscale = ['-vf', 'zscale=min=470bg:m=709:rin=tv:r=tv:cin=left:c=left:pin=709:p=709:tin=709:t=709'];
const x264 = ['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '18'];

/** Most users never build the native kernels, so the command is timed without them. */
const env = { ...process.env, STUDIOSWING_KERNELS: 'wasm' };

/** Runs a program to its end, and gives its standard output. */
function run(program: string, args: readonly string[]): string {
  const { status, stdout, stderr } = spawnSync(program, args, { env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  return stdout;
}

function convertArgs(input: string, output: string, passed: readonly string[] = []): string[] {
  return [studioswing, 'convert', input, output, '-y', '--to', 'bt709', '--', ...passed];
}

const node = (args: readonly string[]): Round => once(() => run(process.execPath, args));
const ffmpeg = (args: readonly string[]): Round => once(() => run('ffmpeg', ['-v', 'error', '-y', ...args]));

/** The command's own peak, in megabytes. FFmpeg's is its own affair. */
function peakMemory(args: readonly string[]): number {
  const report = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
  return (Number(run(process.execPath, ['--import', report, ...args])) * 1024) / 1e6;
}

async function writeClip(path: string, frames: readonly Frame[], length: number, ffmpegArgs?: string[]): Promise<void> {
  const looped = Array.from({ length }, (_, index) => frames[index % frames.length]);
  await writeVideo(path, looped, { format: frames[0].format, ffmpegArgs });
}

export default {
  title: 'The command: whole files, memory and start-up',
  async run() {
    const folder = scratchFolder();
    const at = (name: string): string => join(folder, name);
    const frames = footage(videoFormat(hd), 25);
    const [short, long] = [12, 120];
    await writeClip(at('long.y4m'), frames, long);
    await writeClip(at('short.mp4'), frames, short, x264);
    await writeClip(at('long.mp4'), frames, long, x264);
    await writeClip(at('one.y4m'), footage(videoFormat({ ...hd, width: 720, height: 576 }), 1), 1);

    const y4m = await race(
      {
        ours: node(convertArgs(at('long.y4m'), at('out.y4m'))),
        peer: ffmpeg(['-i', at('long.y4m'), ...zscale, at('out.y4m')]),
      },
      3,
    );
    const h264 = await race(
      {
        ours: node(convertArgs(at('long.mp4'), at('out.mp4'), x264)),
        peer: ffmpeg(['-i', at('long.mp4'), ...zscale, ...x264, at('out.mp4')]),
      },
      2,
    );
    const row = (name: string, { ours, peer }: Record<'ours' | 'peer', Timing>): string[] => [
      name,
      withSpread(ours),
      withSpread(peer),
    ];
    table(
      [`ms for ${long} frames of 1080p, 601 to 709`, 'studioswing convert (WebAssembly)', 'FFmpeg with zscale'],
      [row('Y4M to Y4M', y4m), row('H.264 to H.264, x264 veryfast', h264)],
    );

    const [shortPeak, longPeak] = ['short.mp4', 'long.mp4'].map((name) =>
      peakMemory(convertArgs(at(name), at('out.y4m'))),
    );

    const start = await race({
      'An empty Node program': node(['-e', '']),
      '--help': node([studioswing, '--help']),
      'Converting one 720x576 frame': node(convertArgs(at('one.y4m'), at('out.y4m'))),
    });
    table(
      ['Start-up', 'ms'],
      Object.entries(start).map(([name, timing]) => [name, withSpread(timing)]),
    );
    const [[, empty], ...starts] = Object.entries(start);
    const allowance = 2 * empty.ms + 50;

    goals([
      ['Y4M to Y4M: time over FFmpeg', y4m.ours.ms / y4m.peer.ms, 'at most', 1],
      ['H.264 to H.264: time over FFmpeg', h264.ours.ms / h264.peer.ms, 'at most', 1.25],
      [`Peak memory for ${long} frames over ${short} (${figure(shortPeak)} MB)`, longPeak / shortPeak, 'at most', 1.1],
      ['Peak memory at 1080p, MB', longPeak, 'at most', 200],
      ...starts.map(([name, { ms }]): Goal => [
        `${name}: time over twice an empty program plus 50 ms`,
        ms / allowance,
        'at most',
        1,
      ]),
    ]);
  },
} satisfies Suite;
