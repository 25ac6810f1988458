import { readdirSync, readFileSync } from 'node:fs';
import type { Command, Example, Group } from './command.js';
import { groupHelp } from './help.js';

const folder = new URL('../commands/', import.meta.url);

/** A command is a file in the `commands` folder. No list needs to be kept. */
export function commandNames(): string[] {
  return readdirSync(folder)
    .flatMap((file) => /^([a-z]+)\.js$/.exec(file)?.[1] ?? [])
    .sort();
}

export async function loadCommand(name: string): Promise<Command | Group> {
  const module = (await import(new URL(`${name}.js`, folder).href)) as { default: Command | Group };
  return module.default;
}

/** The whole program as one group. This loads every command's file. */
export async function loadProgram(): Promise<Group> {
  const commands = await Promise.all(commandNames().map(async (name) => [name, await loadCommand(name)] as const));
  return {
    summary: 'Convert, generate and diagnose studio video',
    description:
      'Results go to standard output, and notes to standard error. "-" is a pipe. ' +
      'The exit code is 0 for done or clean, 1 for findings, and 2 for an error.',
    commands: Object.fromEntries(commands),
  };
}

const programExamples: readonly Example[] = [
  ['convert sd.mkv hd.mp4 --from bt601 --to bt709', 'Convert exactly, and tag the result'],
  ['generate card card.y4m --system 1080p25', 'Write the test card, to play through your chain'],
  ['diagnose recording.mkv', 'Name the faults in a recording of the card, and print the fixes'],
];

export async function programHelp(): Promise<string> {
  return groupHelp(await loadProgram(), 'studioswing', programExamples);
}

export function programVersion(): string {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
