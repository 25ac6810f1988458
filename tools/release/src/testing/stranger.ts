import { exec } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';

/** This machine's environment, without what npm, Nx and Vitest have added, or the workspace's programs. */
const environment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(NX_|VITEST|NODE_ENV|GIT_DIR)/.test(name))),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  NODE_EXTRA_CA_CERTS: process.env.NPM_EXTRA_CA_CERTS,
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
};

/** Runs a line in a shell as someone outside the workspace would, and gives its standard output. */
export async function shell(cwd: string, line: string, env: NodeJS.ProcessEnv = {}): Promise<string> {
  try {
    return (await promisify(exec)(line, { cwd, env: { ...environment, ...env }, maxBuffer: 2 ** 26 })).stdout;
  } catch (cause) {
    const { message, stdout } = cause as Error & { stdout: string };
    throw new Error(`${message}\n${stdout}`, { cause });
  }
}

/** An empty folder that is removed after the tests. Call it at the top of a file. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'studioswing-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Makes a new npm project in a folder. */
export function createProject(folder: string, manifest: object = {}): string {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module', ...manifest }));
  return folder;
}
