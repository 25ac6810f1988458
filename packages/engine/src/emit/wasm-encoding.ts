// As much of WebAssembly's binary format as one function over an imported memory needs.

/** Bytes, nested as is convenient. */
export type Code = number | readonly Code[];

export function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else for (const part of code) flatten(part, bytes);
  return bytes;
}

const list = (...items: Code[]): Code => [unsigned(items.length), items];
const text = (name: string): Code => list(...[...name].map((letter) => letter.charCodeAt(0)));

function sized(code: Code): Code {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
}

export const valueType = { i32: 0x7f, v128: 0x7b } as const;

const noResult = 0x40;
const end = 0x0b;
const byteAligned = 0;

export const instruction = {
  get: (local: number): Code => [0x20, unsigned(local)],
  set: (local: number, value: Code): Code => [value, 0x21, unsigned(local)],
  i32: (value: number): Code => [0x41, signed(value)],
  add: (a: Code, b: Code): Code => [a, b, 0x6a],
  multiply: (a: Code, b: Code): Code => [a, b, 0x6c],
  less: (a: Code, b: Code): Code => [a, b, 0x48],
  loadI32: (address: Code, offset: number): Code => [address, 0x28, byteAligned, unsigned(offset)],
  simd: (opcode: number): Code => [0xfd, unsigned(opcode)],
  simdAccess: (opcode: number, offset: number): Code => [0xfd, unsigned(opcode), byteAligned, unsigned(offset)],
  when: (condition: Code, body: Code): Code => [condition, 0x04, noResult, body, end],
  while: (condition: Code, body: Code): Code =>
    instruction.when(condition, [0x03, noResult, body, condition, 0x0d, 0, end]),
  /** Calls the function at a place in the imported table. It has the signature of `run`. */
  callFromTable: (place: Code): Code => [place, 0x11, 0, 0],
};

/** A module that imports `host.memory` and `host.table`, and exports `run(i32, i32, i32)`. */
export function encodeModule(locals: readonly number[], body: Code): Uint8Array<ArrayBuffer> {
  const { i32 } = valueType;
  const section = (id: number, ...entries: Code[]): Code => [id, sized(list(...entries))];
  const anySize = [0x00, 0];
  return new Uint8Array(
    flatten([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, [0x60, list(i32, i32, i32), list()]),
      section(2, [text('host'), text('memory'), 0x02, anySize], [text('host'), text('table'), 0x01, 0x70, anySize]),
      section(3, 0),
      section(7, [text('run'), 0x00, 0]),
      section(10, sized([list(...locals.map((type) => [1, type])), body, end])),
    ]),
  );
}
