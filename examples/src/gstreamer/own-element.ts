// An element of one's own: it paints zebra stripes where the picture is near white.
// Run: node examples/dist/gstreamer/own-element.js OUT.png

import { codeLevels, copyFrame, guessColour, type Range } from '@studioswing/core';
import { defineElement, parsePipeline } from '@studioswing/gstreamer';

defineElement({
  name: 'zebra',
  description: 'Stripes whatever is brighter than a level',
  pixelFormats: ['I420', 'Y42B', 'Y444'],
  properties: { level: { default: 0.95, min: 0, max: 1.1, description: 'From black at 0 to white at 1' } },
  setup({ input: format, properties }) {
    const { zero: black, span } = codeLevels(guessColour(format).format.range as Range, 8).luma;
    return {
      transform(input, output) {
        copyFrame(input, output);
        const { data, stride } = output.planes[0];
        for (let y = 0; y < format.height; y++) {
          for (let x = 0; x < format.width; x++) {
            if ((x + y) % 16 < 8 && data[y * stride + x] > black + span * properties.level) {
              data[y * stride + x] = black;
            }
          }
        }
      },
    };
  },
});

const line = 'swingtestsrc system=625 num-buffers=1 ! zebra level=0.9 ! swingconvert ! pngenc ! filesink';
const pipeline = await parsePipeline([line, `location=${process.argv[2] ?? 'zebra.png'}`]);
await pipeline.run();
