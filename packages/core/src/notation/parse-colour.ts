import { applyMap, type CodeSpace, decodeMap } from '../colour/code-map.js';
import { colourNames, namedColour, rangeNames } from '../colour/named-colours.js';
import { StudioswingError } from '../error.js';
import { decimal, divide, multiply, one, type Ratio, ratio } from '../maths/ratio.js';
import { vocabulary } from '../names.js';
import { barColours } from '../signals/parts.js';
import { parseCode } from './code-notation.js';

/** How to read a colour that is given as codes. */
export interface ColourOptions {
  /** Makes the codes Y'CbCr in this colour's matrix. Without it they are R'G'B'. */
  readonly from?: string;
  /** The default is limited for Y'CbCr and for BT.601's notation, and otherwise full. */
  readonly fromRange?: string;
  /** The default is 8. */
  readonly depth?: number;
}

/** In the order of the bars. */
const barNames = vocabulary('colour', {
  white: [],
  yellow: [],
  cyan: ['aqua'],
  green: ['lime'],
  magenta: ['fuchsia'],
  red: [],
  blue: [],
  black: [],
});

function unreadable(text: string, why: string): StudioswingError {
  return new StudioswingError(
    'invalid-option',
    `"${text}" is not a colour: ${why}.`,
    "Write #bf00bf, 191,0,191, 0.75,0,0.75, 75%,0%,75% or 75%-magenta; or Y'CbCr codes with --from, such as 84,184,198 or 54h,B8h,C6h.",
  );
}

/** `0.75` or `75%`. */
function share(text: string): Ratio | undefined {
  const [, digits, percent] = /^(-?(?:\d{1,9}\.?\d{0,20}|\.\d{1,20}))(%?)$/.exec(text) ?? [];
  return digits ? divide(decimal(digits), ratio(percent ? 100 : 1)) : undefined;
}

function namedBar(text: string): Ratio[] | undefined {
  const [, level, word = ''] = /^(?:([\d.]+%)[\s-]*)?([a-z]+)$/i.exec(text) ?? [];
  const name = barNames.find(word) ?? (level && /^gr[ae]y$/i.test(word) ? 'white' : undefined);
  const amplitude = level ? share(level) : one;
  return name && amplitude && barColours[barNames.names.indexOf(name)].map((on) => multiply(amplitude, ratio(on)));
}

function hexadecimal(text: string): Ratio[] | undefined {
  const [, long, short = ''] = /^(?:(?:#|0x)?([\da-f]{6})|#([\da-f]{3}))$/i.exec(text) ?? [];
  return (long ?? short.replace(/./g, '$&$&')).match(/../g)?.map((pair) => ratio(parseInt(pair, 16), 255));
}

function fromCodes(text: string, parts: readonly string[], options: ColourOptions): Ratio[] {
  const isNotation = parts.some((part) => /[dh]$/i.test(part));
  // The notation means the same at every depth, so the greatest can hold any of it.
  const depth = isNotation ? 16 : (options.depth ?? 8);
  const codes = parts.map((part) => {
    const code = isNotation
      ? parseCode(/[dh]$/i.test(part) ? part : `${part}d`, depth)
      : Number(/^\d+$/.exec(part)?.[0]);
    if (code !== undefined && code < 2 ** depth) return ratio(code);
    throw unreadable(text, `${part} is not a code${isNotation ? '' : ` of ${depth} bits (--depth sets them)`}`);
  });
  const colour =
    options.from === undefined ? undefined : namedColour(colourNames.parse(options.from, '--from'), Infinity);
  const usualRange = colour?.range ?? (colour || isNotation ? 'limited' : 'full');
  const space: CodeSpace = {
    matrix: colour && parts.length === 3 ? colour.matrix : 'rgb',
    range: rangeNames.parse(options.fromRange ?? usualRange, '--from-range'),
    depth,
  };
  return applyMap(decodeMap(space), codes.length === 1 ? [codes[0], codes[0], codes[0]] : codes);
}

/** Exact R'G'B', with black at 0 and white at 1. One number alone is a grey. */
export function parseColour(written: string, options: ColourOptions): Ratio[] {
  const text = written.trim();
  const whole = namedBar(text) ?? hexadecimal(text);
  if (whole && options.from !== undefined) throw unreadable(text, "--from is for Y'CbCr codes, and this is R'G'B'");
  if (whole) return whole;

  const parts = text.replace(/^rgb\(\s*(.*?)\s*\)$/i, '$1').split(/\s*[,;]\s*|\s+/);
  if (parts.length !== 1 && parts.length !== 3) throw unreadable(text, 'it needs three numbers, or one for a grey');
  const shares = parts.flatMap((part) => share(part) ?? []);
  if (options.from !== undefined || shares.length < parts.length || !/[.%]/.test(text))
    return fromCodes(text, parts, options);
  return shares.length === 1 ? [shares[0], shares[0], shares[0]] : shares;
}
