import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { buildPlugin } from '../native/build.js';
import { pluginFile } from '../native/locations.js';

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'swing-gst-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

export interface Result {
  readonly failed: boolean;
  readonly stdout: Buffer;
  readonly stderr: string;
}

/** A warning from GLib is fatal. */
export function runProgram(program: string, words: readonly string[], more: NodeJS.ProcessEnv = {}): Promise<Result> {
  const env = { ...process.env, G_DEBUG: 'fatal-warnings', GST_DEBUG_NO_COLOR: '1', ...more };
  return new Promise((resolve) => {
    execFile(program, words, { env, encoding: 'buffer', maxBuffer: 2 ** 30 }, (error, stdout, stderr) =>
      resolve({ failed: error !== null, stdout, stderr: stderr.toString() }),
    );
  });
}

export interface ToolOptions {
  readonly env?: NodeJS.ProcessEnv;
  /** Another build of the plugin. */
  readonly folder?: string;
}

/** Runs one of GStreamer's own programs with the plugin, and no Node. */
export async function runTool(tool: string, line: string, { env, folder }: ToolOptions = {}): Promise<Result> {
  const plugin = ['--gst-plugin-load', join(folder ?? (await buildPlugin()), pluginFile)];
  return runProgram(tool, [...plugin, ...line.trim().split(/\s+/)], env);
}

export function gstLaunch(line: string, options?: ToolOptions): Promise<Result> {
  return runTool('gst-launch-1.0', `-q ${line}`, options);
}
