import { run } from './run.js';
import { installSystemPackages } from './system-packages.js';
import { build, install } from './workspace.js';

installSystemPackages();
install();
build();
run(process.execPath, ['tools/bench/dist/main.js', ...process.argv.slice(2)]);
