// Hexadecimal words, and logic analysers' CSV.
import { createSdiPacker, createSdiGenerator, decodeSdi } from '@studioswing/sdi';
import { inflated, inPieces, withRepeat } from '../damage.js';

export function seeds(): Uint8Array[] {
  const words = createSdiGenerator('bt801-15b').frame(0).subarray(0, 8);
  const hex = Buffer.from(createSdiPacker({ packing: 'hex' })(words)).toString();
  const lines = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
  const rows = [...words].flatMap((word, at) =>
    [0, 1].map((clock) => [`${at}.${5 * clock}`, clock, ...lines.map((line) => (word >> line) & 1)]),
  );
  const table = [['Time', 'CLK', ...lines.map((line) => `D${line}`)], ...rows];
  return [
    ...withRepeat(`// memory\n@0 /* EAV */ ${hex}`, ' '),
    ...withRepeat(table.map((row) => row.join(',')).join('\n'), ',1'),
    ...withRepeat(`Radix - HEX\r\n"Sample";"bus[9:0]"\r\n${hex.replace(/(.+)\n/g, '0,5; 0x$1\r\n')}`, ' '),
    Buffer.from(`\ufeff${hex}`, 'utf16le'),
  ];
}

export async function run(input: Buffer): Promise<void> {
  await decodeSdi(inPieces(inflated(input), 1 << 16));
}
