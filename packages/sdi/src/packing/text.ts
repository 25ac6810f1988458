import { StudioswingError } from '@studioswing/core';
import { utf16EncodingOf } from '@studioswing/core/internal';
import { allBits } from '../raster/words.js';
import type { Unpacker } from './unpacker.js';

const longestLine = 2 ** 24;

/** Takes whole lines, of which the first has this number, and gives their words. */
export type LineReader = (lines: readonly string[], firstNumber: number) => number[];

export function badLine(number: number, cause: string, remedy: string): StudioswingError {
  return new StudioswingError('invalid-input', `Line ${number} ${cause}.`, remedy);
}

/** Reads text in any of the usual encodings and line ends. */
export function textUnpacker(read: LineReader): Unpacker {
  let decoder: TextDecoder | undefined;
  let [held, number] = ['', 1];
  return (piece) => {
    decoder ??= new TextDecoder(utf16EncodingOf(piece ?? new Uint8Array()));
    // A return at the very end may yet turn out to be half of a CR LF.
    const lines = (held + decoder.decode(piece, { stream: piece !== undefined })).split(/\r\n|\n|\r(?!$)/);
    held = piece ? (lines.pop() ?? '') : '';
    if (held.length > longestLine) {
      throw badLine(number, 'has no end', 'Check that the file is text, or name its --packing.');
    }
    return Uint16Array.from(read(lines, (number += lines.length) - lines.length));
  };
}

/** What `$readmemh` reads: words, with comments and `@` addresses among them. A simulator's `x` and `z` count as 0. */
export const readHexLines: LineReader = (lines, firstNumber) =>
  lines.flatMap((line, index) =>
    (line.replace(/(\/\/|#).*|\/\*.*?\*\/|@\S+/g, ' ').match(/[^\s,]+/g) ?? []).map((token) => {
      const word = Number(`0x${token.replace(/^0x|_/gi, '').replace(/[xz]/gi, '0')}`);
      if (word <= allBits) return word;
      const cause = `has "${token.slice(0, 20)}", which is not a word of up to 10 bits in hexadecimal`;
      throw badLine(
        firstNumber + index,
        cause,
        'Give one word at a time; for HD, the chroma word and then the luma word.',
      );
    }),
  );
