import { extname } from 'node:path';
import { StudioswingError } from '@studioswing/core';
import { describeGuess, guessColour } from '@studioswing/core/internal';
import { scopeTypes } from '@studioswing/measure/internal/scope-types';
import { otherStreams } from '../findings/other-streams.js';
import {
  choice,
  command,
  inputOptions,
  integer,
  number,
  overwriteOption,
  sizeOption,
  usageError,
  withDefault,
} from '../frame/index.js';

export default command({
  summary: 'Draw a waveform, parade, vectorscope or histogram',
  description: `
Every pixel of one frame is plotted: the first, unless --at or --frame chooses another. The picture is read as its tags say, and the vectorscope has the targets of its matrix.`,
  operands: ['FILE', 'OUT.png'],
  options: {
    type: withDefault(choice('TYPE', 'waveform, parade, vector or histogram', scopeTypes), 'waveform'),
    at: number('SECONDS', 'The time of the frame', { min: 0 }),
    frame: integer('N', 'The number of the frame, from 0', { min: 0 }),
    scopeSize: withDefault(sizeOption('The size of the drawing'), '1280x720'),
    ...inputOptions,
    ...overwriteOption,
  },
  examples: [
    ['scope clip.mp4 waveform.png', "The first frame's waveform"],
    ['scope bars.mov vector.png --type vector --at 2.5', 'Do the bars land in their boxes?'],
  ],
  async run({ operands: [input, output], options, signal, note, warn }) {
    const { type, at, frame: wanted = 0, scopeSize } = options;
    if (at !== undefined && options.frame !== undefined) {
      throw usageError('--at and --frame both choose the frame.', 'Give one of them.');
    }
    if (output !== '-' && extname(output).toLowerCase() !== '.png') {
      throw usageError(`A scope is written as PNG, and ${output} is not named so.`, 'End the name in .png.');
    }
    const [{ encodePng, openVideo, writeOutput }, { checkNotInput, checkOutput }, { createScope }, { canvasFrame }] =
      await Promise.all([
        import('@studioswing/media'),
        import('@studioswing/media/internal'),
        import('@studioswing/measure'),
        import('@studioswing/measure/internal'),
      ]);
    checkNotInput(input, output);
    checkOutput(output, options);

    const video = await openVideo(input, { ...options, signal, onWarning: warn });
    otherStreams(video, options).forEach(warn);
    try {
      const scope = createScope(type, video.format, { ...scopeSize, samples: Infinity });
      const { guesses } = guessColour(video.format);
      for (const guess of guesses) {
        if (guess.tag === 'matrix' || guess.tag === 'range') note(`input: ${describeGuess(guess)}`);
      }
      let passed = 0;
      for await (const frame of video.frames({ start: at })) {
        if (passed++ < wanted) continue;
        return await writeOutput(output, encodePng(canvasFrame({ ...scope, data: scope.draw(frame) })), {
          ...options,
          signal,
        });
      }
      const problem = `${video.name} has no frame ${at === undefined ? `${wanted}: it has ${passed}` : `at ${at} s`}.`;
      throw new StudioswingError('invalid-input', problem, 'Choose an earlier one.');
    } finally {
      await video.close();
    }
  },
});
