import { colourNames, rangeNames } from '@studioswing/core/internal';
import { choice, command, integer, overwriteOption, text, usageError } from '../frame/index.js';

const colours = colourNames.names.join(', ');

export default command({
  summary: 'Write a .cube LUT that undoes a wrong matrix or range, or converts for another display',
  description:
    "OBS's Apply LUT, FFmpeg's lut3d and video editors all read the file. A LUT works on R'G'B' after the wrong " +
    'decode, so it cannot bring back what that decode clipped. The three kinds of correction may be combined.',
  operands: ['OUT.cube'],
  options: {
    encodedAs: text('C', `The colour whose matrix made the video: ${colours}, or rgb for none (default: bt709)`),
    decodedAs: text('C', 'The colour whose matrix it was read with (default: bt709)'),
    encodedRange: choice('R', 'The range that the video is in: limited or full (default: limited)', rangeNames),
    decodedRange: choice('R', 'The range that it was read as (default: limited)', rangeNames),
    from: choice('C', 'The primaries and display curve that it was made for (default: as --to)', colourNames),
    to: choice('C', 'The primaries and display curve that it is shown with (default: bt709)', colourNames),
    points: integer('N', 'Points along each side of the cube (default: 33)'),
    ...overwriteOption,
  },
  examples: [
    ['lut sd.cube --encoded-as bt601 --decoded-as bt709', 'Correct an SD source that was read as HD'],
    ['lut washed-out.cube --encoded-range limited --decoded-range full', 'Correct a washed-out picture'],
    ['lut ntsc.cube --from bt601-525 --to srgb --points 65', "Show NTSC's colours truly on a computer screen"],
  ],
  async run({ operands: [path], options, signal }) {
    if (path !== '-' && !/\.cube$/i.test(path)) {
      throw usageError(`${path} does not end in .cube, which is how OBS and FFmpeg know a LUT.`, 'Name it NAME.cube.');
    }
    const [{ correctionLut }, { writeOutput }] = await Promise.all([
      import('@studioswing/obs'),
      import('@studioswing/media'),
    ]);
    await writeOutput(path, correctionLut(options), { overwrite: options.overwrite, signal });
  },
});
