import { createFrame, type Frame, videoFormat } from '@studioswing/core';
import { vocabulary } from '@studioswing/core/internal';
import { captureOptions, sampleRateOption } from '../analogue/options.js';
import { choice, command, flag, group, integer, overwriteOption, text, usageError } from '../frame/index.js';

const encodeContainers = vocabulary('container', { t42: [], s16: ['raw'], wav: [] });
const decodeContainers = vocabulary('container', { tti: [], t42: [] });

function* repeat(count: number, frame: Frame): Generator<Frame> {
  for (let done = 0; done < count; done++) yield frame;
}

const encode = command({
  summary: 'Turn pages into T42 packets, or into a PAL signal',
  description: `
IN is a TTI file or a folder of them. OUT is a .t42 file, or a black PAL picture (.s16 or .wav) with the pages in its field blanking. For another picture, use composite encode --teletext.`,
  operands: ['IN', 'OUT'],
  options: {
    ...sampleRateOption,
    frames: integer('N', "The signal's length (default: enough to send every page twice)", { min: 1 }),
    container: choice(
      'KIND',
      'Write t42, s16 or wav, whatever the name of the output (a pipe takes t42)',
      encodeContainers,
    ),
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
    const { extensionOf, writeSignal } = await import('../analogue/captures.js');
    const { readPages } = await import('../analogue/pages.js');
    checkNotInput(input, output);
    const container = options.container ?? (output === '-' ? 't42' : encodeContainers.find(extensionOf(output)));
    if (!container) {
      throw usageError(`${output} does not say what to write.`, 'End it in .t42, .s16 or .wav, or give --container.');
    }
    const teletext = await readPages(input, {}, context);
    if (container === 't42') return writeOutput(output, formatT42(teletext), { ...options, signal });

    const { teletextFrameCount } = await import('@studioswing/analogue/internal');
    const picture = createFrame(videoFormat({ width: 720, height: 576, pixelFormat: 'rgb24' }));
    const encoder = createCompositeEncoder(picture.format, { ...options, standard: 'pal', teletext });
    const total = options.frames ?? 2 * teletextFrameCount(teletext) + 1;
    await writeSignal([output], encoder, repeat(total, picture), {
      ...options,
      container,
      signal,
      onFrame: (done) => progress({ done, total }),
    });
  },
});

const decode = command({
  summary: 'Get the pages or the packets out of a capture',
  description:
    'IN is a 625-line capture or a T42 file. OUT is a .tti file with the latest state of every page, or a .t42 file with every packet.',
  operands: ['IN', 'OUT'],
  options: {
    ...captureOptions,
    container: choice('KIND', 'Write tti or t42, whatever the name of the output (a pipe takes tti)', decodeContainers),
    ...overwriteOption,
  },
  examples: [
    ['teletext decode teletext.s16 found.tti --sample-rate 4fsc', 'Pages from a capture'],
    ['teletext decode pages.t42 -', 'Packets as TTI text'],
  ],
  async run(context) {
    const {
      operands: [path, output],
      options,
      signal,
    } = context;
    const { formatT42, formatTti } = await import('@studioswing/analogue');
    const { writeOutput } = await import('@studioswing/media');
    const { checkNotInput, checkOutput } = await import('@studioswing/media/internal');
    const { extensionOf, withInput } = await import('../analogue/captures.js');
    const { kindOf, noTeletext, packetsOf, pagesOf } = await import('../analogue/pages.js');
    checkNotInput(path, output);
    checkOutput(output, options);
    const wantsPackets = (options.container ?? extensionOf(output)) === 't42';

    await withInput(path, signal, async (input) => {
      async function* contents(): AsyncGenerator<Uint8Array | string, void, void> {
        const kind = await kindOf(input);
        if (!wantsPackets || kind === 'tti') {
          return yield (wantsPackets ? formatT42 : formatTti)(await pagesOf(input, options, context));
        }
        let length = 0;
        for await (const packets of packetsOf(input, kind, options)) {
          length += packets.length;
          yield packets;
        }
        if (length === 0) throw noTeletext(input);
      }
      await writeOutput(output, contents(), { ...options, signal });
    });
  },
});

const render = command({
  summary: 'Draw a page, in the terminal or as a picture',
  description: 'IN is a TTI file, a folder of them, a T42 file or a capture. With no OUT the page is printed.',
  operands: ['IN', '[OUT]'],
  options: {
    page: text('PAGE', 'The page, such as 100, or a subpage, such as 100/2 (default: the first)'),
    reveal: flag('Show concealed text'),
    scale: integer('N', 'Enlarge the picture, which is 480x500 at 1', { min: 1, max: 8 }),
    ...captureOptions,
    ...overwriteOption,
  },
  examples: [
    ['teletext render pages.tti', 'In the terminal'],
    ['teletext render pages.t42 page.png --page 100 --scale 2', 'As a picture'],
  ],
  async run(context) {
    const {
      operands: [input, output],
      options,
      signal,
      print,
      paint,
      note,
    } = context;
    const { drawTeletextPage, findTeletextPage, teletextPageText } = await import('@studioswing/analogue');
    const { writeVideo } = await import('@studioswing/media');
    const { checkNotInput } = await import('@studioswing/media/internal');
    const { readPages } = await import('../analogue/pages.js');
    const pages = await readPages(input, options, context);
    const page = findTeletextPage(pages, options.page);
    if (options.page === undefined && pages.length > 1) {
      note(`this is the first of ${pages.length} pages; --page chooses another`);
    }
    if (output === undefined) {
      const colour = paint('bold', '') !== '';
      return print(teletextPageText(page, { ...options, colour }).trimEnd());
    }
    checkNotInput(input, output);
    const picture = drawTeletextPage(page, options);
    await writeVideo(output, [picture], {
      ...options,
      format: picture.format,
      signal,
      onNote: note,
      ...(output === '-' && { container: 'png' }),
    });
  },
});

export default group({ summary: 'Encode, decode and draw teletext', commands: { encode, decode, render } });
