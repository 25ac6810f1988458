import koffi, { type IKoffiCType } from 'koffi';

/** An address in C. koffi makes a fresh object for it each time, so compare by `addressOf`. */
export interface Pointer {
  readonly __brand: 'Pointer';
}

/** Memory that C may read and write: its own, or ours for the length of a call. */
export type Memory = Pointer | Uint8Array;

/** koffi gives a number where that is exact, and a bigint beyond. */
export type Integer = number | bigint;

/** A C type, with the TypeScript type that stands for it. */
export interface CType<Value> {
  readonly koffi: IKoffiCType;
  readonly value?: Value;
}

type Values<Types extends readonly CType<unknown>[]> = {
  -readonly [Index in keyof Types]: Types[Index] extends CType<infer Value> ? Value : never;
};

/** A function's result, then its arguments. */
export type Signature = readonly [result: CType<unknown>, ...parameters: CType<unknown>[]];

export type FunctionOf<Types extends Signature> =
  Values<Types> extends [infer Result, ...infer Parameters] ? (...parameters: Parameters) => Result : never;

function cType<Value>(type: string | IKoffiCType): CType<Value> {
  return { koffi: koffi.resolve(type) };
}

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- it is only ever a result
export const none = cType<void>('void');
export const int = cType<number>('int');
export const uint = cType<number>('uint');
export const double = cType<number>('double');
export const int64 = cType<Integer>('int64');
export const uint64 = cType<Integer>('uint64');
/** `gsize` and `GType`. */
export const size = cType<Integer>('size_t');
export const text = cType<string>('str');
export const optionalText = cType<string | null>('str');
export const pointer = cType<Pointer>('void *');
export const optional = cType<Pointer | null>('void *');
export const memory = cType<Memory>('void *');

/** An out parameter: C's answer replaces the one element. */
export function out<Value>(type: CType<Value>): CType<[Value]> {
  return { koffi: koffi.out(koffi.pointer(type.koffi)) };
}

export function array<Value>(type: CType<Value>, length: number): CType<Value[]> {
  return { koffi: koffi.array(type.koffi, length, 'Array') };
}

export function struct<Members extends Record<string, CType<unknown>>>(
  members: Members,
): CType<{ [Name in keyof Members]: Members[Name] extends CType<infer Value> ? Value : never }> {
  const types = Object.entries(members).map(([name, type]) => [name, type.koffi] as const);
  return { koffi: koffi.struct(Object.fromEntries(types)) };
}

export function addressOf(target: Pointer): bigint {
  return koffi.address(target);
}

export function allocate(type: CType<unknown>): Uint8Array {
  return new Uint8Array(koffi.sizeof(type.koffi));
}

export function read<Value>(source: Memory, type: CType<Value>): Value {
  return koffi.decode(source, type.koffi) as Value;
}

/** Writes the members given, and leaves the others alone. */
export function write<Value>(target: Memory, type: CType<Value>, values: Partial<Value>): void {
  const { members = {} } = koffi.introspect(type.koffi);
  for (const [name, value] of Object.entries(values)) {
    koffi.encode(target, members[name].offset, members[name].type, value);
  }
}

/** A function that C may call from any thread, for the life of the process. It runs on the JavaScript thread. */
export function callback<const Types extends Signature>(types: Types, implementation: FunctionOf<Types>): Pointer {
  const [result, ...parameters] = types.map((type) => type.koffi);
  return koffi.register(implementation, koffi.pointer(koffi.proto(result, parameters))) as unknown as Pointer;
}
