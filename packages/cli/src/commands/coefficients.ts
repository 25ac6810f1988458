import { type CodeLimits, integerCoefficients, type IntegerMatrix } from '@studioswing/core';
import {
  coefficientBitLimits,
  cSource,
  describeIntegerMatrix,
  rangeNames,
  sampleDepthLimits,
  verilogSource,
  vocabulary,
} from '@studioswing/core/internal';
import { table } from '../figures/numbers.js';
import { choice, command, custom, integer, jsonOption, repeated, text, usageError } from '../frame/index.js';

const formats = vocabulary('format', { table: ['text'], c: [], verilog: ['v'] });

/** The lengths of BT.601 Table 2. */
const usualLengths = [8, 9, 10, 11, 12, 13, 14, 15, 16];

function parseSignalRange(typed: string, option: string): CodeLimits {
  const [min, max] = /^(\d+)(?:[-,:]|\.\.)(\d+)$/.exec(typed)?.slice(1).map(Number) ?? [];
  if (max > min) return { min, max };
  throw usageError(`${option} cannot be "${typed}".`, 'Give the lowest code and the highest, such as 16-235.');
}

function coefficientTable(matrices: readonly IntegerMatrix[]): string {
  const [first] = matrices;
  const [inputs, outputs] = [first.from, first.to].map(({ matrix }) =>
    matrix === 'rgb' ? ["R'", "G'", "B'"] : ["Y'", 'Cb', 'Cr'],
  );
  const headings = inputs.map((name, j) =>
    first.inputZeros[j] === 0 ? `${name} ` : `${name}-${first.inputZeros[j]} `,
  );
  const rows = matrices.flatMap(({ coefficientBits, rows }) =>
    rows.map(({ coefficients, nearest, offset, rmsError, peakError }, i) => [
      i === 0 ? `${coefficientBits}` : '',
      outputs[i],
      ...coefficients.map((k, j) => `${k}${k === nearest[j] ? ' ' : '*'}`),
      `${offset}`,
      ...[rmsError, peakError].map((error) => error.toFixed(5)),
    ]),
  );
  return [
    `From ${describeIntegerMatrix(first)}.`,
    table([['m', 'Out', ...headings, 'Offset', 'RMS error', 'Peak error'], ...rows], 2),
    'Each output is the sum of the products over 2^m, rounded half up, plus the offset.\n' +
      'Errors are in codes, before rounding. * marks a coefficient that is not the nearest integer.',
  ].join('\n\n');
}

export default command({
  summary: 'Derive optimal integer matrix coefficients, as a table, JSON, C or Verilog',
  description: `
The method is that of BT.601 Annex 2, and the defaults give its Table 2. A matrix is rgb, bt601, bt709, bt2020, jpeg, fcc or smpte240m. "studioswing convert --coefficient-bits" runs the same arithmetic on pictures.`,
  options: {
    coefficientBits: repeated(
      integer('M', 'Coefficients are whole numbers over 2^M (default: 8 to 16)', coefficientBitLimits),
    ),
    from: text('MATRIX', "The input's matrix (default: rgb)"),
    to: text('MATRIX', "The output's matrix (default: bt601 from rgb, and otherwise rgb)"),
    fromRange: choice('R', "The input's range (default: limited, for R'G'B' too)", rangeNames),
    range: choice('R', "The output's range (default: limited)", rangeNames),
    depth: integer('BITS', 'Bits a sample (default: 8)', sampleDepthLimits),
    signalRange: custom('L-H', 'The input codes to optimise over (default: the nominal range)', parseSignalRange),
    format: choice('FORM', 'table (default), c or verilog', formats),
    ...jsonOption,
  },
  examples: [
    ['coefficients', 'BT.601 Table 2'],
    ['coefficients --to bt709 --coefficient-bits 12 --depth 10 --format verilog', 'An HD encoder, as a module'],
    ['coefficients --from bt601 --range full --coefficient-bits 8 --format c', "A decoder to full-range R'G'B'"],
  ],
  run({ options, print, printJson }) {
    const { json, format = 'table' } = options;
    if (json && options.format) throw usageError('--json and --format both choose the output.', 'Leave one out.');
    const lengths = options.coefficientBits.length > 0 ? options.coefficientBits : usualLengths;
    const matrices = lengths.map((coefficientBits) => integerCoefficients({ ...options, coefficientBits }));
    if (json) return printJson({ version: 1, matrices });
    if (format === 'table') return print(coefficientTable(matrices));
    if (matrices.length > 1) {
      throw usageError(`--format ${format} is for one length of coefficient.`, 'Name it, as in --coefficient-bits 12.');
    }
    return print((format === 'c' ? cSource : verilogSource)(matrices[0]));
  },
});
