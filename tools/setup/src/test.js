import { run } from './run.js';
import { installSystemPackages } from './system-packages.js';
import { build, install } from './workspace.js';

installSystemPackages();
install();
build();
run('npm', ['run', '--silent', 'lint']);
run('npm', ['exec', '--', 'nx', 'run-many', '-t', 'test', '--output-style=static']);
