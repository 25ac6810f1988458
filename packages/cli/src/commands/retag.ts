import { sitingNames } from '@studioswing/core/internal';
import { choice, command, inputOptions, overwriteOption, targetOptions } from '../frame/index.js';

export default command({
  summary: 'Correct the colour tags without re-encoding',
  description: `
Sets the tags in both the stream (H.264, HEVC, MPEG-2, VP9, AV1 or ProRes) and the container, and reads them back. No sample changes, and what is not named stays as it was. A note says where a tag cannot be held.`,
  operands: ['IN', 'OUT'],
  options: {
    to: {
      ...targetOptions.to,
      help: targetOptions.to.help.replace("The output's colour", 'What the colour really is'),
    },
    range: { ...targetOptions.range, help: 'What the range really is: limited or full' },
    siting: choice('L', 'Where the chroma really is', sitingNames),
    stream: { ...inputOptions.stream, help: 'Which of several video streams to retag, from 0' },
    ...overwriteOption,
  },
  examples: [
    ['retag untagged.mp4 tagged.mp4 --to bt709 --range limited', 'Stop players from guessing'],
    ['retag washed-out.mkv fixed.mkv --range limited', 'Limited samples under a full-range tag'],
  ],
  async run({ operands: [input, output], options, signal, note, warn }) {
    const { retag } = await import('@studioswing/ffmpeg');
    const { notes, warnings } = await retag(input, output, { ...options, signal });
    notes.forEach(note);
    warnings.forEach(warn);
  },
});
