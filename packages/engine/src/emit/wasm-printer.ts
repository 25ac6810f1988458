import type { Kernel } from './kernel.js';
import { type Instruction, schedule, type Simple } from './schedule.js';
import type { Address } from './values.js';
import { type Code, encodeModule, instruction, valueType } from './wasm-encoding.js';

const { get, set, i32, add, multiply, less, loadI32, simd, simdAccess } = instruction;

const width = 16;
const loadOpcodes = { vector: 0, widened: 2, 2: 8, 4: 9, 8: 10 };
const opcodes = { store: 11, constant: 12, shuffle: 13, anyTrue: 83 };

/** An access cannot have a negative offset, so row pointers are kept this far back. No row starts below this. */
export const lowestAddress = 1024;

/** The parameters, and then the first local. */
const [rows, args, count, round] = [0, 1, 2, 3];

const sixteen = (byteAt: (index: number) => number): Code => Array.from({ length: width }, (_, index) => byteAt(index));

/** A module whose `run` is the kernel. The list of rows that it is given is of 32-bit addresses. */
export function printWasm(kernel: Kernel): Uint8Array<ArrayBuffer> {
  const itemBytes = [...kernel.inputs, ...kernel.outputs];
  const { setup, loop, isCount } = schedule(kernel, 'wasm');
  const pointer = (row: number): number => round + 1 + row;
  const variable = (id: number): number => pointer(itemBytes.length) + id;
  const read = (id: number): Code => get(variable(id));
  const increase = (local: number, by: number): Code => set(local, add(get(local), i32(by)));
  const offset = ({ vectors, bytes }: Address): number => lowestAddress + vectors * width + bytes;

  function expression(value: Simple): Code {
    switch (value.kind) {
      case 'constant':
        return [
          simd(opcodes.constant),
          sixteen((at) => Number((value.bits >> BigInt(8 * (at % value.laneBytes))) & 0xffn)),
        ];
      case 'count':
        return i32(value.count);
      case 'argument': {
        const base = value.perRound === 0 ? get(args) : add(get(args), multiply(get(round), i32(value.perRound)));
        return value.type === 'count'
          ? loadI32(base, value.offset)
          : [base, simdAccess(loadOpcodes[value.type], value.offset)];
      }
      case 'load':
        return [get(pointer(value.at.row)), simdAccess(loadOpcodes[value.as], offset(value.at))];
      case 'operation':
        return value.operation.wasm.map(simd);
      case 'shuffle': {
        const { laneBytes, pick } = value;
        const source = (at: number): number =>
          pick(Math.floor(at / laneBytes), width / laneBytes) * laneBytes + (at % laneBytes);
        return [simd(opcodes.shuffle), sixteen(source)];
      }
    }
  }

  function print(step: Instruction): Code {
    switch (step.kind) {
      case 'set':
        return set(variable(step.to), [step.inputs.map(read), expression(step.value)]);
      case 'store':
        return [get(pointer(step.at.row)), read(step.from), simdAccess(opcodes.store, offset(step.at))];
      case 'when':
        return instruction.when([read(step.mask), simd(opcodes.anyTrue)], step.body.map(print));
      case 'fold': {
        const body = [step.body.map(print), set(variable(step.to), read(step.next)), increase(round, 1)];
        const start = [set(variable(step.to), read(step.initial)), set(round, i32(0))];
        return [start, instruction.while(less(get(round), read(step.rounds)), body)];
      }
    }
  }

  const block = width / kernel.laneBytes;
  const locals = [round, ...itemBytes].map((): number => valueType.i32);
  return encodeModule(
    [...locals, ...isCount.map((scalar) => (scalar ? valueType.i32 : valueType.v128))],
    [
      itemBytes.map((_, row) => set(pointer(row), add(loadI32(get(rows), 4 * row), i32(-lowestAddress)))),
      setup.map(print),
      instruction.while(less(i32(0), get(count)), [
        loop.map(print),
        itemBytes.map((bytes, row) => increase(pointer(row), bytes * block)),
        increase(count, -block),
      ]),
    ],
  );
}
