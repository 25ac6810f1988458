import { run } from './run.js';
import { installSystemPackages } from './system-packages.js';
import { installAndBuild } from './workspace.js';

const systemPackages = installSystemPackages();
installAndBuild();
await systemPackages;
run(process.execPath, ['tools/bench/dist/main.js', ...process.argv.slice(2)]);
