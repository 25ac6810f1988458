import type { Vocabulary } from '@studioswing/core/internal';
import { usageError } from './command.js';

export interface Option<Value> {
  readonly help: string;
  /** Stands for the value in help. A flag has none. */
  readonly placeholder?: string;
  /** One letter, for `-y`. */
  readonly short?: string;
  /** The values that a shell may complete. */
  readonly choices?: readonly string[];
  readonly required?: boolean;
  /** For a spelling that stands for a plainer `value`, and for the `implied` value of an `other` option. */
  readonly expand?: (typed: string) => { value: string; other: string; implied: string } | undefined;
  /** The value, from the text of each time that the option was given. */
  read(given: readonly string[], option: string): Value;
}

export type Options = Readonly<Record<string, Option<unknown>>>;

export type OptionValues<Declared extends Options> = {
  readonly [Key in keyof Declared]: ReturnType<Declared[Key]['read']>;
};

/** `pixFmt` is typed as `--pix-fmt`. */
export function optionName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

export function flag(help: string, short?: string): Option<boolean> {
  return { help, short, read: (given) => given.length > 0 };
}

/** An option with a parser of its own, which throws an error that names `option`. Given twice, the last one counts. */
export function custom<Value>(
  placeholder: string,
  help: string,
  parse: (text: string, option: string) => Value,
): Option<Value | undefined> {
  return { placeholder, help, read: (given, option) => given.map((each) => parse(each, option)).at(-1) };
}

export function text(placeholder: string, help: string): Option<string | undefined> {
  return custom(placeholder, help, String);
}

/** One of a vocabulary's names, in any of its spellings. */
export function choice<Name extends string>(
  placeholder: string,
  help: string,
  names: Vocabulary<Name>,
): Option<Name | undefined> {
  return { ...custom(placeholder, help, (typed, option) => names.parse(typed, option)), choices: names.names };
}

interface Bounds {
  readonly min?: number;
  readonly max?: number;
}

function numeric(kind: string, isKind: (value: number) => boolean, { min = -Infinity, max = Infinity }: Bounds) {
  const limits = [...(min > -Infinity ? [`at least ${min}`] : []), ...(max < Infinity ? [`at most ${max}`] : [])];
  return (typed: string, option: string): number => {
    const value = typed.trim() === '' ? NaN : Number(typed);
    if (isKind(value) && value >= min && value <= max) return value;
    throw usageError(`${option} cannot be "${typed}".`, `Give ${[kind, ...limits].join(', ')}.`);
  };
}

export function number(placeholder: string, help: string, bounds: Bounds = {}): Option<number | undefined> {
  return custom(placeholder, help, numeric('a number', Number.isFinite, bounds));
}

export function integer(placeholder: string, help: string, bounds: Bounds = {}): Option<number | undefined> {
  return custom(placeholder, help, numeric('a whole number', Number.isSafeInteger, bounds));
}

/** `fallback` is written as a user would type it, and help shows it. */
export function withDefault<Value>(option: Option<Value | undefined>, fallback: string | number): Option<Value> {
  return {
    ...option,
    help: `${option.help} (default: ${fallback})`,
    read: (given, name) => option.read([String(fallback), ...given], name) as Value,
  };
}

export function required<Value>(option: Option<Value | undefined>): Option<Value> {
  return { ...(option as Option<Value>), required: true };
}

/** An option that may be given many times, and keeps every value. */
export function repeated<Value>(option: Option<Value | undefined>): Option<Value[]> {
  return { ...option, read: (given, name) => given.map((each) => option.read([each], name) as Value) };
}
