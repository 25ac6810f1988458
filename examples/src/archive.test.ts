import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'studioswing-archive-')));
afterAll(() => rmSync(cwd, { recursive: true, force: true }));

// This stands in for ssh, and reaches no host: it runs the command here, from another folder. A host may be marked down.
// It sets SHELL as sshd does, since parallel runs nothing without that.
mkdirSync(join(cwd, 'bin'));
writeFileSync(
  join(cwd, 'bin/ssh'),
  `#!/bin/sh
host=$1
shift 2
[ ! -e "$HOME/$host.down" ] || exit 255
echo "$host" >>"$HOME/hosts"
cd / && SHELL=/bin/sh exec sh -c "$*"
`,
  { mode: 0o755 },
);

const PATH = [join(cwd, 'bin'), join(import.meta.dirname, '../../node_modules/.bin'), process.env.PATH].join(':');
const script = join(import.meta.dirname, '../archive/check-archive.sh');
const run = (...args: string[]) =>
  spawnSync(script, args, { cwd, env: { ...process.env, PATH, HOME: cwd }, encoding: 'utf8' });
const linesOf = (path: string) => readFileSync(join(cwd, path), 'utf8').trim().split('\n');
const filesChecked = (work: string) => linesOf(`${work}/lines.jsonl`).map((line) => basename(JSON.parse(line).file));

const untagged = Buffer.concat([Buffer.from('YUV4MPEG2 W2 H2 F25:1 C444\nFRAME\n'), Buffer.alloc(12, 128)]);
const awkward = ['-a: {} é.y4m', `it's "$two" \`x\`*.Y4M`, 'line\nbreak\t;.y4m'];

function makeFolder(folder: string, names: readonly string[]): void {
  mkdirSync(join(cwd, folder));
  for (const name of names) writeFileSync(join(cwd, folder, name), untagged);
}

test('spreads a folder, resumes from its job log, and merges the lines', () => {
  makeFolder('-old tapes', [...awkward, 'notes.txt']);
  const unfinished = join(cwd, '-old tapes/still copying.y4m');
  writeFileSync(unfinished, '');
  const resume = (...options: string[]) => run('-old tapes', '-the work', ...options);

  expect(resume('--jobs', '1', '--halt', 'now,done=1').stdout).toMatch(/^1 file:/);
  appendFileSync(join(cwd, '-the work/lines.jsonl'), '{"version":1,"fi');
  expect(resume('--jobs', '2')).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/^4 files: 3 with faults, 1 unreadable/),
  });

  writeFileSync(unfinished, untagged);
  expect(resume()).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^4 files: 4 with faults\n\n {2}tags-missing {2}4 files/),
  });
  expect(filesChecked('-the work').sort()).toEqual([...awkward, 'still copying.y4m', 'still copying.y4m']);
  expect(readFileSync(join(cwd, '-the work/report.html'), 'utf8')).toContain('still copying.y4m');
});

test('spreads it over a list of hosts, and is not done while one is down', () => {
  makeFolder('archive', awkward);
  const resume = () => run('archive', 'work', '--ssh', join(cwd, 'bin/ssh'), '--sshlogin', '1/one,1/two');

  writeFileSync(join(cwd, 'two.down'), '');
  expect(resume()).toMatchObject({ status: 2, stderr: expect.stringContaining('Some files are not checked') });
  expect(new Set(linesOf('hosts'))).toEqual(new Set(['one']));

  rmSync(join(cwd, 'two.down'));
  expect(resume()).toMatchObject({ status: 1, stdout: expect.stringMatching(/^3 files: 3 with faults/) });
  expect(filesChecked('work').sort()).toEqual(awkward);
});
