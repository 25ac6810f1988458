import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startStudioswing, studioswing } from '../testing/run.js';
import type { Command, Group } from './command.js';
import { commandHelp } from './help.js';
import { parseArguments } from './parse.js';
import { progressLine } from './progress.js';

const folder = join(import.meta.dirname, '../commands');
const names = readdirSync(folder).flatMap((file) => /^([a-z]+)\.ts$/.exec(file)?.[1] ?? []);

function leaves(entry: Command | Group, path: string): [string, Command][] {
  if (!('commands' in entry)) return [[path, entry]];
  return Object.entries(entry.commands).flatMap(([name, member]) => leaves(member, `${path} ${name}`));
}

/** The words of an example's first command, with their quotes removed. */
function wordsOf(line: string): string[] {
  const words = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  const end = words.findIndex((word) => /^(\||>+|<|&&)$/.test(word));
  return words.slice(0, end < 0 ? undefined : end).map((word) => word.replace(/(["'])(.*?)\1/g, '$2'));
}

test.each(names)('%s has examples in its help, and they parse', async (name) => {
  for (const [path, command] of leaves((await import(join(folder, `${name}.ts`))).default, name)) {
    expect(commandHelp(command, `studioswing ${path}`)).toContain('Examples:');
    for (const [line] of command.examples.filter(([each]) => each.startsWith(path))) {
      expect(() => parseArguments(wordsOf(line.slice(path.length)), command, path), line).not.toThrow();
    }
  }
});

test('--help lists every command', async () => {
  const { stdout, status } = await studioswing(['--help']);
  expect([status, stdout.match(/(?<=^ {2})[a-z]+(?= {2})/gm)]).toEqual([0, names]);
});

test('an error goes to standard error, with its remedy beneath it, and exits with 2', async () => {
  expect(await studioswing(['covnert'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^error: studioswing has no command "covnert"\.\n {7}Did you mean convert\?/),
  });
});

test('a reader that leaves early is no error', async () => {
  const { child, result } = startStudioswing(['convert', '--help']);
  child.stdout.destroy();
  expect(await result).toMatchObject({ status: 0, stderr: '' });
});

test('the progress line shows what is known', () => {
  expect(progressLine({ done: 60, total: 240 }, 30)).toBe(
    '[######------------------]  25%  60/240 frames  2.0/s  1:30 left',
  );
  expect(progressLine({ done: 60 }, 30)).toBe('60 frames  2.0/s');
});
