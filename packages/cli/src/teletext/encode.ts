import { createFrame, type Frame, videoFormat } from '@studioswing/core';
import { vocabulary } from '@studioswing/core/internal';
import { sampleRateOption } from '../analogue/options.js';
import { choice, command, integer, overwriteOption } from '../frame/index.js';
import { formNamedBy } from '../video/operand-names.js';

const containers = vocabulary('container', { t42: [], s16: ['raw'], wav: [] });

function* repeat(count: number, frame: Frame): Generator<Frame> {
  for (let done = 0; done < count; done++) yield frame;
}

export const encode = command({
  summary: 'Turn pages into T42 packets, or into a PAL signal',
  description: `
IN is a TTI file or a folder of them. OUT is a .t42 file, or a black PAL picture (.s16 or .wav) with the pages in its field blanking. For another picture, use composite encode --teletext.`,
  operands: ['IN', 'OUT'],
  options: {
    ...sampleRateOption,
    frames: integer('N', "The signal's length (default: enough to send every page twice)", { min: 1 }),
    container: choice('KIND', 'Write t42, s16 or wav, whatever the name of the output (a pipe takes t42)', containers),
    ...overwriteOption,
  },
  examples: [
    ['teletext encode pages.tti pages.t42', 'Packets'],
    ['teletext encode pages.tti teletext.s16 --sample-rate 4fsc', 'A signal'],
  ],
  async run(context) {
    const {
      operands: [input, output],
      options,
      signal,
      progress,
    } = context;
    const { createCompositeEncoder, formatT42 } = await import('@studioswing/analogue');
    const { writeOutput } = await import('@studioswing/media');
    const { checkNotInput } = await import('@studioswing/media/internal');
    const { writeSignal } = await import('../analogue/captures.js');
    const { readPages } = await import('./pages.js');
    checkNotInput(input, output);
    const container =
      options.container ?? formNamedBy(output, containers, 'End it in .t42, .s16 or .wav, or give --container.');
    const teletext = await readPages(input, {}, context);
    if (container === 't42') return writeOutput(output, formatT42(teletext), { ...options, signal });

    const { teletextFrameCount } = await import('@studioswing/analogue/internal');
    const picture = createFrame(videoFormat({ width: 720, height: 576, pixelFormat: 'rgb24' }));
    const encoder = createCompositeEncoder(picture.format, { ...options, standard: 'pal', teletext });
    const total = options.frames ?? 2 * teletextFrameCount(teletext) + 1;
    await writeSignal([{ path: output, container }], encoder, repeat(total, picture), {
      ...options,
      signal,
      onFrame: (done) => progress({ done, total }),
    });
  },
});
