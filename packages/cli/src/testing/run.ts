import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

export const binary = join(import.meta.dirname, '../../bin/studioswing.js');

export interface RunOptions {
  readonly cwd?: string;
  /** Added to this process's environment. */
  readonly env?: NodeJS.ProcessEnv;
  /** Sent to standard input. */
  readonly input?: Uint8Array | string;
  /** A program and its arguments, which are to run the command: `['prlimit', '--cpu=5']`. */
  readonly under?: readonly string[];
}

export interface Result {
  readonly status: number | null;
  readonly signal: NodeJS.Signals | null;
  readonly stdout: string;
  readonly stderr: string;
  /** Standard output, undecoded. */
  readonly bytes: Buffer;
}

/** Starts the built command, with its standard input open, for tests that act on it while it runs. */
export function startStudioswing(
  args: readonly string[],
  { cwd, env, under = [] }: RunOptions = {},
): { child: ChildProcessWithoutNullStreams; result: Promise<Result> } {
  const [program, ...rest] = [...under, process.execPath, binary, ...args];
  const child = spawn(program, rest, { cwd, env: { ...process.env, ...env } });
  const [out, err]: Buffer[][] = [[], []];
  child.stdout.on('data', (chunk: Buffer) => out.push(chunk));
  child.stderr.on('data', (chunk: Buffer) => err.push(chunk));
  child.stdin.on('error', () => undefined);
  const result = new Promise<Result>((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => {
      const bytes = Buffer.concat(out);
      resolve({ status, signal, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() });
    });
  });
  return { child, result };
}

/** Runs the built command to its end. */
export function studioswing(args: readonly string[], options: RunOptions = {}): Promise<Result> {
  const { child, result } = startStudioswing(args, options);
  child.stdin.end(options.input);
  return result;
}

/** An empty folder that is removed after the tests. Call it at the top of a file or of a `describe`. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'studioswing-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
