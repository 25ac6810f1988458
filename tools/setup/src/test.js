import { run } from './run.js';
import { installSystemPackages } from './system-packages.js';
import { installAndBuild } from './workspace.js';

const systemPackages = installSystemPackages();
installAndBuild();
run('npm', ['run', '--silent', 'lint']);
await systemPackages;
run('npm', ['exec', '--', 'nx', 'run-many', '-t', 'test', '--output-style=static']);
