import { compositeNames } from '@studioswing/analogue/internal/names';
import { createFrame, guessColour } from '@studioswing/core';
import { describeGuess } from '@studioswing/core/internal';
import type { FrameToWrite } from '@studioswing/media';
import { choice, command, containerOption, inputOptions, overwriteOption, targetOptions } from '../frame/index.js';
import { chosenStandard, limitedOption, narrowQOption, receiverOptions, systemOption } from './options.js';

export const simulate = command({
  summary: 'Pass any video through a real encoder and decoder',
  description:
    'The result keeps the size, the timing and the sound of the input. Each of its frames is one frame of the signal.',
  operands: ['IN', 'OUT'],
  options: {
    standard: choice('STANDARD', 'pal, ntsc or secam (default: ntsc for 480 or 486 rows, else pal)', compositeNames),
    ...systemOption,
    noise: limitedOption('noise', 'MV'),
    ghost: limitedOption('ghost', 'SHARE'),
    ghostDelay: limitedOption('ghostDelay', 'US'),
    phaseError: limitedOption('phaseError', 'DEGREES'),
    ...receiverOptions,
    ...narrowQOption,
    ...inputOptions,
    pixFmt: targetOptions.pixFmt,
    ...containerOption,
    ...overwriteOption,
  },
  passThrough: 'FFMPEG OUTPUT ARGS',
  examples: [
    ['composite simulate clip.mp4 old.mp4 --standard ntsc --separation notch', 'Dot crawl and cross-colour'],
    ['composite simulate clip.mp4 aerial.mp4 --noise 30 --ghost 0.2', 'A poor aerial'],
    ['composite simulate card.png hanover.png --phase-error 25 --no-delay-line', 'Hanover bars'],
  ],
  async run({ operands: [input, output], options, passed, signal, note, warn, progress }) {
    const { createCompositeSimulator } = await import('@studioswing/analogue');
    const { openVideo, writeVideo } = await import('@studioswing/media');
    const { checkNotInput } = await import('@studioswing/media/internal');
    checkNotInput(input, output);
    const job = { ...options, signal, onNote: note, onWarning: warn };
    const source = await openVideo(input, job);
    try {
      const { format, guesses } = guessColour(source.format);
      for (const guess of guesses) note(`input: ${describeGuess(guess)}`);
      const simulator = createCompositeSimulator(format, {
        ...options,
        standard: chosenStandard(options),
        delayLine: !options.noDelayLine,
      });
      async function* frames(): AsyncGenerator<FrameToWrite> {
        for await (const frame of source.frames({ into: [createFrame(source.format)] })) {
          simulator.simulate(frame, frame);
          yield frame;
        }
      }
      await writeVideo(output, frames(), {
        ...job,
        format,
        source,
        rate: source.rate,
        ffmpegArgs: passed,
        onProgress: progress,
      });
    } finally {
      await source.close();
    }
  },
});
