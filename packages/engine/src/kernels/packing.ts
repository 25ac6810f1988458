// Between a plane's own layout and rows of 16-bit codes, one row a component.
import { v210 } from '@studioswing/core/internal';
import type { Kernel, Row } from '../emit/kernel.js';
import { bits, i16, i32 } from '../emit/operations.js';
import { deinterleave, interleave, toBytes } from '../emit/shuffles.js';
import { argument, type Value } from '../emit/values.js';

export type SlotBytes = 1 | 2;

/** The arguments of a kernel that reads or writes 16-bit slots: where in its word the code lies. */
export function wordArguments(shift: number, depth: number): Int32Array {
  return Int32Array.of(shift, (2 ** depth - 1) * 0x10001);
}
const [wordShift, wordMask] = [argument.count(0), argument.word(4)];

/** The distinct letters of a plane's slot order, which are the rows that it is made from. */
export function rowLetters(order: string): string[] {
  return [...new Set(order)];
}

/** For each row, the slots that hold it: `UYVY` gives 0; 1 and 3; 2. */
function slotsByRow(order: string): number[][] {
  return rowLetters(order).map((letter) => [...order].flatMap((each, slot) => (each === letter ? [slot] : [])));
}

/** Orders that differ only in their letters share a kernel. */
function shapeName(order: string, slotBytes: SlotBytes): string {
  return `${8 * slotBytes}_${[...order].map((letter) => 'abcd'[rowLetters(order).indexOf(letter)]).join('')}`;
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function inTwos<Item>(items: readonly Value[], join: (a: Value, b: Value) => Item): Item[] {
  return times(items.length / 2, (pair) => join(items[2 * pair], items[2 * pair + 1]));
}

/** Two 16-bit numbers as one word of arguments. */
export function packPair(low: number, high = low): number {
  return (low & 0xffff) | (high << 16);
}

/** The low and the high byte of each 16-bit lane. */
export function splitBytes(words: Value): Value[] {
  return [bits.and(words, i16.of(0xff)), i16.shiftRightUnsigned(words, 8)];
}

export function joinBytes(low: Value, high: Value): Value {
  return bits.or(low, i16.shiftLeft(high, 8));
}

/** The `vector`th vector of codes, from slots that follow one another. */
export function loadCodes(plane: Row, slotBytes: SlotBytes, vector = 0): Value {
  return slotBytes === 1
    ? plane.loadWidened(vector)
    : bits.and(i16.shiftRightUnsigned(plane.load(vector), wordShift), wordMask);
}

/** Codes, as 16-bit slots hold them. */
export function storedCodes(codes: Value): Value {
  return i16.shiftLeft(codes, wordShift);
}

/** One vector of codes for each of `period` slots. Bytes in twos are split as words, which needs no widening. */
function loadSlots(plane: Row, period: number, slotBytes: SlotBytes): Value[] {
  if (slotBytes === 2 || period % 2 === 1) {
    return deinterleave(
      2,
      times(period, (vector) => loadCodes(plane, slotBytes, vector)),
    );
  }
  return deinterleave(
    2,
    times(period / 2, (vector) => plane.load(vector)),
  ).flatMap(splitBytes);
}

export function unpackKernel(order: string, slotBytes: SlotBytes): Kernel {
  const rows = slotsByRow(order);
  return {
    name: `unpack${shapeName(order, slotBytes)}`,
    inputs: [order.length * slotBytes],
    outputs: rows.map((slots) => 2 * slots.length),
    laneBytes: 2,
    prefetch: [1],
    body([plane], outputs) {
      const codes = loadSlots(plane, order.length, slotBytes);
      return rows.flatMap((slots, row) =>
        outputs[row].store(
          interleave(
            2,
            slots.map((slot) => codes[slot]),
          ),
        ),
      );
    },
  };
}

export function packKernel(order: string, slotBytes: SlotBytes): Kernel {
  const rows = slotsByRow(order);
  // An odd number of bytes fills whole vectors only in two goes.
  const goes = slotBytes === 1 && order.length % 2 === 1 ? 2 : 1;
  return {
    name: `pack${shapeName(order, slotBytes)}`,
    inputs: rows.map((slots) => 2 * slots.length),
    outputs: [order.length * slotBytes],
    laneBytes: 2 / goes,
    prefetch: [...rows.map(() => 0), 1],
    body(inputs, [plane]) {
      function slotCodes(go: number): Value[] {
        const codes: Value[] = [];
        rows.forEach((slots, row) => {
          const vectors = times(slots.length, (vector) => inputs[row].load(go * slots.length + vector));
          deinterleave(2, vectors).forEach((value, index) => (codes[slots[index]] = value));
        });
        return codes;
      }
      if (slotBytes === 2) return plane.store(interleave(2, slotCodes(0)).map(storedCodes));
      if (goes === 1) return plane.store(interleave(2, inTwos(slotCodes(0), joinBytes)));
      return plane.store(inTwos([...interleave(2, slotCodes(0)), ...interleave(2, slotCodes(1))], toBytes));
    },
  };
}

const v210Bits = 10;

/** From v210's words to plain 16-bit slots, in the same order. */
export const unpackV210: Kernel = {
  name: 'unpack_v210',
  inputs: [v210.wordBytes],
  outputs: [2 * v210.slotsPerWord],
  laneBytes: 2,
  prefetch: [1],
  body([plane], [slots]) {
    const [low, high] = deinterleave(2, [plane.load(0), plane.load(1)]);
    const straddling = bits.or(i16.shiftRightUnsigned(low, v210Bits), i16.shiftLeft(high, 16 - v210Bits));
    return slots.store(interleave(2, [low, straddling, i16.shiftRightUnsigned(high, 2 * v210Bits - 16)]));
  },
};

export const packV210: Kernel = {
  name: 'pack_v210',
  inputs: [2 * v210.slotsPerWord],
  outputs: [v210.wordBytes],
  laneBytes: 2,
  prefetch: [0, 1],
  body([slots], [plane]) {
    const [first, second, third] = deinterleave(
      2,
      times(v210.slotsPerWord, (vector) => slots.load(vector)),
    );
    const low = bits.or(first, i16.shiftLeft(second, v210Bits));
    const high = bits.or(i16.shiftRightUnsigned(second, 16 - v210Bits), i16.shiftLeft(third, 2 * v210Bits - 16));
    return plane.store(interleave(2, [low, high]));
  },
};

/** A row of one code, which is in every slot of the argument. */
export const fillKernel: Kernel = {
  name: 'fill',
  inputs: [],
  outputs: [1],
  laneBytes: 1,
  prefetch: [1],
  body: (_, [row]) => row.store([argument.word(0)]),
};

/** The bytes that a kernel may touch before the start of a scratch row, and after its end. */
export const margin = 192;
export const overrun = 512;

/** Stores that cover `bytes` at the narrowest vector width. Wider vectors overlap, and still cover it. */
function covering(bytes: number): number[] {
  return times(Math.ceil(bytes / 16), (store) => 16 * store);
}

/** Called once with a row's start and end, it repeats the edge samples `reach` times outwards. */
export function repeatEdges(sampleBytes: 2 | 4 | 8, reach: number): Kernel {
  const offsets = covering(sampleBytes * reach);
  return {
    name: `repeat_edges${8 * sampleBytes}_${16 * offsets.length}`,
    inputs: [],
    outputs: [0, 0],
    laneBytes: 1,
    body(_, [start, end]) {
      const [first, last] = [start.loadSample(sampleBytes), end.loadSample(sampleBytes, -sampleBytes)];
      return offsets.flatMap((bytes) => [...start.store([first], -1, -bytes), ...end.store([last], 0, bytes)]);
    },
  };
}

/** Called in the same way, it clears the slots that v210's row alignment adds. */
export const clearPastEnd: Kernel = {
  name: 'clear_past_end',
  inputs: [],
  outputs: [0, 0],
  laneBytes: 1,
  body: (_, [, end]) =>
    covering((v210.rowAlignment / v210.wordBytes) * v210.slotsPerWord * 2).flatMap((bytes) =>
      end.store([i32.of(0)], 0, bytes),
    ),
};

export const copyKernel: Kernel = {
  name: 'copy',
  inputs: [1],
  outputs: [1],
  laneBytes: 1,
  body: ([from], [to]) => to.store([from.load()]),
};
