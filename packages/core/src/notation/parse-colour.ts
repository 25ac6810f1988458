import { applyMap, type CodeSpace, decodeMap } from '../colour/code-map.js';
import { colourNames, namedColour, rangeNames } from '../colour/named-colours.js';
import { StudioswingError } from '../error.js';
import { decimal, divide, multiply, one, type Ratio, ratio, toNumber } from '../maths/ratio.js';
import { vocabulary } from '../names.js';
import { barColours } from '../signals/parts.js';
import { checkDepth } from '../whole-numbers.js';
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

/** No three codes of Y'CbCr decode to more than 2.3 times white, so a greater number was meant as a code. */
const greatestShare = 3;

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

/** Three 8-bit codes. */
function hexadecimal(text: string, { fromRange = 'full' }: ColourOptions): Ratio[] | undefined {
  const [, long, short = ''] = /^(?:(?:#|0x)?([\da-f]{6})|#([\da-f]{3}))$/i.exec(text) ?? [];
  const codes = (long ?? short.replace(/./g, '$&$&')).match(/../g)?.map((pair) => ratio(parseInt(pair, 16)));
  const range = rangeNames.parse(fromRange, '--from-range');
  return codes && applyMap(decodeMap({ matrix: 'rgb', range, depth: 8 }), codes);
}

function fromCodes(text: string, parts: readonly string[], options: ColourOptions): Ratio[] {
  const isNotation = parts.some((part) => /[dh]$/i.test(part));
  const colour =
    options.from === undefined ? undefined : namedColour(colourNames.parse(options.from, '--from'), Infinity);
  const usualRange = colour?.range ?? (colour || isNotation ? 'limited' : 'full');
  const range = rangeNames.parse(options.fromRange ?? usualRange, '--from-range');
  // In limited range the notation means the same at every depth, so the greatest can hold any of it.
  const anyDepth = isNotation && range === 'limited';
  const depth = anyDepth ? 16 : (options.depth ?? 8);
  checkDepth(depth);
  const codes = parts.map((part) => {
    const code = isNotation
      ? parseCode(/[dh]$/i.test(part) ? part : `${part}d`, depth)
      : Number(/^\d+$/.exec(part)?.[0]);
    if (code !== undefined && code < 2 ** depth) return ratio(code);
    throw unreadable(text, `${part} is not a code${anyDepth ? '' : ` of ${depth} bits (--depth sets them)`}`);
  });
  const space: CodeSpace = { matrix: colour && parts.length === 3 ? colour.matrix : 'rgb', range, depth };
  return applyMap(decodeMap(space), codes.length === 1 ? [codes[0], codes[0], codes[0]] : codes);
}

/** Exact R'G'B', with black at 0 and white at 1. One number alone is a grey. */
export function parseColour(written: string, options: ColourOptions): Ratio[] {
  const text = written.trim();
  const whole = namedBar(text) ?? hexadecimal(text, options);
  if (whole && options.from !== undefined) throw unreadable(text, "--from is for Y'CbCr codes, and this is R'G'B'");
  if (whole) return whole;
  if (/^[a-z]+$/i.test(text) && parseCode(text, 8) === undefined) {
    throw unreadable(text, `the names are ${barNames.names.join(', ')}, and greys such as 50%-grey`);
  }

  const parts = text.replace(/^rgb\(\s*(.*?)\s*\)$/i, '$1').split(/\s*[,;]\s*|\s+/);
  if (parts.length !== 1 && parts.length !== 3) throw unreadable(text, 'it needs three numbers, or one for a grey');
  const shares = parts.flatMap((part) => share(part) ?? []);
  if (options.from !== undefined || shares.length < parts.length || !/[.%]/.test(text)) {
    return fromCodes(text, parts, options);
  }
  const stray = shares.findIndex((value) => Math.abs(toNumber(value)) > greatestShare);
  if (stray >= 0) throw unreadable(text, `${parts[stray]} is too much for a share of white, and codes are all whole`);
  return shares.length === 1 ? [shares[0], shares[0], shares[0]] : shares;
}
