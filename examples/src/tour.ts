// What `npm start` runs: the main job on a built-in picture, with no system package.

import { mkdirSync, writeFileSync } from 'node:fs';
import {
  createFrame,
  explain,
  frameBytes,
  planConversion,
  runReference,
  videoFormat,
  writeSamples,
} from '@studioswing/core';

const format = videoFormat({ width: 720, height: 576, pixelFormat: 'rgb24', colour: 'bt601', range: 'full' });
const bars = createFrame(format);

// From white to black, green changes every four bars, red every two and blue every one.
const component = (period: number): Uint16Array =>
  new Uint16Array(format.width * format.height).map((_, pixel) => {
    const bar = Math.floor(((pixel % format.width) * 8) / format.width);
    return bar & period ? 0 : 255;
  });
writeSamples(bars, [2, 4, 1].map(component));

const conversion = planConversion(format, { to: 'bt709', pixFmt: 'yuv420p' });
console.log(explain(conversion));

mkdirSync('studioswing-example', { recursive: true });
writeFileSync('studioswing-example/bars-709.yuv', frameBytes(runReference(conversion, bars)));
console.log('\nWrote studioswing-example/bars-709.yuv.');
