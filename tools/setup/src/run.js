import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '../../..');

/**
 * @param {string} command
 * @returns {import('node:child_process').SpawnOptions}
 */
function defaultsFor(command) {
  // On Windows npm is a batch file, which needs a shell.
  return { cwd: root, stdio: 'inherit', shell: process.platform === 'win32' && command === 'npm' };
}

/**
 * Runs a step of the set-up, and ends this process with its status if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { ...defaultsFor(command), ...options });
  if (error) console.error(`error: could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 2);
}

/**
 * Starts a step that runs beside others, and resolves to whether it succeeded.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 */
export async function start(command, args, options = {}) {
  const step = spawn(command, args, { ...defaultsFor(command), ...options });
  await once(step, 'exit');
  return step.exitCode === 0;
}

/**
 * Sends a step's output to standard error, since standard output may be carrying video.
 * @type {import('node:child_process').SpawnSyncOptions}
 */
export const aside = { stdio: ['ignore', 2, 2] };
