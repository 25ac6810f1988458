import { limitsNames } from '@studioswing/core/internal';
import {
  choice,
  command,
  containerOption,
  inputOptions,
  overwriteOption,
  targetOptions,
  withDefault,
} from '../frame/index.js';

export default command({
  summary: "Bring Y'CbCr inside R'G'B', keeping luma and hue",
  description: `
A colour outside the limits gives up only the saturation that it must (BT.601 §2.5.5). Luma changes only where it is itself outside them, and the rest of the picture keeps its bytes. Timestamps, sound and subtitles are carried over.

A lossy encoder rings, and can put a few samples outside again. Arguments after -- go to the encoder.`,
  operands: ['IN', 'OUT'],
  options: {
    limits: withDefault(choice('LIMITS', 'nominal (16 to 235 at 8 bits) or r103 (5 to 246)', limitsNames), 'nominal'),
    pixFmt: targetOptions.pixFmt,
    ...inputOptions,
    ...containerOption,
    ...overwriteOption,
  },
  passThrough: 'FFMPEG OUTPUT ARGS',
  examples: [
    ['legalize graphics.y4m legal.y4m', 'Keep every colour between black and white'],
    ['legalize programme.mov delivery.mkv --limits r103 -- -c:v ffv1', 'Meet EBU R 103, and store it without loss'],
  ],
  async run({ operands: [input, output], options, passed, signal, note, warn, progress }) {
    const { legalizeVideo } = await import('@studioswing/media');
    await legalizeVideo(input, output, {
      ...options,
      ffmpegArgs: passed,
      signal,
      onNote: note,
      onWarning: warn,
      onProgress: progress,
    });
  },
});
