// The characters that teletext has beyond the common font, in its form: rows from the top, five dots wide.
import { font, glyphs } from '@studioswing/core/internal';

const symbols: Readonly<Partial<Record<string, string>>> = {
  '←': '..... ..#.. .#... ##### .#... ..#..',
  '→': '..... ..#.. ...#. ##### ...#. ..#..',
  '↑': '..... ..#.. .###. #.#.# ..#.. ..#..',
  '—': '..... ..... ..... #####',
  '½': '#.... #.... #.... #.... #.##. ....# ...#. ..#.. ..###',
  '¼': '#.... #.... #.... #.... #...# ...## ..#.# ..### ....#',
  '¾': '##... ..#.. ##... ..#.. ##..# ...## ..#.# ..### ....#',
  '‖': '.#.#. .#.#. .#.#. .#.#. .#.#. .#.#. .#.#.',
  '÷': '..... ..#.. ..... ##### ..... ..#..',
  '■': '##### ##### ##### ##### ##### ##### #####',
  '§': '.###. #.... .###. #...# .###. ....# .###.',
  '¤': '..... #...# .###. .#.#. .###. #...#',
  '¡': '..... ..... ..#.. ..... ..#.. ..#.. ..#.. ..#.. ..#..',
  '¿': '..... ..... ..#.. ..... ..#.. .#... #.... #...# .###.',
  ß: '.##.. #..#. #..#. #.##. #...# #...# #.##. #....',
  ç: '..... ..... .#### #.... #.... #.... .#### ..#.. .##..',
  ť: '.#..# .#..# ###.. .#... .#... .#... ..##.',
};

/** Letters as they stand under an accent: capitals lose a row, and i its dot. */
const accentedLetters: Readonly<Partial<Record<string, string>>> = {
  A: '.###. #...# #...# ##### #...# #...#',
  E: '##### #.... ####. #.... #.... #####',
  O: '.###. #...# #...# #...# #...# .###.',
  U: '#...# #...# #...# #...# #...# .###.',
  i: '.##.. ..#.. ..#.. ..#.. .###.',
};

/** By Unicode's combining mark. Each has three rows, of which the first lies above the capitals. */
const accents: Readonly<Partial<Record<string, string>>> = {
  '\u0300': '.#... ..#.. .....',
  '\u0301': '...#. ..#.. .....',
  '\u0302': '..#.. .#.#. .....',
  '\u0303': '.##.# #..#. .....',
  '\u0308': '.#.#. ..... .....',
  '\u030a': '.###. .#.#. ..#..',
  '\u030c': '.#.#. ..#.. .....',
};

/** Rows of dots in a character's cell. The first is for accents. */
export const glyphRows = font.glyphHeight + 1;

/** A character's rows of dots from the top of its cell, or nothing if there is no glyph for it. */
export function glyphOf(character: string): string[] | undefined {
  const whole = symbols[character] ?? glyphs[character];
  if (whole !== undefined) return ['', ...whole.split(' ')];
  const [letter, mark] = character.normalize('NFD');
  const accent = accents[mark]?.split(' ');
  const body = accentedLetters[letter]?.split(' ') ?? glyphs[letter]?.split(' ').slice(2);
  return accent && body && [...accent.slice(0, letter === letter.toUpperCase() ? 2 : 3), ...body];
}
