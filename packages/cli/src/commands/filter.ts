import { chromaFilterNames, limitsNames, preserveNames, sitingNames } from '@studioswing/core/internal';
import { formatOptions, hostOptions, printingOptions } from '../filter/options.js';
import { choice, command, flag, group, integer, sizeOption, targetOptions } from '../frame/index.js';
import { signalOptions } from '../generate/options.js';

const passThrough = 'FFMPEG OUTPUT ARGS';

const convert = command({
  summary: 'Print the graph for -vf that converts colour, range and pixel format',
  description: `
The graph states every input and output value, and ends by setting all four tags. It is within one code of "studioswing convert", or a note gives its bound. Super-whites survive, and fields keep their own chroma.`,
  options: {
    ...targetOptions,
    siting: choice('L', "The output's chroma siting", sitingNames),
    chromaFilter: choice('K', 'How chroma is resampled: bilinear (default), box or bt601', chromaFilterNames),
    preserve: choice('P', "What to keep when the primaries change: the signal (R'G'B') or the light", preserveNames),
    unclipped: flag('When the light changes, keep colours outside the gamut too. It is much slower'),
    scale: sizeOption('Resize too, field by field if interlaced, keeping the displayed shape'),
    pad: flag('With --scale: square pixels and black bars, in place of a sample aspect'),
    ...formatOptions,
    ...hostOptions,
    ...printingOptions,
  },
  passThrough,
  examples: [
    ['filter convert --from bt601 --to bt709', 'The graph for standard-definition colour to HD colour'],
    ['filter convert --for sd.mkv --to bt709 --scale 1920x1080 --pad --output hd.mp4', 'A whole command'],
    ['filter convert --from-pix-fmt bgra --to bt709 --pix-fmt yuv420p --without zscale', "For a server's FFmpeg"],
  ],
  async run(context) {
    const { options } = context;
    const [{ convertFilter }, { graphInput }, { printGraph }] = await Promise.all([
      import('@studioswing/ffmpeg'),
      import('../filter/input.js'),
      import('../filter/print.js'),
    ]);
    const source = await graphInput(context, options.to !== undefined);
    await printGraph(context, (host) => convertFilter(source.format, { ...options, ...host }), source);
  },
});

const legalize = command({
  summary: "Print the graph for -vf that brings Y'CbCr inside R'G'B'",
  description: `
The graph follows "studioswing legalize": it clips luma, then takes chroma towards grey, which keeps the hue. A legal picture passes unchanged. A note gives the bound.`,
  options: {
    limits: choice('LIMITS', 'nominal (default), or r103 for the preferred range of EBU R 103', limitsNames),
    ...formatOptions,
    ...hostOptions,
    ...printingOptions,
  },
  passThrough,
  examples: [['filter legalize --from bt709 --from-pix-fmt yuv422p10le --limits r103', 'For a broadcast master']],
  async run(context) {
    const [{ legalizeFilter }, { graphInput }, { printGraph }] = await Promise.all([
      import('@studioswing/ffmpeg'),
      import('../filter/input.js'),
      import('../filter/print.js'),
    ]);
    const source = await graphInput(context, false);
    await printGraph(context, (host) => legalizeFilter(source.format, { ...context.options, ...host }), source);
  },
});

const generate = command({
  summary: 'Print the graph for -f lavfi -i that makes a test signal',
  description: `
The graph gives the same bytes as "studioswing generate", or a note gives its bound. It has no end unless --frames gives it one.`,
  operands: ['SIGNAL'],
  options: {
    ...signalOptions,
    frames: integer('N', 'How many frames', { min: 1 }),
    tone: flag('Add a 1 kHz line-up tone'),
    ...hostOptions,
    ...printingOptions,
  },
  passThrough,
  examples: [
    ['filter generate bt801-15a --system 625', "BT.801's 100% colour bars"],
    ['filter generate card --system 720p50 --frames 250 --script card.txt --output card.mkv', 'The card is long'],
  ],
  async run(context) {
    const [{ generateFilter }, { card }, { findSignal, signals }, { printGraph }] = await Promise.all([
      import('@studioswing/ffmpeg'),
      import('@studioswing/measure'),
      import('@studioswing/core'),
      import('../filter/print.js'),
    ]);
    const signal = findSignal(context.operands[0], [...signals, card]);
    await printGraph(context, (host) => generateFilter(signal, { ...context.options, ...host }));
  },
});

export default group({
  summary: 'Print a graph of stock FFmpeg filters, which runs without Studioswing',
  commands: { convert, legalize, generate },
});
