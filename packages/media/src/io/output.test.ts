import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { workshop } from '../testing/files.js';
import { createOutput, writeOutput } from './output.js';
import { createStage } from './staging.js';

const { at } = workshop();
let folder: string;
let path: string;

beforeEach(({ task }) => {
  mkdirSync((folder = at(task.id)));
  writeFileSync((path = join(folder, 'out.txt')), 'old');
});

function expectOnly(content: string): void {
  expect(readFileSync(path, 'utf8')).toBe(content);
  expect(readdirSync(folder)).toEqual(['out.txt']);
}

test('a file is replaced only when that is asked for, and keeps its mode', async () => {
  chmodSync(path, 0o600);
  await expect(writeOutput(path, 'new')).rejects.toThrow(/exists already\.\nAdd -y/);
  expectOnly('old');
  await writeOutput(path, ['n', Buffer.from('ew')], { overwrite: true });
  expectOnly('new');
  expect(statSync(path).mode & 0o777).toBe(0o600);
});

test('a failure or an abort halfway leaves the earlier file, and nothing else', async () => {
  const controller = new AbortController();
  function* pieces(halfway: () => void) {
    yield 'half';
    halfway();
    yield 'rest';
  }
  await expect(
    writeOutput(
      path,
      pieces(() => expect.fail('broke')),
      { overwrite: true },
    ),
  ).rejects.toThrow('broke');
  const aborted = writeOutput(
    path,
    pieces(() => controller.abort()),
    { overwrite: true, signal: controller.signal },
  );
  await expect(aborted).rejects.toMatchObject({ name: 'AbortError' });
  expectOnly('old');
});

test('a file that appears during the write is not replaced', async () => {
  const late = join(folder, 'late.txt');
  const output = await createOutput(late);
  writeFileSync(late, 'theirs');
  await expect(output.commit()).rejects.toThrow('exists already');
  expect(readdirSync(folder)).toEqual(['late.txt', 'out.txt']);
});

test('a symbolic link stays a link', async () => {
  symlinkSync(path, at('link.txt'));
  await writeOutput(at('link.txt'), 'new', { overwrite: true });
  expect(lstatSync(at('link.txt')).isSymbolicLink()).toBe(true);
  expectOnly('new');
});

test.each([
  ['out.txt', 'out.txt'],
  ['f%02d.png', 'f01.png'],
])('what a killed process left of %s is removed', (name, left) => {
  const abandoned = join(folder, `.studioswing-${hostname()}-${spawnSync('true').pid}-abcdef`);
  mkdirSync(abandoned);
  writeFileSync(join(abandoned, left), 'half');
  createStage(join(folder, name), true).discard();
  expectOnly('old');
});

test('a path that cannot be written is explained', async () => {
  await expect(writeOutput(join(folder, 'no/out.txt'), '')).rejects.toThrow('its folder does not exist');
  await expect(writeOutput(folder, '', { overwrite: true })).rejects.toThrow('it is a folder');
});
