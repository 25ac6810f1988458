import { execFileSync } from 'node:child_process';
import { createCompositeEncoder, decodeComposite } from '@studioswing/analogue';
import { systemFormat, videoSystem } from '@studioswing/core';
import { footage } from '../footage.js';
import { figure, type Goal, goals, paragraph, type Suite, table, withSpread } from '../report.js';
import { calls, median, race, type Round } from '../timing.js';

/** Rates at which hacktv's lines, which are whole numbers of samples, have the right length. */
const cases = [
  ['pal', 13_500_000],
  ['pal', 17_734_375],
  ['ntsc', 13_500_000],
  ['ntsc', 14_318_182],
  ['secam', 13_500_000],
] as const;

/** Two turns of PAL's colour sequence, or four of NTSC's, so that the signal can go round without a jump. */
const loopFrames = 8;

/** Milliseconds of CPU, outside the kernel, that hacktv takes to start and to write this much. */
function hacktvTime(standard: string, sampleRate: number, bytes: number): number {
  const script = `TIMEFORMAT=%U; time hacktv -m "$0" -s "$1" --noaudio -t int16 -o file:- test:colourbars 2>&- | head -c "$2" >/dev/null`;
  const output = execFileSync('bash', ['-c', `{ ${script}; } 2>&1`, standard, String(sampleRate), String(bytes)], {
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
  });
  return 1000 * Number(output);
}

function* forEver<Item>(items: readonly Item[]): Generator<Item> {
  for (;;) yield* items;
}

export default {
  title: 'Composite video',
  async run() {
    const rows: string[][] = [];
    const ratios: Goal[] = [];
    for (const [standard, sampleRate] of cases) {
      const system = videoSystem(standard === 'ntsc' ? '525' : '625');
      const pictures = footage(systemFormat(system));
      const encoder = createCompositeEncoder(pictures[0].format, { standard, sampleRate });
      const encode = (turn: number): Int16Array => encoder.encode(pictures[turn % pictures.length])[0];
      const signal = Array.from({ length: loopFrames }, (_, turn) => encode(turn).slice());
      const decoded = decodeComposite(forEver(signal), { sampleRate, reuseFrame: true });
      const decode: Round = async () => {
        const times: number[] = [];
        while (times.length < 2 * loopFrames) {
          const start = performance.now();
          await decoded.next();
          times.push(performance.now() - start);
        }
        return median(times);
      };
      const frames = standard === 'secam' ? 20 : 250;
      const startUp = hacktvTime(standard, sampleRate, 1);
      const hacktv: Round = () => (hacktvTime(standard, sampleRate, frames * signal[0].byteLength) - startUp) / frames;

      const times = await race({ hacktv, encode: calls(encode, 200), decode }, 3);
      const name = `${standard.toUpperCase()} at ${figure(sampleRate / 1e6)} MHz`;
      const frameTime = (1000 * system.frameRate.den) / system.frameRate.num;
      const cells = [times.hacktv, times.encode, times.decode].flatMap((each) => [
        withSpread(each),
        figure(frameTime / each.ms),
      ]);
      rows.push([name, ...cells]);
      ratios.push(
        [`${name}: encoding time over hacktv's`, times.encode.ms / times.hacktv.ms, 'at most', 1],
        [`${name}: decoding time over hacktv's encoding`, times.decode.ms / times.hacktv.ms, 'at most', 2],
      );
    }
    paragraph(
      'Milliseconds a frame on one core, and multiples of real time. We encode and decode real footage, in memory. ' +
        'hacktv encodes its own colour bars, and is charged for neither its start nor its system calls.',
    );
    table(['Signal', 'hacktv', 'x real time', 'Encode', 'x real time', 'Decode', 'x real time'], rows);
    goals(ratios);
  },
} satisfies Suite;
