import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { scratchFolder, studioswing } from '../testing/run.js';

const home = scratchFolder();
const cwd = join(home, 'work');

/** What is typed after `studioswing`, and the one word that Tab then completes it to. */
const cases = [
  ['conv', 'convert'],
  ['sdi in', 'inspect'],
  ['convert in.mp4 --from-r', '--from-range'],
  ['convert --range l', 'limited'],
  ['filter convert --fo', '--for'],
  // These are options of plain `convert` and `doctor`, so nothing is offered.
  ['filter convert --dry', '--dry'],
  ['obs doctor --buil', '--buil'],
  ['convert cl', 'clip.mp4'],
];

beforeAll(async () => {
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'clip.mp4'), '');
  for (const [shell, name] of Object.entries({ bash: 'bash', zsh: '_studioswing', fish: 'fish' })) {
    writeFileSync(join(home, name), (await studioswing(['completion', shell])).stdout);
  }
});

function run(program: string, ...args: string[]): string {
  const env = { PATH: process.env.PATH, HOME: home, TERM: 'dumb' };
  return execFileSync(program, [...args, ...cases.map(([typed]) => typed)], { cwd, env, encoding: 'utf8' });
}

/** Types each line and a Tab into a shell on a terminal, where `studioswing` prints the last of its arguments. */
const typist = String.raw`
  zmodload zsh/zpty
  zpty shell $1
  zpty -w shell 'studioswing() { for last in "$@"; do :; done; echo "<""$last>"; }; '$2'; echo "<""ready>"'
  zpty -r shell screen '*<ready>*'
  for typed in "$@[3,-1]"; do
    zpty -w shell "studioswing $typed"$'\t'
    zpty -r shell screen '*<*>*'
    print -r -- $screen
  done`;

test.each([
  ['bash', 'bash --norc', 'source ~/bash'],
  ['zsh, at start-up', 'zsh -f', 'eval "$(< ~/_studioswing)"'],
  ['zsh, from its path', 'zsh -f', 'fpath+=~; autoload -Uz compinit; compinit -u -D'],
])('%s completes commands, options, their values and files', (_, shell, setUp) => {
  const screen = run('zsh', '-fc', typist, 'typist', shell, setUp);
  expect(screen.match(/(?<=<)[^<>\s]+(?=>)/g)).toEqual(cases.map(([, word]) => word));
});

test('fish does too', () => {
  // It also offers options whose help holds the typed letters.
  const script = String.raw`source ~/fish
    for typed in $argv
      set word (string split ' ' $typed)[-1]
      set offers (complete -C "studioswing $typed" | string match -- "$word*") $word
      string split -f1 \t -- $offers[1]
    end; true`;
  expect(run('fish', '--no-config', '-c', script).trim().split('\n')).toEqual(cases.map(([, word]) => word));
});
