import { checkDepth } from '../whole-numbers.js';

/**
 * A code as BT.601 §2.4 writes it, with the top eight bits whole and the rest a fraction. At 10 bits, 581 is `145.25d`
 * in base 10 and `91.4h` in base 16.
 */
export function formatCode(code: number, depth: number, base: 10 | 16 = 10): string {
  checkDepth(depth);
  const value = code / 2 ** (depth - 8);
  const [whole, fraction = ''] = value.toString(base).toUpperCase().split('.');
  const places = depth === 8 ? '' : `.${fraction.padEnd(base === 10 ? 2 : 1, '0')}`;
  return base === 10 ? `${whole}${places}d` : `${whole.padStart(2, '0')}${places}h`;
}

/** Reads `145.25d` or `91.4h` as a code of this depth. It is undefined for other text, or a fraction that is too fine. */
export function parseCode(text: string, depth: number): number | undefined {
  checkDepth(depth);
  const match = /^(\d+)(?:[.,](\d+))?d$/i.exec(text) ?? /^([\da-f]+)(?:[.,]([\da-f]+))?h$/i.exec(text);
  if (!match) return undefined;
  const [, whole, fraction = ''] = match;
  const base = /h$/i.test(text) ? 16 : 10;
  const code = (parseInt(whole + fraction, base) / base ** fraction.length) * 2 ** (depth - 8);
  return Number.isInteger(code) && code < 2 ** depth ? code : undefined;
}
