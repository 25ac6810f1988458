import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { loadPlugin } from '../elements/provide.js';
import { strictPlugin } from './build-first.js';

/** Loads the native plugin into this process before the tests. */
export function usePlugin(): void {
  beforeAll(async () => loadPlugin(await strictPlugin()));
}

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'swing-gst-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

export interface ToolResult {
  readonly failed: boolean;
  readonly stdout: Buffer;
  readonly stderr: string;
}

/** Runs one of GStreamer's own programs with the plugin, and no Node. A warning from GLib is fatal. */
export async function runTool(
  tool: string,
  words: readonly string[],
  env: NodeJS.ProcessEnv = {},
): Promise<ToolResult> {
  const plugin = ['--gst-plugin-load', join(env.PLUGIN_FOLDER ?? (await strictPlugin()), 'libgststudioswing.so')];
  const options = {
    env: { ...process.env, G_DEBUG: 'fatal-warnings', ...env },
    encoding: 'buffer',
    maxBuffer: 2 ** 30,
  } as const;
  return new Promise((resolve) => {
    execFile(tool, [...plugin, ...words], options, (error, stdout, stderr) =>
      resolve({ failed: error !== null, stdout, stderr: stderr.toString() }),
    );
  });
}

export function gstLaunch(line: string, env?: NodeJS.ProcessEnv): Promise<ToolResult> {
  return runTool('gst-launch-1.0', ['-q', ...line.split(/\s+/)], env);
}
