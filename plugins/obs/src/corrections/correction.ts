import { type Range, StudioswingError } from '@studioswing/core';
import {
  type AffineMap,
  type CodeSpace,
  colourNames,
  composeMaps,
  decodeMap,
  encodeMap,
  lightChange,
  lumaWeights,
  namedColour,
  rangeNames,
  toNumber,
} from '@studioswing/core/internal';

/** What went wrong on the way to R'G'B', and what light that R'G'B' stands for. Names may be in any host's spelling. */
export interface CorrectionOptions {
  /** The colour whose matrix made the Y'CbCr, or `rgb` if the picture never was Y'CbCr. The default is `bt709`. */
  readonly encodedAs?: string;
  /** The colour whose matrix was used to read it. The default is `bt709`. */
  readonly decodedAs?: string;
  /** The range that the codes were in. The default is `limited`, or `full` with `jpeg`. */
  readonly encodedRange?: string;
  /** The range that they were taken to be in. The default is `limited`, or `full` with `jpeg`. */
  readonly decodedRange?: string;
  /** The primaries and display curve that the picture was made for. The default is the same as `to`. */
  readonly from?: string;
  /** The primaries and display curve that it is to be shown with. The default is `bt709`. */
  readonly to?: string;
}

/** A change to R'G'B' in 0..1: first the wrong decode is undone, then the light is converted. */
export interface Correction {
  /** What it does, in words. Empty if it does nothing. */
  readonly purposes: readonly string[];
  readonly redecode: AffineMap;
  readonly light: ReturnType<typeof lightChange>;
}

/** Only the matrix is read from the colour, and both BT.601 systems have the same. */
const anyHeight = 576;

function codeSpace(side: 'encoded' | 'decoded', colour: string, range: string | undefined): CodeSpace {
  const named =
    colour.toLowerCase() === 'rgb'
      ? ({ matrix: 'rgb', range: undefined } as const)
      : namedColour(colourNames.parse(colour, `--${side}-as`), anyHeight);
  const usualRange: Range = named.range ?? 'limited';
  return {
    matrix: named.matrix,
    range: range === undefined ? usualRange : rangeNames.parse(range, `--${side}-range`),
    depth: 8,
  };
}

function codeSpaces(options: CorrectionOptions): [encoded: CodeSpace, decoded: CodeSpace] {
  const usual = [options.encodedAs, options.decodedAs].some((name) => name?.toLowerCase() === 'rgb') ? 'rgb' : 'bt709';
  const encoded = codeSpace('encoded', options.encodedAs ?? usual, options.encodedRange);
  const decoded = codeSpace('decoded', options.decodedAs ?? usual, options.decodedRange);
  if ((encoded.matrix === 'rgb') === (decoded.matrix === 'rgb')) return [encoded, decoded];
  throw new StudioswingError(
    'invalid-option',
    '--encoded-as and --decoded-as: only one of them is rgb.',
    "Use rgb for both if the picture never was Y'CbCr, and for neither if it was.",
  );
}

function lightOf(spelling: string, option: string): ReturnType<typeof namedColour> {
  const name = colourNames.parse(spelling, option);
  if (name !== 'bt601') return namedColour(name, anyHeight);
  throw new StudioswingError(
    'invalid-option',
    `${option}: the two BT.601 systems have different primaries, and there is no picture to tell them by.`,
    'Use bt601-625 for PAL and SECAM, or bt601-525 for NTSC.',
  );
}

export function planCorrection(options: CorrectionOptions): Correction {
  const [encoded, decoded] = codeSpaces(options);
  const { to = 'bt709', from = to } = options;
  const target = lightOf(to, '--to');
  const light = lightChange(lightOf(from, '--from'), target);
  const nameOf = ({ matrix }: CodeSpace): string => matrix.replace(/-\d+$/, '');
  const purposes = [
    lumaWeights[encoded.matrix] !== lumaWeights[decoded.matrix] && `undo ${nameOf(encoded)} read as ${nameOf(decoded)}`,
    encoded.range !== decoded.range && `undo ${encoded.range} range read as ${decoded.range}`,
    light && `convert ${colourNames.find(from)} to ${colourNames.find(to)}`,
  ].filter((purpose) => typeof purpose === 'string');
  return { purposes, redecode: composeMaps(decodeMap(encoded), encodeMap(decoded)), light };
}

/** Each row of a map as three weights and an offset. */
export function rowsOf({ weights, offsets }: Pick<AffineMap, 'weights'> & Partial<AffineMap>): number[][] {
  return weights.map((row, index) => [...row.map(toNumber), offsets ? toNumber(offsets[index]) : 0]);
}
