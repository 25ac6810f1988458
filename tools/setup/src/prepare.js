// npm runs this in a clone that it installs as a package: from a git URL, or by `npm link`. It also runs it for every
// `npm install` and for the first `npx studioswing`, which must leave a build that is in use alone.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run.js';
import { installAndBuild } from './workspace.js';

if (!existsSync(join(root, 'packages/cli/dist/help.txt'))) installAndBuild();
