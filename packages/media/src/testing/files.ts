import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { ffmpegVersion, passthroughArgs } from '../ffmpeg/version.js';

/** An empty folder that is removed after the tests, and a way to run the real FFmpeg and ffprobe in it. */
export function workshop() {
  const folder = mkdtempSync(join(tmpdir(), 'studioswing-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const run = (program: string, line: string) =>
    execFileSync(program, ['-v', 'error', ...line.trim().split(/\s+/)], {
      cwd: folder,
      maxBuffer: 2 ** 28,
      stdio: 'pipe',
    });
  return {
    folder,
    at: (name: string) => join(folder, name),
    ffmpeg: (line: string) => run('ffmpeg', `-y ${line}`),
    ffprobe: (line: string) => JSON.parse(String(run('ffprobe', `-of json ${line}`))),
  };
}

/** The arguments that keep every frame, for whichever FFmpeg the tests are run with. */
export const passthrough = passthroughArgs(await ffmpegVersion()).join(' ');

/** Copies an MP4 file, with these terms a, b, c and d in its first track's matrix. */
export function withMatrix(from: string, to: string, [a, b, c, d]: readonly number[]): void {
  const bytes = readFileSync(from);
  [a, b, 0, c, d].forEach((term, index) => bytes.writeInt32BE(term << 16, bytes.indexOf('tkhd') + 44 + 4 * index));
  writeFileSync(to, bytes);
}

export async function collect<Item>(items: Iterable<Item> | AsyncIterable<Item>): Promise<Item[]> {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

/** The processes that this one has started and that are still there. */
export function children(): number[] {
  const rows = String(execFileSync('ps', ['-A', '-o', 'pid=,ppid=,comm=']))
    .trim()
    .split('\n');
  return rows
    .map((row) => row.trim().split(/\s+/))
    .filter(([, parent, name]) => Number(parent) === process.pid && !name.endsWith('ps'))
    .map(([pid]) => Number(pid));
}
