import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { peakMemory, run } from '../command-runs.js';
import { scratchFolder, studioswing } from '../footage.js';
import { figure, goals, paragraph, type Suite, table, withSpread } from '../report.js';
import { once, race } from '../timing.js';

const seconds = { short: 20, long: 200 };

export default {
  title: 'Diagnosing a long recording',
  async run() {
    const folder = scratchFolder();
    const path = (name: string): string => join(folder, `${name}.mp4`);
    const encoder = ['--', '-c:v', 'libx264', '-preset', 'ultrafast', '-g', '50'];
    const format = ['--size', '640x360', '--pix-fmt', 'yuv420p', '--frames', '100'];
    execFileSync(process.execPath, [studioswing, 'generate', 'card', path('card'), ...format, ...encoder], {
      stdio: 'ignore',
    });
    for (const [name, length] of Object.entries(seconds)) {
      execFileSync('ffmpeg', [
        '-v',
        'error',
        '-stream_loop',
        String(length / 4 - 1),
        '-i',
        path('card'),
        '-c',
        'copy',
        path(name),
      ]);
    }

    const diagnosing = (name: string): string[] => [process.execPath, studioswing, 'diagnose', path(name)];
    const commands = {
      short: diagnosing('short'),
      long: diagnosing('long'),
      timed: [...diagnosing('long'), '--timing'],
    };
    const sampled = await race({ short: once(() => run(commands.short)), long: once(() => run(commands.long)) }, 3);
    const { timed } = await race({ timed: once(() => run(commands.timed)) }, 1);
    const peaks = {
      short: peakMemory(commands.short),
      long: peakMemory(commands.long),
      timed: peakMemory(commands.timed),
    };

    paragraph(
      "The whole command, on the card at 640x360 and 25 frames a second in H.264, with sound. Memory is Node's peak.",
    );
    table(
      ['Recording', 'Time (ms)', 'Memory (MB)'],
      [
        [`${seconds.short} s`, withSpread(sampled.short), figure(peaks.short)],
        [`${seconds.long} s`, withSpread(sampled.long), figure(peaks.long)],
        [`${seconds.long} s, with \`--timing\``, figure(timed.ms), figure(peaks.timed)],
      ],
    );
    goals([
      ['Time for ten times the length', sampled.long.ms / sampled.short.ms, 'at most', 1.25],
      ['Memory for every frame of ten times the length', peaks.timed / peaks.short, 'at most', 1.25],
    ]);
  },
} satisfies Suite;
