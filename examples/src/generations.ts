// What ten generations of 4:4:4 to 4:2:2 and back cost, with each chroma filter.
// Run: node examples/dist/generations.js [PICTURE]

import { createFrame, type Frame, planConversion, readSamples, videoFormat, writeSamples } from '@studioswing/core';
import { createConverter } from '@studioswing/engine';
import { openVideo } from '@studioswing/media';

const pixFmt = 'yuv444p10le';
const filters = ['box', 'bilinear', 'bt601'];

function afterGenerations(original: Frame, chromaFilter: string, count: number): Frame {
  const down = createConverter(planConversion(original.format, { pixFmt: 'yuv422p10le', chromaFilter }));
  const up = createConverter(planConversion(down.plan.to, { pixFmt, chromaFilter }));
  let frame = original;
  for (let generation = 0; generation < count; generation++) frame = up.convert(down.convert(frame));
  return frame;
}

/** The share of a chroma sine wave that is left where it was, on a line of BT.601. */
function shareKept(megahertz: number, filter: string): number {
  const wave = Array.from({ length: 720 }, (_, x) => 400 * Math.sin((2 * Math.PI * megahertz * x) / 13.5));
  const codes = wave.map((value) => Math.round(512 + value));
  const line = createFrame(
    videoFormat({ width: 720, height: 1, pixelFormat: pixFmt, colour: 'bt601', range: 'limited' }),
  );
  writeSamples(line, [codes, codes, codes]);
  const [, cb] = readSamples(afterGenerations(line, filter, 10));
  // 540 samples hold whole cycles of each wave, and keep away from the ends of the line.
  const middle = (term: (x: number) => number): number =>
    wave.slice(90, 630).reduce((sum, _, i) => sum + term(90 + i), 0);
  return middle((x) => (cb[x] - 512) * wave[x]) / middle((x) => wave[x] ** 2);
}

function chromaPsnr(a: Frame, b: Frame): number {
  const [first, second] = [a, b].map((frame) => readSamples(frame).slice(1));
  const squares = first.map((codes, plane) => codes.reduce((sum, code, i) => sum + (code - second[plane][i]) ** 2, 0));
  return 10 * Math.log10((1023 ** 2 * 2 * first[0].length) / (squares[0] + squares[1]));
}

for (const filter of filters) {
  const kept = [0.5, 1, 2, 2.75].map(
    (megahertz) => `${(100 * shareKept(megahertz, filter)).toFixed(1)}% of ${megahertz} MHz`,
  );
  console.log(`${filter} keeps ${kept.join(', ')}`);
}

if (process.argv.length > 2) {
  const video = await openVideo(process.argv[2]);
  for await (const frame of video.frames({ count: 1 })) {
    const original = createConverter(planConversion(video.format, { pixFmt })).convert(frame);
    for (const filter of filters) {
      const [one, ten] = [1, 10].map((count) =>
        chromaPsnr(original, afterGenerations(original, filter, count)).toFixed(1),
      );
      console.log(`${filter} has a chroma PSNR of ${one} dB after one generation, and ${ten} dB after ten`);
    }
  }
}
