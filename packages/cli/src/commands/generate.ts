import { findSignal, type Signal, signals } from '@studioswing/core';
import { signalOptions } from '../generate/options.js';
import {
  columns,
  command,
  containerOption,
  flag,
  integer,
  number,
  overwriteOption,
  usageError,
} from '../frame/index.js';

async function withCard(): Promise<Signal[]> {
  const { card } = await import('@studioswing/measure');
  return [card, ...signals];
}

/** The card's package takes long to load, so a standard signal that is given by its own name does without it. */
async function signalNamed(name: string): Promise<Signal> {
  return signals.find((each) => each.name === name) ?? findSignal(name, await withCard());
}

function listing(listed: readonly Signal[]): string {
  return columns(
    listed.flatMap(({ name, aliases, purpose, fault, systems }) => [
      [name, purpose],
      ['', `Fault: ${fault}`],
      ...(aliases.length > 0
        ? [['', `Also called ${aliases.join(', ')}.${systems ? ` In ${systems.join(' and ')} only.` : ''}`]]
        : []),
      [''],
    ]),
  ).trimEnd();
}

export default command({
  summary: 'Write a test signal: bars, the diagnostic card, PLUGE, the BT.801 signals',
  description: `
The patterns are computed at the output's own size, depth, matrix and range. BT.801's signals are 4:2:2 in 625 or 525 lines, sample for sample as tabulated.

The default is 8-bit 4:2:2, or 4:2:0 for a pattern in .mp4 or .webm. A compressed file gets ten seconds. An uncompressed one gets one frame of a still signal, and up to ten seconds or 256 MB of a moving one.`,
  operands: ['[SIGNAL]', '[OUT]'],
  options: {
    list: flag('Say what each signal is for, and what a fault looks like on it'),
    ...signalOptions,
    frames: integer('N', 'How many frames to write', { min: 1 }),
    duration: number('SECONDS', 'How long to make it, in place of --frames', { min: 0.001, max: 1e7 }),
    tone: flag('Add a 1 kHz line-up tone at -18 dBFS, where the file can hold sound'),
    ...containerOption,
    json: flag('Print the list as JSON'),
    ...overwriteOption,
  },
  passThrough: 'FFMPEG OUTPUT ARGS',
  examples: [
    ['generate --list', 'See what there is'],
    ['generate card card.mp4', 'The card, to play through a chain and then diagnose'],
    ['generate rp219 bars.mov --system 1080i25 --pix-fmt yuv422p10le --tone', 'Bars and tone'],
    ['generate bt801-15b bars.yuv --system 525 --pix-fmt uyvy422', "BT.801's 75% bars, as raw words"],
    ['generate zone-plate rings.png --size 1024x1024', 'A still picture of any size'],
  ],
  async run({ operands: [name, output], options, passed, signal, print, printJson, note, warn, progress }) {
    if (options.list) {
      if (output !== undefined) throw usageError('--list writes no file.', `Leave out --list, or ${output}.`);
      const listed = name === undefined ? await withCard() : [await signalNamed(name)];
      const described = listed.map(({ name, aliases, purpose, fault, systems }) => ({
        name,
        aliases,
        purpose,
        fault,
        systems,
      }));
      return options.json ? printJson({ version: 1, signals: described }) : print(listing(listed));
    }
    if (name === undefined || output === undefined) {
      throw usageError(
        `generate needs ${name === undefined ? 'SIGNAL and ' : ''}OUT.`,
        'For example: studioswing generate bars bars.y4m. --list names the signals.',
      );
    }
    if (options.json) throw usageError('--json is for --list.', 'Leave it out.');
    if (options.frames !== undefined && options.duration !== undefined) {
      throw usageError('--frames and --duration both give the length.', 'Leave one out.');
    }
    const { writeSignal } = await import('../generate/write-signal.js');
    await writeSignal(await signalNamed(name), output, {
      ...options,
      ffmpegArgs: passed,
      signal,
      onNote: note,
      onWarning: warn,
      onProgress: progress,
    });
  },
});
