import { describe, expect, it } from 'vitest';
import { createSdiPacker, createSdiGenerator } from '../index.js';
import { serialiseByShiftRegister } from '../testing/shift-registers.js';

const bitsIn = (bytes: Uint8Array) =>
  [...bytes].flatMap((byte) => Array.from({ length: 8 }, (_, bit) => (byte >> bit) & 1));

it('gives the known bits for an EAV', () => {
  const bytes = createSdiPacker({ packing: 'serial' })(Uint16Array.of(0x3ff, 0, 0, 0x274));
  expect(bitsIn(bytes).join('')).toBe('1010111110 1010101000 0001010010 1000100101'.replaceAll(' ', ''));
});

it("gives a shift register's bits, and is not reset between calls", () => {
  const words = Uint16Array.from({ length: 10_000 }, (_, at) => Math.imul(at + 1, 0x9e3779b1) >>> 22);
  const pack = createSdiPacker({ packing: 'serial' });
  const bits = [words.subarray(0, 1204), words.subarray(1204)].flatMap((part) => bitsIn(pack(part)));
  expect(bits).toEqual(serialiseByShiftRegister(words));
});

/** A stress pattern repeats every 40 bits along a whole line. Counts the lines that have each. */
function stressedLines(signal: string, frames: number) {
  const generator = createSdiGenerator(signal, { system: '625', depth: 8 });
  const pack = createSdiPacker({ packing: 'serial' });
  const lineBytes = (1728 * 10) / 8;
  const counts: Record<string, number> = {};
  for (let frame = 0; frame < frames; frame++) {
    const bytes = pack(generator.frame(frame));
    for (let end = lineBytes; end <= bytes.length; end += lineBytes) {
      const start = end - 1700;
      // A quick look saves spelling out the bits of every line.
      if ([0, 1, 2, 3, 4].some((at) => bytes[start + at] !== bytes[start + at + 5])) continue;
      const bits = bitsIn(bytes.subarray(start, start + 1600)).join('');
      for (const [name, runs] of Object.entries(patterns)) {
        if (bits.includes(runs.repeat(300))) counts[name] = (counts[name] ?? 0) + 1;
      }
    }
  }
  return counts;
}

const patterns = {
  'nineteen high and one low': `${'1'.repeat(19)}0`,
  'nineteen low and one high': `${'0'.repeat(19)}1`,
  'twenty and twenty': '1'.repeat(20) + '0'.repeat(20),
};

describe('through the scrambler', () => {
  it.each(['bt801-16', 'rp178'])('%s gives the 19-and-1 runs in both polarities, and the 20-and-20', (signal) => {
    expect(Object.keys(stressedLines(signal, 60)).sort()).toEqual(Object.keys(patterns).sort());
  });

  it('bars give neither', () => expect(stressedLines('bt801-15b', 60)).toEqual({}));
});
