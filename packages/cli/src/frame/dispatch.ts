import { commandNames, loadCommand, programHelp, programVersion } from './catalogue.js';
import { type Command, type Group, type Outcome, type Session, usageError } from './command.js';
import { commandHelp, groupHelp } from './help.js';
import { parseArguments, suggestion } from './parse.js';

const program = 'studioswing';

const otherSpellings: Partial<Record<string, string>> = { color: 'colour', legalise: 'legalize' };

function isHelp(arg: string): boolean {
  return arg === '--help' || arg === '-h';
}

function findName(typed: string, names: readonly string[], path: string): string {
  const name = names.find((each) => each === typed || each === otherSpellings[typed]);
  if (name !== undefined) return name;
  throw usageError(`${path} has no command "${typed}".`, `${suggestion(typed, names)}Choose from ${names.join(', ')}.`);
}

async function descend(
  entry: Command | Group,
  args: readonly string[],
  path: string,
  session: Session,
): Promise<Outcome> {
  if ('commands' in entry) {
    const names = Object.keys(entry.commands);
    if (args.length === 0) throw usageError(`${path} needs a command.`, `Choose from ${names.join(', ')}.`);
    if (isHelp(args[0])) return session.print(groupHelp(entry, path));
    const name = findName(args[0], names, path);
    return descend(entry.commands[name], args.slice(1), `${path} ${name}`, session);
  }
  const own = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (own.some(isHelp)) return session.print(commandHelp(entry, path));
  // Spreading the session would read its signal, and so claim it for a command that may not heed it.
  return entry.run(Object.assign(session, parseArguments(args, entry, path)));
}

/** Finds the command that the arguments name, and runs it or prints its help. */
export async function dispatch(args: readonly string[], session: Session): Promise<Outcome> {
  const [first, ...rest] = args[0] === 'help' ? [...args.slice(1), '--help'] : args;
  if (isHelp(first)) return session.print(await programHelp());
  if (first === '--version' || first === '-V') return session.print(programVersion());
  const name = findName(first, commandNames(), program);
  return descend(await loadCommand(name), rest, `${program} ${name}`, session);
}
