import type { CodeSpace } from '../colour/code-map.js';
import type { IntegerMatrix, IntegerRow } from './integer-matrix.js';

function signalNames({ matrix }: CodeSpace): string[] {
  return matrix === 'rgb' ? ['r', 'g', 'b'] : ['y', 'cb', 'cr'];
}

function standardOf({ matrix }: CodeSpace): string {
  return matrix.replace(/^bt601-.*/, 'bt601');
}

/** `limited-range rgb to limited-range bt601, 8-bit samples` */
export function describeIntegerMatrix({ from, to }: IntegerMatrix): string {
  return `${from.range}-range ${standardOf(from)} to ${to.range}-range ${standardOf(to)}, ${to.depth}-bit samples`;
}

function identifier({ from, to }: IntegerMatrix): string {
  return `${standardOf(from)}_to_${standardOf(to)}`;
}

function heading(matrix: IntegerMatrix): string[] {
  const peak = Math.max(...matrix.rows.map(({ peakError }) => peakError));
  return [
    `// ${describeIntegerMatrix(matrix)}.`,
    `// Coefficients over 2^${matrix.coefficientBits}, by ITU-R BT.601 Annex 2: within ${peak.toPrecision(2)} of a code before rounding.`,
  ];
}

/** All that does not depend on the input: the zeros, the offset, and the half that rounds. */
function constantOf({ inputZeros, coefficientBits }: IntegerMatrix, { coefficients, offset }: IntegerRow): number {
  return coefficients.reduce((sum, k, j) => sum - k * inputZeros[j], (offset + 0.5) * 2 ** coefficientBits);
}

/** The bits that the sums need, with their sign. */
function sumBits(matrix: IntegerMatrix): number {
  const sizes = matrix.rows.map((row) =>
    row.coefficients.reduce((sum, k) => sum + Math.abs(k) * 2 ** matrix.from.depth, Math.abs(constantOf(matrix, row))),
  );
  return Math.max(...sizes, 2 ** (matrix.to.depth + matrix.coefficientBits)).toString(2).length + 1;
}

function sumOf(matrix: IntegerMatrix, row: IntegerRow, inputs: string[], literal: (size: number) => string): string {
  return [...row.coefficients, constantOf(matrix, row)]
    .flatMap((k, j) => (k === 0 ? [] : [k < 0 ? '-' : '+', literal(Math.abs(k)), ...(j < 3 ? ['*', inputs[j]] : [])]))
    .join(' ')
    .replace(/^\+ /, '')
    .replace(/^- /, '-');
}

/** One C99 function, with no dependence on how a compiler shifts negative numbers. */
export function cSource(matrix: IntegerMatrix): string {
  const { from, to, rows, clip, coefficientBits: m } = matrix;
  const [name, inputs] = [identifier(matrix), signalNames(from)];
  const sum = sumBits(matrix) <= 32 ? 'int32_t' : 'int64_t';
  const sample = to.depth > 8 ? 'uint16_t' : 'uint8_t';
  return [
    ...heading(matrix),
    '#include <stdint.h>',
    '',
    `static inline ${sample} ${name}_code(${sum} sum) {`,
    `  const ${sum} code = sum < 0 ? 0 : sum >> ${m};`,
    `  return (${sample})(code < ${clip.min} ? ${clip.min} : code > ${clip.max} ? ${clip.max} : code);`,
    '}',
    '',
    `static inline void ${name}(const ${sample} in[3], ${sample} out[3]) {`,
    `  const ${sum} ${inputs.map((input, j) => `${input} = in[${j}]`).join(', ')};`,
    ...rows.map(
      (row, i) => `  out[${i}] = ${name}_code(${sumOf(matrix, row, inputs, String)}); // ${signalNames(to)[i]}`,
    ),
    '}',
  ].join('\n');
}

/** One combinational Verilog-2001 module. */
export function verilogSource(matrix: IntegerMatrix): string {
  const { from, to, rows, clip, coefficientBits: m } = matrix;
  const [inputs, outputs, bits] = [signalNames(from), signalNames(to), sumBits(matrix)];
  const [sample, sum] = [`[${to.depth - 1}:0]`, `signed [${bits - 1}:0]`];
  const literal = (size: number): string => `${bits}'sd${size}`;
  const [least, most] = [clip.min, clip.max].map((code) => `${to.depth}'d${code}`);
  return [
    ...heading(matrix),
    `module ${identifier(matrix)} (`,
    `  input  wire ${sample} ${inputs.map((input) => `${input}_in`).join(', ')},`,
    `  output wire ${sample} ${outputs.map((output) => `${output}_out`).join(', ')}`,
    ');',
    ...inputs.map((input) => `  wire ${sum} ${input} = {${bits - from.depth}'d0, ${input}_in};`),
    '',
    `  function ${sample} clip(input ${sum} code);`,
    `    clip = code < ${literal(clip.min)} ? ${least} : code > ${literal(clip.max)} ? ${most} : code${sample};`,
    '  endfunction',
    '',
    ...rows.map((row, i) => `  assign ${outputs[i]}_out = clip((${sumOf(matrix, row, inputs, literal)}) >>> ${m});`),
    'endmodule',
  ].join('\n');
}
