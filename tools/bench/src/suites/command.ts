import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { converting, peakMemory, run, withWasm, writeClip, x264 } from '../command-runs.js';
import { scratchFolder, studioswing } from '../footage.js';
import { type Goal, goals, type Suite, table, withSpread } from '../report.js';
import { once, race, type Round, type Timing } from '../timing.js';

const length = 120;
const zscale = ['-vf', 'zscale=min=470bg:m=709:rin=tv:r=tv:cin=left:c=left:pin=709:p=709:tin=709:t=709'];

/** Each run writes a new file. To replace one, ext4 first sends the new data to the disk, and that would be timed. */
function writing(output: string, command: readonly string[], env?: NodeJS.ProcessEnv): Round {
  return () => {
    rmSync(output, { force: true });
    return once(() => run(command, env))();
  };
}

function raceFiles(
  input: string,
  output: string,
  encoder: string[],
  rounds: number,
): Promise<Record<'wasm' | 'native' | 'ffmpeg', Timing>> {
  return race(
    {
      wasm: writing(output, converting(input, output, encoder), withWasm),
      native: writing(output, converting(input, output, encoder)),
      ffmpeg: writing(output, ['ffmpeg', '-v', 'error', '-i', input, ...zscale, ...encoder, output]),
    },
    rounds,
  );
}

export default {
  title: 'The command: whole files, memory and start-up',
  async run() {
    const folder = scratchFolder();
    const at = (name: string): string => join(folder, name);
    for (const name of ['in.y4m', 'in.mp4']) await writeClip(at(name), { width: 1920, height: 1080 }, length);
    await writeClip(at('one.y4m'), { width: 720, height: 576 }, 1);

    const y4m = await raceFiles(at('in.y4m'), at('out.y4m'), [], 5);
    const h264 = await raceFiles(at('in.mp4'), at('out.mp4'), x264, 3);
    table(
      [`ms for ${length} frames of 1080p, 601 to 709`, 'convert, WebAssembly', 'convert, native', 'FFmpeg with zscale'],
      [
        ['Y4M to Y4M', ...Object.values(y4m).map(withSpread)],
        ['H.264 to H.264, x264 veryfast', ...Object.values(h264).map(withSpread)],
      ],
    );

    const oneFrame = converting(at('one.y4m'), at('out.y4m'));
    const start = await race(
      {
        'An empty Node program': once(() => run([process.execPath, '-e', ''])),
        '--help': once(() => run([process.execPath, studioswing, '--help'])),
        'One 720x576 frame, WebAssembly': writing(at('out.y4m'), oneFrame, withWasm),
        'One 720x576 frame, native': writing(at('out.y4m'), oneFrame),
      },
      15,
    );
    table(
      ['Start-up', 'ms'],
      Object.entries(start).map(([name, timing]) => [name, withSpread(timing)]),
    );
    const [[, empty], ...starts] = Object.entries(start);
    const allowance = 2 * empty.ms + 50;

    goals([
      ['Y4M to Y4M, WebAssembly: time over FFmpeg', y4m.wasm.ms / y4m.ffmpeg.ms, 'at most', 1],
      ['H.264 to H.264, WebAssembly: time over FFmpeg', h264.wasm.ms / h264.ffmpeg.ms, 'at most', 1.25],
      ['Peak memory at 1080p, MB', peakMemory(converting(at('in.mp4'), at('peak.mp4'), x264)), 'at most', 200],
      ...starts.map(([name, { ms }]): Goal => [
        `${name}: time over twice an empty program plus 50 ms`,
        ms / allowance,
        'at most',
        1,
      ]),
    ]);
  },
} satisfies Suite;
