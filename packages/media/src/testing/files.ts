import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** An empty folder that is removed after the tests, and a way to run the real FFmpeg and ffprobe in it. */
export function workshop() {
  const folder = mkdtempSync(join(tmpdir(), 'studioswing-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const run = (program: string, line: string) =>
    execFileSync(program, ['-v', 'error', ...line.trim().split(/\s+/)], { cwd: folder, maxBuffer: 2 ** 28 });
  return {
    folder,
    at: (name: string) => join(folder, name),
    ffmpeg: (line: string) => run('ffmpeg', `-y ${line}`),
    ffprobe: (line: string) => JSON.parse(String(run('ffprobe', `-of json ${line}`))),
  };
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
