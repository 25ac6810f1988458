import { describeColour } from '@studioswing/core';
import { colourNames, rangeNames, sampleDepthLimits } from '@studioswing/core/internal';
import { colourText } from '../figures/colour-text.js';
import { choice, command, integer, jsonOption } from '../frame/index.js';

export default command({
  summary: 'Show one colour in every notation, and under each wrong decode',
  description: `
VALUE is R'G'B': bf00bf, codes (191,0,191), shares of white (0.75,0,0.75 or 75%,0%,75%), or a bar's name (magenta, 75%-magenta). With --from it is Y'CbCr codes. A code may be in BT.601's notation (145.25d, 91.4h), and one number alone is a grey.`,
  operands: ['VALUE...'],
  options: {
    from: choice('C', "Read the codes as Y'CbCr in this colour's matrix", colourNames),
    fromRange: choice('R', "The codes' range (default: full for R'G'B', limited for Y'CbCr)", rangeNames),
    depth: integer('BITS', "The codes' depth (default: 8)", sampleDepthLimits),
    ...jsonOption,
  },
  examples: [
    ['colour ff0000', 'Red in each matrix, and what a wrong one makes of it'],
    ['colour 75%-yellow', 'A colour bar'],
    ['colour 674,176,543 --from bt709 --depth 10', "From Y'CbCr codes"],
  ],
  run({ operands: [words], options, print, printJson }) {
    const colour = describeColour(words.join(' '), options);
    return options.json ? printJson({ version: 1, ...colour }) : print(colourText(colour));
  },
});
