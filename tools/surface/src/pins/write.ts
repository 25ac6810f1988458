// npm run pin [-- api help gstreamer obs schemas]

import { basename } from 'node:path';
import { pins, rewrite } from './pins.js';

const wanted = process.argv.slice(2);
for (const pin of pins.filter(({ folder }) => wanted.length === 0 || wanted.includes(basename(folder)))) {
  await rewrite(pin);
  console.log(`Rewrote ${pin.folder}`);
}
