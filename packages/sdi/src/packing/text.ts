import { StudioswingError } from '@studioswing/core';
import { utf16EncodingOf } from '@studioswing/core/internal';
import type { Unpacker } from './unpacker.js';

/** Characters. There is room for a whole frame of standard definition on one line. */
const longestLine = 2 ** 24;

/** Some whole lines of a file. */
export interface Lines {
  readonly lines: readonly string[];
  /** Whether the file ends within the last of them. */
  readonly areLast: boolean;
  readonly fail: (index: number, problem: string, remedy: string) => never;
}

/** Reads text in any of the usual encodings and line ends. `name` is the file's, for errors. */
export function textUnpacker(name: string, read: (lines: Lines) => number[]): Unpacker {
  let decoder: TextDecoder | undefined;
  let [held, linesRead] = ['', 0];
  const fail: Lines['fail'] = (index, problem, remedy) => {
    throw new StudioswingError('invalid-input', `${name}, line ${linesRead + index + 1}: ${problem}.`, remedy);
  };

  return (piece) => {
    decoder ??= new TextDecoder(utf16EncodingOf(piece ?? new Uint8Array()));
    // DOS programs end a file with 0x1a.
    const text = decoder.decode(piece, { stream: piece !== undefined }).replaceAll('\x1a', '');
    held += text;
    if (piece && !/[\r\n]/.test(text)) {
      if (held.length <= longestLine) return new Uint16Array();
      fail(0, 'it has no end within 16 MiB', 'Check that the file is text, or name its --packing.');
    }
    // A return at the very end may yet turn out to be half of a CR LF.
    const lines = held.split(/\r\n|\n|\r(?!$)/);
    held = piece ? (lines.pop() ?? '') : '';
    const words = Uint16Array.from(read({ lines, areLast: !piece, fail }));
    linesRead += lines.length;
    return words;
  };
}
