import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, start } from './run.js';
import { projectFolders } from './workspace.js';

/** Each project lists what its tests need in `debian-packages.txt`. `#` starts a comment. */
function wantedPackages() {
  const names = projectFolders()
    .map((folder) => join(folder, 'debian-packages.txt'))
    .filter((list) => existsSync(list))
    .flatMap((list) => readFileSync(list, 'utf8').replace(/#.*/g, '').match(/\S+/g) ?? []);
  return [...new Set(names)].sort();
}

function installedPackages() {
  const { stdout } = spawnSync('dpkg-query', ['--show', '--showformat=${Package} ${db:Status-Status}\n']);
  return new Set(String(stdout).match(/^\S+(?= installed$)/gm));
}

/** @param {string[]} args */
function aptGet(...args) {
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo'];
  // A machine that is thrown away need not wait for the disk after each file.
  const haste = process.env.CI ? ['-o', 'DPkg::Options::=--force-unsafe-io'] : [];
  const options = ['-qq', '-o', 'DPkg::Lock::Timeout=600', '-o', 'DPkg::Use-Pty=0', ...haste];
  const [command, ...words] = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', ...options, ...args];
  return /** @type {const} */ ([command, words]);
}

/**
 * Installs the missing system packages on Debian and Ubuntu. Elsewhere it names them, and goes on.
 * apt keeps less than one core busy, so steps that need none of its packages can run before this is awaited.
 */
export async function installSystemPackages() {
  const wanted = wantedPackages();
  if (spawnSync('apt-get', ['--version']).error) {
    console.error(`The tests need your system's equivalents of these Debian packages:\n  ${wanted.join(' ')}`);
    return;
  }
  const installed = installedPackages();
  const missing = wanted.filter((name) => !installed.has(name));
  if (missing.length === 0) return;

  console.error(`Installing system packages: ${missing.join(' ')}`);
  // In the foreground, where sudo can ask for a password.
  run(...aptGet('update'));
  const install = aptGet('install', '--yes', '--no-install-recommends', ...missing);
  if (await start(...install, { stdio: ['ignore', 'ignore', 'inherit'] })) return;
  console.error(`error: apt-get could not install them. To see why, run: apt-get install ${missing.join(' ')}`);
  process.exit(2);
}
