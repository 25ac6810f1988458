import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';

export const root = join(import.meta.dirname, '../../..');

export const binary = join(root, 'packages/cli/bin/studioswing.js');

/** What a program prints. It must succeed. */
export async function outputOf(program: string, args: readonly string[], cwd?: string): Promise<string> {
  return (await promisify(execFile)(program, args, { cwd, maxBuffer: 2 ** 28 })).stdout;
}

/** What the built command prints. Findings are no failure, so it may exit with 1 once it has printed them. */
export function studioswing(args: readonly string[], cwd?: string): Promise<string> {
  return outputOf(process.execPath, [binary, ...args], cwd).catch((error: Error & { code: number; stdout: string }) => {
    if (error.code === 1 && error.stdout !== '') return error.stdout;
    throw error;
  });
}
