// What `sdi`, `composite` and `teletext` leave behind when a write fails, or when they are stopped within one.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { scratchFolder, startStudioswing, studioswing } from '../testing/run.js';

const inputs = scratchFolder();
let [cwd, folders] = ['', 0];
const start = (line: string) => startStudioswing(line.split(' '), { cwd });
const contents = () =>
  Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), 'latin1')]));

beforeAll(async () => {
  copyFileSync(join(import.meta.dirname, '../../../../examples/teletext/pages.tti'), join(inputs, 'in.tti'));
  for (const line of [
    'generate bars in.y4m --system 625 --frames 3',
    'sdi encode in.y4m in.sdi',
    'composite encode in.y4m in.s16 --teletext in.tti',
  ]) {
    expect((await studioswing(line.split(' '), { cwd: inputs })).status).toBe(0);
  }
});

beforeEach(() => mkdirSync((cwd = join(inputs, String(folders++)))));

test.each([
  'sdi encode ../in.y4m full.sdi',
  'sdi decode ../in.sdi full.y4m',
  'composite encode ../in.y4m kept.s16 -y --chroma full.s16',
  'composite decode ../in.s16 full.y4m',
  'composite simulate ../in.y4m full.y4m',
  'composite measure ../in.s16 --frames 1 --html full.html',
  'teletext decode ../in.s16 full.t42',
  'teletext render ../in.tti full.png',
])('a full disk is named by %s', async (line) => {
  const output = line.slice(line.lastIndexOf(' ') + 1);
  symlinkSync('/dev/full', join(cwd, output));
  writeFileSync(join(cwd, 'kept.s16'), 'earlier');
  expect(await start(line).result).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${output} cannot be written: the disk is full`),
  });
  expect([readdirSync(cwd), readFileSync(join(cwd, 'kept.s16'), 'latin1')]).toEqual([[output, 'kept.s16'], 'earlier']);
});

test.each([
  'sdi encode bars - --frames 1000000',
  'composite decode ../in.s16 -',
  'teletext encode ../in.tti - --container wav --frames 1000000',
])('a closed pipe is named by %s', async (line) => {
  const { child, result } = start(line);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await result).toMatchObject({ status: 2, stderr: expect.stringContaining('has closed the pipe') });
});

test.each([
  ['sdi encode - out.sdi -y', 'in.y4m'],
  ['sdi decode - out.y4m -y', 'in.sdi'],
  ['composite encode - out.wav --chroma out.s16 -y', 'in.y4m'],
  ['composite decode - out.y4m -y', 'in.s16'],
  ['teletext decode - out.t42 -y', 'in.s16'],
])('%s, stopped while it waits for more, leaves the earlier output', async (line, input) => {
  const outputs = line.split(' ').filter((word) => word.startsWith('out.'));
  for (const name of outputs) writeFileSync(join(cwd, name), 'earlier');
  const before = contents();
  const { child, result } = start(line);
  child.stdin.write(readFileSync(join(inputs, input)));
  const begun = () => readdirSync(cwd, { recursive: true, encoding: 'utf8' }).filter((name) => /out\.\w+$/.test(name));
  await vi.waitFor(() => expect(begun()).toHaveLength(2 * outputs.length), { timeout: 120_000 });
  child.kill('SIGTERM');
  expect(await result).toMatchObject({ signal: 'SIGTERM', stderr: expect.stringContaining('Stopped by SIGTERM.') });
  expect(contents()).toEqual(before);
});
