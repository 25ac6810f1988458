import { StudioswingError } from '@studioswing/core';
import type { Options, OptionValues } from './options.js';
import type { Terminal } from './terminal.js';

/** `IN` is one argument, `[FILE]` one or none, `FILE...` one or more, and `[FILE...]` any number. */
type OperandValue<Name> = Name extends `${string}...${string}`
  ? string[]
  : Name extends `[${string}]`
    ? string | undefined
    : string;

/** What every command is given, whatever its arguments. */
export interface Session extends Terminal {
  /** Aborted by Ctrl-C or SIGTERM. A command that does not take it is ended at once instead. */
  readonly signal: AbortSignal;
}

export interface Context<Names extends readonly string[] = [], Declared extends Options = Options> extends Session {
  readonly operands: { -readonly [Index in keyof Names]: OperandValue<Names[Index]> };
  readonly options: OptionValues<Declared>;
  /** What followed `--`, for a command that declares `passThrough`. */
  readonly passed: string[];
}

/** Nothing or 0: done or clean. 1: findings. 2: errors, which the command has printed. Most errors are thrown. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type
export type Outcome = void | 0 | 1 | 2;

/** The arguments after `studioswing`, as typed in a shell, and what they do. */
export type Example = readonly [args: string, purpose: string];

interface Described {
  /** One line, with no full stop, for the list of commands. */
  readonly summary: string;
  /** Paragraphs for `--help`. A line that starts with a space is not wrapped. */
  readonly description?: string;
}

export interface Command<
  Names extends readonly string[] = readonly string[],
  Declared extends Options = Options,
> extends Described {
  readonly operands?: Names;
  /** The key `pixFmt` is the option `--pix-fmt`. */
  readonly options?: Declared;
  /** What the arguments after `--` are, in capitals. Without it, `--` only ends the options. */
  readonly passThrough?: string;
  readonly examples: readonly Example[];
  run(context: Context<Names, Declared>): Outcome | Promise<Outcome>;
}

/** A command made of sub-commands, such as `sdi encode` and `sdi decode`. */
export interface Group extends Described {
  readonly commands: Readonly<Record<string, Command | Group>>;
}

/** Declares a command. Its file is loaded for `--help` too, so import anything heavy inside `run`. */
export function command<const Names extends readonly string[] = [], Declared extends Options = Options>(
  declaration: Command<Names, Declared>,
): Command {
  return declaration;
}

export function group(declaration: Group): Group {
  return declaration;
}

/** For arguments that are wrong in a way that no declaration can express. */
export function usageError(problem: string, remedy: string): StudioswingError {
  return new StudioswingError('invalid-option', problem, remedy);
}
