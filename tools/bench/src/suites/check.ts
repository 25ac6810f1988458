import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { copyFrame, type Frame, frameBytes, planConversion, planLegalize, videoFormat } from '@studioswing/core';
import { createConverter, createLegalizer } from '@studioswing/engine';
import { createChecker, createScope } from '@studioswing/measure';
import { footage, scratchFolder } from '../footage.js';
import { figure, goals, paragraph, type Suite, table, withSpread } from '../report.js';
import { calls, median, race, type Round } from '../timing.js';

const format = videoFormat({
  width: 1920,
  height: 1080,
  pixelFormat: 'yuv420p',
  colour: 'bt709',
  range: 'limited',
  siting: 'left',
});
const scopeTypes = ['waveform', 'parade', 'vector', 'histogram'] as const;

/** Each frame is put in the worker's own memory, as a reader would put it, and only the work on it is timed. */
function roundOf<Worker extends { input: Frame }>(
  frames: readonly Frame[],
  worker: Worker,
  work: (worker: Worker) => unknown,
): Round {
  return () => {
    const times = Array.from({ length: 10 * frames.length }, (_, turn) => {
      copyFrame(frames[turn % frames.length], worker.input);
      const start = performance.now();
      work(worker);
      return performance.now() - start;
    });
    return median(times);
  };
}

/** FFmpeg's time for a frame of a filter, on one thread: its time with the filter, less its time without. */
function ffmpegFilter(frames: readonly Frame[], filter: string): Round {
  const [path, loops] = [join(scratchFolder(), 'frames.yuv'), 8];
  writeFileSync(path, Buffer.concat(frames.map(frameBytes)));
  const input = [
    '-stream_loop',
    `${loops - 1}`,
    '-f',
    'rawvideo',
    '-s',
    `${format.width}x${format.height}`,
    '-i',
    path,
  ];
  function time(graph: string): number {
    const start = performance.now();
    execFileSync('ffmpeg', ['-v', 'error', '-filter_threads', '1', ...input, '-vf', graph, '-f', 'null', '-']);
    return performance.now() - start;
  }
  return () => (time(filter) - time('null')) / (loops * frames.length);
}

export default {
  title: 'Checking, legalising and scopes',
  async run() {
    const frames = footage(format);
    const conversion = planConversion(format, { from: 'bt601', to: 'bt709' });
    const legalizing = (limits: string): Round =>
      roundOf(frames, createLegalizer(planLegalize(format, { limits }), { kernels: 'wasm' }), (each) =>
        each.legalize(each.input, each.output),
      );
    const drawing = (type: string): Round => {
      const scope = createScope(type, format);
      return calls((turn) => scope.draw(frames[turn % frames.length]));
    };

    const times = await race({
      convert: roundOf(frames, createConverter(conversion, { kernels: 'wasm' }), (each) =>
        each.convert(each.input, each.output),
      ),
      'legalize, nominal': legalizing('nominal'),
      'legalize, r103': legalizing('r103'),
      check: roundOf(frames, createChecker(format), (each) => each.add(each.input)),
      signalstats: ffmpegFilter(frames, 'signalstats=stat=brng'),
      ...(Object.fromEntries(scopeTypes.map((type) => [type, drawing(type)])) as Record<
        (typeof scopeTypes)[number],
        Round
      >),
    });

    paragraph(
      'One 1080p yuv420p frame of a phone clip, on one thread. `check` is all of its work on a frame, with the native ' +
        'kernels. The rest of ours are WebAssembly, and `convert` is from BT.601 to BT.709.',
    );
    table(
      ['Work', 'ms', 'Frames a second'],
      Object.entries(times).map(([name, timing]) => [name, withSpread(timing), figure(1000 / timing.ms)]),
    );
    goals([
      ['`signalstats=stat=brng` over `check`', times.signalstats.ms / times.check.ms, 'at least', 5],
      ['`legalize` over `convert`', times['legalize, nominal'].ms / times.convert.ms, 'at most', 2],
      [
        'The slowest scope over `convert`',
        Math.max(...scopeTypes.map((type) => times[type].ms)) / times.convert.ms,
        'at most',
        2,
      ],
    ]);
  },
} satisfies Suite;
