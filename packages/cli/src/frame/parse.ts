import { nearestName } from '@studioswing/core/internal';
import { type Command, type Context, usageError } from './command.js';
import { usageLine } from './help.js';
import { optionName, type Options } from './options.js';

export type Arguments = Pick<Context<readonly string[]>, 'operands' | 'options' | 'passed'>;

/** A pipe, a negative number and a file name that starts with a dash are not options. */
function isOption(arg: string): boolean {
  return /^--?[a-z]/i.test(arg) && !/^[^=]*[./\s]/.test(arg);
}

export function suggestion(typed: string, names: readonly string[]): string {
  const nearest = names.find((name) => typed.length > 3 && name.startsWith(typed)) ?? nearestName(typed, names);
  return nearest === undefined ? '' : `Did you mean ${nearest}? `;
}

/** Finds an option's key. American spelling, and FFmpeg's underscores, are taken too. */
function findOption(typed: string, options: Options, path: string): string {
  const spelled = typed.replaceAll('_', '-').replace('color', 'colour');
  const keys = Object.keys(options);
  const key = keys.find((each) => [typed, spelled].includes(optionName(each)) || `-${options[each].short}` === typed);
  if (key !== undefined) return key;
  const hint = typed.length > 2 ? suggestion(typed, keys.map(optionName)) : '';
  throw usageError(`${path} has no option ${typed}.`, `${hint}"${path} --help" lists the options.`);
}

function assignOperands(words: readonly string[], command: Command, path: string): unknown[] {
  const names = command.operands ?? [];
  const usage = `Usage: ${usageLine(command, path)}`;
  const needed = names.filter((name) => !name.startsWith('['));
  if (words.length < needed.length) {
    throw usageError(`${path} needs ${needed.slice(words.length).join(' and ').replaceAll('...', '')}.`, usage);
  }
  const left = [...words];
  let spare = words.length - needed.length;
  const values = names.map((name) => {
    const [least, many] = [name.startsWith('[') ? 0 : 1, name.includes('...')];
    const extra = many ? spare : Math.min(spare, 1 - least);
    spare -= extra;
    const taken = left.splice(0, least + extra);
    return many ? taken : taken[0];
  });
  if (left.length > 0) throw usageError(`"${left[0]}" is one argument too many for ${path}.`, usage);
  return values;
}

/** Spells out the values that stand for two options, if the command has both. They must not be contradicted. */
function expandValues(given: Map<string, string[]>, declared: Options): void {
  for (const [key, texts] of given) {
    const typed = texts.at(-1) ?? '';
    const expansion = declared[key].expand?.(typed);
    const others = expansion && given.get(expansion.other);
    if (!others) continue;
    const { value, other, implied } = expansion;
    const read = (texts: string[]): unknown => declared[other].read(texts, optionName(other));
    if (others.length > 0 && read(others) !== read([implied])) {
      const problem = `${optionName(key)} ${typed} means ${optionName(other)} ${implied}, not ${others.at(-1)}.`;
      throw usageError(problem, `Give ${optionName(key)} ${value}.`);
    }
    given.set(key, [value]).set(other, [implied]);
  }
}

/** Checks a command's arguments against its declaration. `path` is what was typed to reach it: `studioswing sdi encode`. */
export function parseArguments(args: readonly string[], command: Command, path: string): Arguments {
  const declared = command.options ?? {};
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const [queue, after] = [args.slice(0, end), args.slice(end + 1)];
  const given = new Map(Object.keys(declared).map((key) => [key, [] as string[]]));
  const words: string[] = [];

  for (let arg = queue.shift(); arg !== undefined; arg = queue.shift()) {
    if (!isOption(arg)) {
      words.push(arg);
      continue;
    }
    const [typed, ...inline] = arg.split('=');
    const key = findOption(typed, declared, path);
    const { placeholder, help } = declared[key];
    if (placeholder === undefined) {
      if (inline.length > 0) throw usageError(`${typed} takes no value.`, `Write ${typed} alone.`);
      given.get(key)?.push('');
      continue;
    }
    const value = inline.length > 0 ? inline.join('=') : queue[0]?.startsWith('--') ? undefined : queue.shift();
    if (value === undefined) throw usageError(`${typed} needs a value.`, `${typed} ${placeholder}: ${help}.`);
    given.get(key)?.push(value);
  }

  expandValues(given, declared);
  const passes = command.passThrough !== undefined;
  const operands = assignOperands(passes ? words : [...words, ...after], command, path);
  const options = [...given].map(([key, texts]) => {
    const [option, name] = [declared[key], optionName(key)];
    if (option.required && texts.length === 0) {
      throw usageError(`${path} needs ${name}.`, `${name} ${option.placeholder}: ${option.help}.`);
    }
    return [key, option.read(texts, name)] as const;
  });
  return { operands: operands as string[], options: Object.fromEntries(options), passed: passes ? after : [] };
}
