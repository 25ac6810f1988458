import { run } from './run.js';
import { installSystemPackages } from './system-packages.js';
import { installAndBuild } from './workspace.js';

installSystemPackages();
installAndBuild();
run(process.execPath, ['tools/bench/dist/main.js', ...process.argv.slice(2)]);
