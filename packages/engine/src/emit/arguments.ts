import { argument, type Value } from './values.js';

/** How one 32-bit argument is stored: in every lane of that type, or as the count of a shift. */
export type ArgumentType = 'u8' | 'i16' | 'i32' | 'f32' | 'count';

type Values<Name extends string> = Readonly<Record<Name, number>>;

export interface NamedArguments<Name extends string> {
  /** For the kernel. */
  readonly read: Readonly<Record<Name, Value>>;
  /** For its caller. */
  readonly pack: (values: Values<Name>) => Int32Array;
}

const encoders: Record<ArgumentType, (value: number) => number> = {
  u8: (value) => value * 0x01010101,
  i16: (value) => (value & 0xffff) * 0x10001,
  i32: (value) => value,
  f32: (value) => new Int32Array(Float32Array.of(value).buffer)[0],
  count: (value) => value,
};

/** A kernel's arguments by name, so that the kernel and its caller cannot disagree about where each one is. */
export function namedArguments<Name extends string>(types: Readonly<Record<Name, ArgumentType>>): NamedArguments<Name> {
  const names = Object.keys(types) as Name[];
  const read = names.map((name, index) => [name, argument[types[name] === 'count' ? 'count' : 'word'](4 * index)]);
  return {
    read: Object.fromEntries(read) as Record<Name, Value>,
    pack: (values) => Int32Array.from(names, (name) => encoders[types[name]](values[name])),
  };
}
