import { spawnSync } from 'node:child_process';

/** Runs a host to its end. If it fails, the error has its command line and its log. */
export function run(program: string, args: readonly string[], env = process.env): void {
  const { status, stderr, error } = spawnSync(program, args, {
    encoding: 'utf8',
    env,
    timeout: 120_000,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')}\n${error?.message ?? stderr}`);
}
