import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const cwd = mkdtempSync(join(tmpdir(), 'studioswing-archive-'));
afterAll(() => rmSync(cwd, { recursive: true, force: true }));

const PATH = `${join(import.meta.dirname, '../../node_modules/.bin')}:${process.env.PATH}`;
const script = join(import.meta.dirname, '../archive/check-archive.sh');
const run = (...options: string[]) =>
  spawnSync(script, ['archive', 'work', ...options], {
    cwd,
    env: { ...process.env, PATH, HOME: cwd },
    encoding: 'utf8',
  });
const filesChecked = () =>
  readFileSync(join(cwd, 'work/lines.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).file);

const untagged = Buffer.concat([Buffer.from('YUV4MPEG2 W2 H2 F25:1 C444\nFRAME\n'), Buffer.alloc(12, 128)]);

test('spreads a folder, resumes from its job log, and merges the lines', () => {
  const names = ['archive/one.y4m', "archive/it's $two.Y4M", 'archive/still copying.y4m'];
  mkdirSync(join(cwd, 'archive'));
  names.forEach((name, index) => writeFileSync(join(cwd, name), index < 2 ? untagged : ''));

  expect(run('--jobs', '1', '--halt', 'now,done=1').stdout).toMatch(/^1 file:/);
  expect(run('--jobs', '2')).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/^3 files: 2 with faults, 1 unreadable/),
  });

  writeFileSync(join(cwd, names[2]), untagged);
  expect(run()).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^3 files: 3 with faults\n\n {2}tags-missing {2}3 files/),
  });
  expect(names.slice(0, 2).map((name) => filesChecked().filter((file) => file === name).length)).toEqual([1, 1]);
  expect(readFileSync(join(cwd, 'work/report.html'), 'utf8')).toContain('still copying.y4m');
});
