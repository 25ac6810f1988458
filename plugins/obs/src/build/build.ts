// Runs after the compiler: makes the pages for the server, and the zip, which is also what `install` unpacks.

import { strToU8, zipSync } from 'fflate';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commonCorrections, correctionLut, lutFileName } from '../corrections/lut.js';
import { zipName, zipPath, sitePath } from '../install/built.js';
import { scriptFiles } from './script.js';
import { pageFiles } from './pages.js';

const { standalone, served } = await pageFiles();

rmSync(sitePath, { recursive: true, force: true });
mkdirSync(sitePath);
for (const [name, text] of Object.entries({ ...standalone, ...served })) writeFileSync(join(sitePath, name), text);

const files = [
  ['README.txt', readFileSync(new URL('../../zip-readme.txt', import.meta.url), 'utf8')],
  ...Object.entries(scriptFiles()),
  ...commonCorrections.map((correction) => [`luts/${lutFileName(correction)}`, correctionLut(correction)]),
  ...Object.entries(standalone).map(([name, text]) => [`pages/${name}`, text]),
];
const entries = Object.fromEntries(files.map(([name, text]) => [`${zipName}/${name}`, strToU8(text)]));
// A fixed date makes the same source give the same zip.
writeFileSync(zipPath, zipSync(entries, { level: 3, mtime: new Date(2020, 0) }));
