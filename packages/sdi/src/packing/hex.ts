// What Verilog's `$readmemh` reads: words, with comments and `@` addresses among them.
import { allBits } from '../raster/words.js';
import type { Lines } from './text.js';

/** The group is empty if a comment runs on past the end of the text. */
const ignored = /\/\/.*|#.*|\/\*[^]*?(\*\/|$)|@\S+/g;

/** Whether the start of a file has nothing of a table about it: no heads, and no separators. */
export function looksLikeHex(text: string): boolean {
  return !/[,;|g-w]|\w\t\w/i.test(text.replace(ignored, ' '));
}

/** A simulator's `x` and `z` count as 0. */
export function hexReader(): (lines: Lines) => number[] {
  let inComment = false;
  /** Most lines are a few digits and no more, and the same ones come again and again. */
  const plainWords = new Map<string, number>();
  function tokensOf(line: string): string[] {
    const bare = (inComment ? `/*${line}` : line).replace(ignored, (_, commentEnd?: string) => {
      inComment = commentEnd === '';
      return ' ';
    });
    return bare.match(/[^\s,]+/g) ?? [];
  }

  return ({ lines, fail }) => {
    const words: number[] = [];
    lines.forEach((line, index) => {
      const plain = inComment ? undefined : plainWords.get(line);
      if (plain !== undefined) return void words.push(plain);
      for (const token of tokensOf(line)) {
        const word = Number(`0x${token.replace(/^0x|_/gi, '').replace(/[xz]/gi, '0')}`);
        if (!(word <= allBits)) {
          fail(
            index,
            `${JSON.stringify(token.slice(0, 20))} is not a word of up to 10 bits in hexadecimal`,
            'Give one word at a time; for HD, the chroma word and then the luma word.',
          );
        }
        words.push(word);
        if (token === line && line.length <= 3) plainWords.set(line, word);
      }
    });
    return words;
  };
}
