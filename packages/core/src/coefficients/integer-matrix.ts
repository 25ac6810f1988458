import { applyMap, codeMap, type CodeSpace } from '../colour/code-map.js';
import { type CodeLimits, codeLevels } from '../colour/levels.js';
import { colourNames, isJpeg, namedColour, rangeNames } from '../colour/named-colours.js';
import type { Matrix } from '../colour/tags.js';
import { StudioswingError } from '../error.js';
import { ratio, toNumber } from '../maths/ratio.js';
import { vocabulary } from '../names.js';
import { checkDepth, checkWhole } from '../whole-numbers.js';
import { type OptimisedRow, optimiseRow } from './optimise.js';

/** The options of `studioswing coefficients`. */
export interface CoefficientOptions {
  /** m: the coefficients are whole numbers over 2^m. */
  readonly coefficientBits: number;
  /** The input's matrix: `rgb` (the default), a colour such as `bt709`, `fcc` or `smpte240m`. */
  readonly from?: string;
  /** The output's matrix. The default is `bt601` from R'G'B', and otherwise `rgb`. */
  readonly to?: string;
  /** Both are limited by default, for R'G'B' too, as in BT.601 §2.5.4. `jpeg` makes them full. */
  readonly fromRange?: string;
  readonly range?: string;
  /** n: the bits in a sample. The default is 8. */
  readonly depth?: number;
  /** L and H: the input codes over which the error is least. The default is the nominal range. */
  readonly signalRange?: CodeLimits;
}

/** One output of an integer matrix. */
export interface IntegerRow extends OptimisedRow {
  /** Added after the division, in codes. */
  readonly offset: number;
}

/** `output[i] = clip(int(sum of coefficients[j] * (input[j] - inputZeros[j]) / 2^m) + offset)`, with halves going up. */
export interface IntegerMatrix {
  readonly from: CodeSpace;
  readonly to: CodeSpace;
  readonly coefficientBits: number;
  readonly inputZeros: readonly number[];
  /** Y', Cb, Cr or R', G', B'. */
  readonly rows: readonly IntegerRow[];
  readonly clip: CodeLimits;
}

export const coefficientBitLimits = { min: 1, max: 24 } as const;

/** The optimal integer form of the map between two spaces of one depth. */
export function integerMatrix(from: CodeSpace, to: CodeSpace, bits: number, signalRange?: CodeLimits): IntegerMatrix {
  checkWhole('--coefficient-bits', bits, coefficientBitLimits);
  const map = codeMap(from, to);
  const { luma, chroma } = codeLevels(from.range, from.depth);
  const isChroma = [false, from.matrix !== 'rgb', from.matrix !== 'rgb'];
  // Within one range black maps to black through the weights alone, and BT.601 takes nothing off R'G'B'.
  const inputZeros = isChroma.map((signed) => (signed ? chroma.zero : from.range === to.range ? 0 : luma.zero));
  const reach = Math.floor(chroma.span / 2);
  const inputs = isChroma.map((signed, j) => {
    const nominal = signed
      ? { min: chroma.zero - reach, max: chroma.zero + reach }
      : { min: luma.zero, max: luma.zero + luma.span };
    const { min, max } = signalRange ?? nominal;
    return { min: min - inputZeros[j], max: max - inputZeros[j] };
  });
  const offsets = applyMap(
    map,
    inputZeros.map((zero) => ratio(zero)),
  );
  const rows = map.weights.map((row, i) => ({ ...optimiseRow(row, bits, inputs), offset: toNumber(offsets[i]) }));
  return { from, to, coefficientBits: bits, inputZeros, rows, clip: codeLevels(to.range, to.depth).limits };
}

const otherMatrices = vocabulary('matrix', { rgb: ['gbr'], fcc: [], smpte240m: ['240m'] });

function matrixNamed(spelling: string, option: string): Matrix {
  const colour = colourNames.find(spelling);
  // Both BT.601 systems have the one matrix, so any height will do.
  const matrix = colour ? namedColour(colour, Infinity).matrix : otherMatrices.find(spelling);
  if (matrix) return matrix;
  const remedy = `Choose from ${[...otherMatrices.names, ...colourNames.names].join(', ')}.`;
  throw new StudioswingError('invalid-option', `${option}: "${spelling}" is not a known matrix.`, remedy);
}

/** Derives integer coefficients by the method of BT.601 Annex 2. With the defaults they are those of its Table 2. */
export function integerCoefficients(options: CoefficientOptions): IntegerMatrix {
  const { from = 'rgb', depth = 8, signalRange } = options;
  const source = matrixNamed(from, '--from');
  const { to = source === 'rgb' ? 'bt601' : 'rgb' } = options;
  const usualRange = [from, to].some(isJpeg) ? 'full' : 'limited';
  checkDepth(depth);
  if (signalRange) {
    checkWhole('The low end of --signal-range', signalRange.min, { min: 0, max: 2 ** depth - 2 });
    checkWhole('The high end of --signal-range', signalRange.max, { min: signalRange.min + 1, max: 2 ** depth - 1 });
  }
  return integerMatrix(
    { matrix: source, range: rangeNames.parse(options.fromRange ?? usualRange, '--from-range'), depth },
    { matrix: matrixNamed(to, '--to'), range: rangeNames.parse(options.range ?? usualRange, '--range'), depth },
    options.coefficientBits,
    signalRange,
  );
}
