import { start } from './run.js';
import { installSystemPackages } from './system-packages.js';
import { build, install } from './workspace.js';

const systemPackages = installSystemPackages();
install();
build();

// The lint uses one core, and needs no system package.
const lint = start('npm', ['run', '--silent', 'lint']);
await systemPackages;
// Nx would copy each build from its cache again, while the lint is reading it.
const flags = ['--exclude-task-dependencies', '--output-style=static'];
const tests = start('npm', ['exec', '--', 'nx', 'run-many', '-t', 'test', ...flags]);

for (const [name, passed] of Object.entries({ lint: await lint, tests: await tests })) {
  if (passed) continue;
  console.error(`error: the ${name} failed. The reason is above.`);
  process.exitCode = 1;
}
