import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '../../..');

/**
 * Runs a step of the set-up, and ends this process with its status if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(command, args, options = {}) {
  // On Windows npm is a batch file, which needs a shell.
  const shell = process.platform === 'win32' && command === 'npm';
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', shell, ...options });
  if (error) console.error(`error: could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 2);
}

/**
 * Sends a step's output to standard error, since standard output may be carrying video.
 * @type {import('node:child_process').SpawnSyncOptions}
 */
export const aside = { stdio: ['ignore', 2, 2] };
