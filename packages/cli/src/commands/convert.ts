import { explain } from '@studioswing/core';
import { chromaFilterNames, coefficientBitLimits, preserveNames, sitingNames } from '@studioswing/core/internal';
import {
  choice,
  command,
  containerOption,
  flag,
  inputOptions,
  integer,
  overwriteOption,
  targetOptions,
} from '../frame/index.js';

export default command({
  summary: 'Convert colour, range and pixel format exactly',
  description: `
What is not named stays as it was, and a tag that the input lacks is guessed and reported. Every frame keeps its timestamp; sound, subtitles, chapters, rotation and aspect are carried over.

Y4M, PNG (frame-%04d.png for many), raw files (.yuv, .rgb, .raw) and "-" need no FFmpeg. For any other file FFmpeg decodes and encodes, and changes no pixel. Arguments after -- go to its encoder.`,
  operands: ['IN', 'OUT'],
  options: {
    ...targetOptions,
    siting: choice('L', "The output's chroma siting", sitingNames),
    chromaFilter: choice('K', 'How chroma is resampled: bilinear (default), box or bt601', chromaFilterNames),
    preserve: choice('P', "What to keep when the primaries change: the signal (R'G'B') or the light", preserveNames),
    coefficientBits: integer('M', 'Model a matrix in hardware, with whole coefficients over 2^M', coefficientBitLimits),
    ...inputOptions,
    ...containerOption,
    explain: flag('Print the plan: the formats, the filters and the exact coefficients'),
    dryRun: flag('Print the plan, and write nothing'),
    ...overwriteOption,
  },
  passThrough: 'FFMPEG OUTPUT ARGS',
  examples: [
    ['convert sd.mkv hd.mp4 --from bt601 --to bt709', 'Standard-definition colour to HD colour'],
    ['convert screen.mkv out.mp4 --to bt709 --range limited -- -c:v libx265 -crf 20', 'Choose the encoder'],
    ['convert frame-%04d.png clip.mp4 --rate 30 --to bt709', 'Numbered pictures to video'],
    ['convert in.yuv out.y4m --size 720x576 --from-pix-fmt uyvy422 --pix-fmt yuv420p', 'Raw frames to Y4M'],
  ],
  async run({ operands: [input, output], options, passed, signal, print, note, warn, progress }) {
    const { convertVideo } = await import('@studioswing/media');
    // Standard output may be carrying the video.
    const show = output === '-' && !options.dryRun ? note : print;
    await convertVideo(input, output, {
      ...options,
      ffmpegArgs: passed,
      signal,
      onPlan: (plan) => (options.explain || options.dryRun) && show(explain(plan)),
      onNote: note,
      onWarning: warn,
      onProgress: progress,
    });
  },
});
