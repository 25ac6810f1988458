import { resolve } from 'node:path';
import type { CompositeEncoder } from '@studioswing/analogue';
import { analogueNames } from '@studioswing/analogue/internal/names';
import { createGenerator, type Frame, guessColour, type VideoFormat } from '@studioswing/core';
import { describeGuess, vocabulary } from '@studioswing/core/internal';
import { choice, command, flag, inputOptions, integer, overwriteOption, text, usageError } from '../frame/index.js';
import { formNamedBy, signalNamedBy } from '../video/operand-names.js';
import { chosenStandard, limitedOption, narrowQOption, sampleRateOption, systemOf, systemOption } from './options.js';

const signalContainers = vocabulary('container', { s16: ['raw'], wav: [] });

export const encode = command({
  summary: 'Make the baseband signal of a video, a picture or a test signal',
  description: `
IN is a video, a picture, or the name of a signal from "generate --list". OUT holds signed 16-bit samples with blanking at 0 and 1 V at 32767: raw (.s16) or WAV. A component signal has Y, Pb and Pr in turn.

Pictures are converted to the standard's colours and scaled to fill its raster. Frames are repeated or dropped to keep time.`,
  operands: ['IN', 'OUT'],
  options: {
    standard: choice(
      'STANDARD',
      'pal, ntsc, secam or component (default: ntsc for 480 or 486 rows, else pal)',
      analogueNames,
    ),
    ...systemOption,
    ...sampleRateOption,
    frames: integer(
      'N',
      'Write this many frames, holding the last picture if need be (default: all; one of a signal)',
      { min: 1 },
    ),
    vits: flag('Insert test lines 17, 18, 330 and 331'),
    teletext: text('PAGES', 'Send the pages of a TTI or T42 file, or of a folder of TTI files'),
    chroma: text('FILE', 'Write chroma and burst here, and only luma and sync to OUT'),
    setup: limitedOption('setup', 'IRE'),
    ...narrowQOption,
    ...inputOptions,
    container: choice('KIND', 'Write s16 or wav, whatever the name of the output', signalContainers),
    ...overwriteOption,
  },
  examples: [
    ['composite encode clip.mp4 pal.s16 --standard pal --vits', 'PAL at 13.5 MHz, with test lines'],
    [
      'composite encode card.png ntsc.wav --standard ntsc --sample-rate 4fsc --frames 30',
      'A second of NTSC from a still',
    ],
    ['composite encode bt801-15b secam.s16 --standard secam --frames 25', 'A second of colour bars'],
    ['composite encode clip.mp4 y.s16 --chroma c.s16', 'Separate Y and C'],
    ['composite encode card.png hd.wav --standard component --frames 2', '720p50 with tri-level sync'],
  ],
  async run(context) {
    const {
      operands: [input, output],
      options,
      signal,
      note,
      warn,
      progress,
    } = context;
    const { createCompositeEncoder } = await import('@studioswing/analogue');
    const { openVideo } = await import('@studioswing/media');
    const { checkNotInput } = await import('@studioswing/media/internal');
    const { writeSignal } = await import('./captures.js');
    const { readPages } = await import('../teletext/pages.js');
    const { isSameRate, retime } = await import('../video/retime.js');
    const standard = chosenStandard(options);
    const paths = options.chroma === undefined ? [output] : [output, options.chroma];
    if (new Set(paths.map((path) => resolve(path))).size < paths.length) {
      throw usageError('--chroma names the output itself.', 'Give it a file of its own.');
    }
    for (const source of [input, options.teletext ?? input]) for (const path of paths) checkNotInput(source, path);
    const targets = paths.map((path) => ({
      path,
      container:
        options.container ?? formNamedBy(path, signalContainers, 'End it in .s16 or .wav, or give --container.'),
    }));
    const teletext = options.teletext === undefined ? undefined : await readPages(options.teletext, {}, context);

    function encoderFor(format: VideoFormat): CompositeEncoder {
      const encoder = createCompositeEncoder(format, { ...options, standard, teletext, separate: paths.length > 1 });
      if (standard === undefined) note(`encoding ${encoder.standard.toUpperCase()}; --standard chooses another`);
      return encoder;
    }
    const writing = (total?: number): Parameters<typeof writeSignal>[3] => ({
      ...options,
      signal,
      onFrame: (done) => progress({ done, total }),
    });

    const named = await signalNamedBy(input);
    if (named) {
      const { createConverter } = await import('@studioswing/engine');
      const generator = createGenerator(named, { system: systemOf(standard), pixFmt: 'yuv422p10le', createConverter });
      const { frames = 1 } = options;
      function* pictures(): Generator<Frame> {
        for (let index = 0; index < frames; index++) yield generator.frame(index);
      }
      return writeSignal(targets, encoderFor(generator.format), pictures(), writing(frames));
    }

    const video = await openVideo(input, { ...options, signal, onNote: note, onWarning: warn });
    try {
      const encoder = encoderFor(video.format);
      for (const guess of guessColour(video.format).guesses) note(`input: ${describeGuess(guess)}`);
      if (video.rotation !== 0) {
        warn(`${video.name} is encoded as it is stored, not turned by ${video.rotation} degrees.`);
      }
      const [from, to] = [video.rate, encoder.rate].map(({ num, den }) => num / den);
      const hasOwnRate = options.rate !== undefined || !['png', 'raw'].includes(video.container);
      const rate = hasOwnRate && !isSameRate(from, to) ? to : undefined;
      if (rate) note(`frames are repeated or dropped to go from ${+from.toFixed(2)} to ${+to.toFixed(2)} a second`);
      const total = options.frames ?? (video.frameCount && Math.round(video.frameCount * (rate ? to / from : 1)));
      await writeSignal(targets, encoder, retime(video, rate, options.frames), writing(total));
    } finally {
      await video.close();
    }
  },
});
