import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './run.js';
import { projectFolders } from './workspace.js';

/** Each project lists what its tests need in `debian-packages.txt`: a name a line, and `#` starts a comment. */
function wantedPackages() {
  const names = projectFolders()
    .map((folder) => join(folder, 'debian-packages.txt'))
    .filter((list) => existsSync(list))
    .flatMap((list) => readFileSync(list, 'utf8').replace(/#.*/g, '').match(/\S+/g) ?? []);
  return [...new Set(names)].sort();
}

/** @param {string} name */
function isInstalled(name) {
  const { stdout } = spawnSync('dpkg-query', ['--show', '--showformat=${db:Status-Status}\n', name]);
  return /^installed$/m.test(String(stdout));
}

/** Installs the missing system packages on Debian and Ubuntu. Elsewhere it names them, and goes on. */
export function installSystemPackages() {
  const wanted = wantedPackages();
  if (spawnSync('apt-get', ['--version']).error) {
    console.error(`The tests need your system's equivalents of these Debian packages:\n  ${wanted.join(' ')}`);
    return;
  }
  const missing = wanted.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;

  console.error(`Installing system packages: ${missing.join(' ')}`);
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo'];
  for (const action of [['update'], ['install', '--yes', '--no-install-recommends', ...missing]]) {
    const [command, ...args] = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...action];
    run(command, args);
  }
}
