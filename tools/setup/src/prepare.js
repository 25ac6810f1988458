// npm runs this in a clone that it installs as a package: from a git URL, or by `npm link`. It also runs it for every
// `npm install` and for the first `npx studioswing`, which must leave a build that is in use alone.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run.js';
import { buildCommand, install } from './workspace.js';

const { _PACOTE_NO_PREPARE_: gitUrl, npm_config_global: global, npm_config_install_links: copy } = process.env;

// npm would link the command to its temporary clone, delete the clone, and report success.
if (gitUrl && global === 'true' && copy !== 'true') {
  console.error('error: npm cannot install a git URL globally as it stands. Add --install-links.');
  process.exit(2);
}

if (!existsSync(join(root, 'packages/cli/dist/help.txt'))) {
  install();
  buildCommand();
}
