import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { aside, root, run } from './run.js';

const installStamp = join(root, 'node_modules/.package-lock.json');
const buildStamp = join(root, 'node_modules/.studioswing-built');

/** The folder of every project in the workspace. */
export function projectFolders() {
  const grouped = ['packages', 'plugins', 'tools'].flatMap((group) =>
    readdirSync(join(root, group)).map((name) => join(root, group, name)),
  );
  return [...grouped, join(root, 'examples')].filter((folder) => existsSync(join(folder, 'package.json')));
}

/** @param {string} path */
function changedAt(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/**
 * @param {string} folder
 * @returns {number}
 */
function newestSourceIn(folder) {
  const times = readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== 'dist' && name !== 'node_modules')
    .map((entry) => (entry.isDirectory() ? newestSourceIn : changedAt)(join(folder, entry.name)));
  return Math.max(0, ...times);
}

/** Installs the npm packages, unless the lockfile's are there already. */
export function install() {
  if (changedAt(installStamp) >= changedAt(join(root, 'package-lock.json'))) return;
  console.error('Installing npm packages...');
  // `npm link` hands its --global on to the scripts that it runs.
  const flags = ['--no-global', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  run('npm', ['ci', ...flags], aside);
}

/** Builds the command and the packages that it needs, without the examples and the tools. */
export function buildCommand() {
  run('npm', ['run', '--silent', 'build', '--', '--projects=studioswing'], aside);
}

/** Type-checks and builds every project. Nx takes those that have not changed from its cache. */
export function build() {
  console.error('Building...');
  run('npm', ['run', '--silent', 'build'], aside);
  writeFileSync(buildStamp, '');
}

/** Does nothing, and at once, if no source has changed since the last build. */
export function installAndBuild() {
  install();
  if (changedAt(buildStamp) < Math.max(...projectFolders().map(newestSourceIn))) build();
}
