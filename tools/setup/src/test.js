import { run } from './run.js';
import { installSystemPackages } from './system-packages.js';
import { installAndBuild } from './workspace.js';

installSystemPackages();
installAndBuild();
run('npm', ['run', '--silent', 'lint']);
run('npm', ['exec', '--', 'nx', 'run-many', '-t', 'test', '--output-style=static']);
