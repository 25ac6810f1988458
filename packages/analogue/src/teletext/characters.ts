/** The thirteen codes whose characters depend on the page's language. */
const nationalCodes = '#$@[\\]^_`{|}~';

/** EN 300 706, table 36, in the order of C12, C13 and C14 read as a binary number. */
export const nationalSubsets = {
  english: '£$@←½→↑#—¼‖¾÷',
  german: '#$§ÄÖÜ^_°äöüß',
  swedish: '#¤ÉÄÖÅÜ_éäöåü',
  italian: '£$é°ç→↑#ùàòèì',
  french: 'éïàëêùî#èâôûç',
  spanish: 'ç$¡áéíóú¿üñèà',
  czech: '#ůčťžýířéáěúš',
} as const;

const block = { code: 0x7f, character: '■' };

function subsetOf(control: number): string {
  const [c12, c13, c14] = [12, 13, 14].map((bit) => (control >> bit) & 1);
  return Object.values(nationalSubsets).at(4 * c12 + 2 * c13 + c14) ?? nationalSubsets.english;
}

/** The character that a code from 0x20 up shows on a page with these control bits. */
export function characterOf(code: number, control: number): string {
  if (code === block.code) return block.character;
  const ascii = String.fromCharCode(code);
  return subsetOf(control)[nationalCodes.indexOf(ascii)] ?? ascii;
}

/** The code of a character outside ASCII, if the page's language has it. */
export function nationalCodeOf(character: string, control: number): number | undefined {
  if (character === block.character) return block.code;
  return nationalCodes[subsetOf(control).indexOf(character)]?.charCodeAt(0);
}
