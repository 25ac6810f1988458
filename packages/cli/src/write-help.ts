// A step of the build: the page that `studioswing --help` prints.

import { writeFileSync } from 'node:fs';
import { programHelp } from './frame/catalogue.js';

writeFileSync(new URL('help.txt', import.meta.url), await programHelp());
