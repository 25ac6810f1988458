import type { CompositeFrame } from '@studioswing/analogue';
import { compositeNames } from '@studioswing/analogue/internal/names';
import { aspectNames } from '@studioswing/core/internal';
import {
  choice,
  command,
  containerOption,
  integer,
  overwriteOption,
  sizeOption,
  targetOptions,
} from '../frame/index.js';
import { capturedStandard, captureOptions, checkSystem, receiverOptions, systemOption } from './options.js';

export const decode = command({
  summary: 'Turn a baseband capture into pictures',
  description: `
IN is raw samples or WAV, and may start anywhere. The levels and the standard are found from the signal.

The pictures are limited-range BT.601: 720x576 top field first, or 720x486 bottom field first.`,
  operands: ['IN', 'OUT'],
  options: {
    standard: choice('STANDARD', 'pal, ntsc or secam (default: found from the signal)', compositeNames),
    ...systemOption,
    ...captureOptions,
    ...receiverOptions,
    frames: integer('N', 'Stop after this many frames', { min: 1 }),
    size: sizeOption('720x480 for the rows of NTSC that MPEG uses, top field first'),
    aspect: choice('A', "The picture's shape: 4:3 (default) or 16:9", aspectNames),
    pixFmt: targetOptions.pixFmt,
    ...containerOption,
    ...overwriteOption,
  },
  passThrough: 'FFMPEG OUTPUT ARGS',
  examples: [
    ['composite decode pal.s16 out.y4m', 'Decode a capture made at 13.5 MHz'],
    ['composite decode tape.u8 out.mkv --sample-rate 40M', 'Unsigned 8-bit samples from a capture card'],
    ['composite decode japan.wav first.png --setup 0 --frames 1', 'One frame of NTSC with no set-up'],
  ],
  async run({ operands: [path, output], options, passed, signal, note, warn, progress }) {
    const { decodeComposite } = await import('@studioswing/analogue');
    const { writeVideo } = await import('@studioswing/media');
    const { checkNotInput, checkOutput } = await import('@studioswing/media/internal');
    const { piecesOf, withInput } = await import('../video/byte-input.js');
    const { describeCapture } = await import('./captures.js');
    checkNotInput(path, output);
    checkOutput(output, options);
    const standard = capturedStandard(options);

    await withInput(path, signal, async (input) => {
      const decoded = decodeComposite(piecesOf(input), {
        ...describeCapture(input, options),
        standard,
        delayLine: !options.noDelayLine,
        reuseFrame: true,
      });
      const first = (await decoded.next()).value as CompositeFrame;
      checkSystem(options, first.standard, input.name);
      if (standard === undefined) note(`decoding ${first.standard.toUpperCase()}`);
      let [count, lostLines] = [1, first.lostLines];
      async function* frames(): AsyncGenerator<CompositeFrame> {
        yield first;
        if (count === options.frames) return;
        for await (const frame of decoded) {
          lostLines += frame.lostLines;
          yield frame;
          if (++count === options.frames) return;
        }
      }
      const { format, rate } = first;
      await writeVideo(output, frames(), {
        ...options,
        format,
        rate,
        ffmpegArgs: passed,
        signal,
        onNote: note,
        onWarning: warn,
        onProgress: progress,
      });
      if (lostLines > 0) warn(`${input.name}: ${lostLines} ${lostLines === 1 ? 'line' : 'lines'} had no sync.`);
    });
  },
});
