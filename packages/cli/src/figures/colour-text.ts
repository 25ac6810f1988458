import { type ColourDescription, formatCode } from '@studioswing/core';
import { columns } from '../frame/index.js';
import { short, table } from './numbers.js';

type Coded = ColourDescription['coded'][number];

function hex(codes: readonly number[]): string {
  return `#${codes.map((code) => code.toString(16).padStart(2, '0')).join('')}`;
}

function signalText({ rgb, luma, differences, yuv, yiq, ydbdr, hue, saturation }: ColourDescription): string {
  const values = (each: readonly number[]): string => each.map((value) => short(value, 4)).join(', ');
  const outside = rgb.some((value) => value < 0 || value > 1) ? "  (outside R'G'B')" : '';
  return columns([
    ["R', G', B'", values(rgb) + outside],
    ["Y' (BT.601)", short(luma, 4)],
    ["R'-Y', G'-Y', B'-Y'", values(differences)],
    ['YUV (PAL)', values(yuv)],
    ['YIQ (NTSC)', values(yiq)],
    ['YDbDr (SECAM)', values(ydbdr)],
    ['Hue, saturation', `${hue === undefined ? 'none' : `${short(hue, 1)}°`}, ${short(saturation, 4)}`],
  ]);
}

function codeTable({ coded }: ColourDescription): string {
  const rows = coded
    .filter(({ depth }) => depth === 8)
    .map(({ matrix, range }) => coded.filter((each) => each.matrix === matrix && each.range === range));
  const label = ({ matrix, range }: Coded): string => `${matrix === 'rgb' ? "R'G'B'" : matrix} ${range}`;
  return table(
    [
      ['Codes', ...rows[0].map(({ depth }) => `${depth} bits`)],
      ...rows.map((row) => [label(row[0]), ...row.map(({ codes }) => codes.join(','))]),
    ],
    Infinity,
  );
}

function studioTable({ coded }: ColourDescription): string {
  const at = (matrix: string, depth: number): Coded =>
    coded.filter((each) => each.matrix === matrix && each.range === 'limited' && each.depth === depth)[0];
  const rows = ['bt601', 'bt709'].map((matrix) => [
    `${matrix} limited`,
    ...([10, 16] as const).map((base) =>
      at(matrix, 10)
        .codes.map((code) => formatCode(code, 10, base))
        .join(' '),
    ),
    ...[8, 10].map((depth) => at(matrix, depth).viaDigitalRgb?.join(',') ?? ''),
  ]);
  return table([['Studio', "10 bits, in BT.601's notation", '', "From digital R'G'B'", ''], ...rows], Infinity);
}

/** One fault at a time: each wrong matrix in limited range, then each wrong range. */
function wrongDecodeTable({ wrongDecodes }: ColourDescription): string {
  const rows = wrongDecodes.flatMap(({ encodedAs: made, decodedAs: read, shown }) => {
    const seen = [shown.join(','), hex(shown)];
    if (made.range === 'limited' && read.range === 'limited') return [[made.matrix, read.matrix, ...seen]];
    const rangeAlone = made.matrix === 'bt709' && read.matrix === 'bt709';
    return rangeAlone ? [[`bt709 ${made.range}`, `bt709 ${read.range}`, ...seen]] : [];
  });
  rows.sort(([a], [b]) => Number(a.includes(' ')) - Number(b.includes(' ')));
  return table([['Encoded as', 'Decoded as', "Shown as R'G'B'", ''], ...rows], Infinity);
}

export function colourText(colour: ColourDescription): string {
  return [signalText, codeTable, studioTable, wrongDecodeTable].map((part) => part(colour)).join('\n\n');
}
