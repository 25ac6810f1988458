import { vocabulary } from '@studioswing/core/internal';

/**
 * How words are stored.
 * - `words`: each in 16 bits, little-endian.
 * - `bytes`: the top eight bits of each.
 * - `packed`: ten bits each, highest bit first, four words to five bytes.
 * - `hex`: text, a word to a line, for Verilog's `$readmemh`.
 * - `serial`: the scrambled NRZI bits of the cable, eight to a byte, the first in the lowest bit.
 * - `csv`: a logic analyser's export, which is read and not written.
 */
export type SdiPacking = 'words' | 'bytes' | 'packed' | 'hex' | 'serial' | 'csv';

/** The other spellings are also the extensions that stand for each. */
export const packingNames = vocabulary<SdiPacking>('packing', {
  words: ['sdi'],
  bytes: ['656', 'bt656', 'u8'],
  packed: ['p10'],
  hex: ['mem', 'memh'],
  serial: ['bits', 'nrzi'],
  csv: ['tsv'],
});
