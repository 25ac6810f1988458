import { applyMap, codeMap, type CodeSpace, encodeMap } from '../colour/code-map.js';
import { codeLevels } from '../colour/levels.js';
import { encodingMatrix } from '../colour/matrices.js';
import type { Range } from '../colour/tags.js';
import { dot } from '../maths/matrix.js';
import { type Ratio, ratio, roundHalfUp, subtract, toNumber } from '../maths/ratio.js';
import { analogueWeights, type DifferenceWeights } from './analogue-weights.js';
import { type ColourOptions, parseColour } from './parse-colour.js';

const matrices = { rgb: 'rgb', bt601: 'bt601-625', bt709: 'bt709', bt2020: 'bt2020' } as const;
const lumaMatrices = ['bt601', 'bt709', 'bt2020'] as const;
const ranges = ['limited', 'full'] as const;
const depths = [8, 10, 12, 16] as const;

/** A matrix and a range. */
export interface NamedCoding {
  readonly matrix: keyof typeof matrices;
  readonly range: Range;
}

/** A colour's three codes in one matrix, range and depth. */
export interface CodedColour extends NamedCoding {
  readonly depth: number;
  readonly codes: readonly number[];
  /** For limited-range Y'CbCr: the codes when R'G'B' is quantised first (BT.601 §2.5.4, BT.1847 item 3.5). */
  readonly viaDigitalRgb?: readonly number[];
}

/** What a viewer sees when 8-bit Y'CbCr is made one way and read another. */
export interface WrongDecode {
  readonly encodedAs: NamedCoding;
  readonly decodedAs: NamedCoding;
  /** Full-range 8-bit R'G'B'. */
  readonly shown: readonly number[];
}

/** One colour in every notation. */
export interface ColourDescription {
  /** R'G'B' with black at 0 and white at 1. Y'CbCr codes can give values beyond them. */
  readonly rgb: readonly number[];
  /** BT.601's luma, and R', G' and B' less that luma. These and the analogue signals are in units of white. */
  readonly luma: number;
  readonly differences: readonly number[];
  readonly yuv: readonly number[];
  readonly yiq: readonly number[];
  readonly ydbdr: readonly number[];
  /** Degrees from U towards V, as on a composite vectorscope. A grey has none. */
  readonly hue?: number;
  /** The distance from grey in U and V. */
  readonly saturation: number;
  readonly coded: readonly CodedColour[];
  readonly wrongDecodes: readonly WrongDecode[];
}

function spaceOf({ matrix, range }: NamedCoding, depth = 8): CodeSpace {
  return { matrix: matrices[matrix], range, depth };
}

function quantise(values: readonly Ratio[], { range, depth }: CodeSpace): number[] {
  const { min, max } = codeLevels(range, depth).limits;
  return values.map((value) => Math.max(min, Math.min(Number(roundHalfUp(value)), max)));
}

function encode(rgb: readonly Ratio[], space: CodeSpace): number[] {
  return quantise(applyMap(encodeMap(space), rgb), space);
}

/** Rounds to the codes of one space, reads those as another's, and rounds again in a third. */
function recode(rgb: readonly Ratio[], written: CodeSpace, read: CodeSpace, to: CodeSpace): number[] {
  const codes = encode(rgb, written).map((code) => ratio(code));
  return quantise(applyMap(codeMap(read, to), codes), to);
}

function codedColours(rgb: readonly Ratio[]): CodedColour[] {
  return (['rgb', ...lumaMatrices] as const).flatMap((matrix) =>
    ranges.flatMap((range) =>
      depths.map((depth) => {
        const [space, digital] = [spaceOf({ matrix, range }, depth), spaceOf({ matrix: 'rgb', range }, depth)];
        const hasPath = matrix !== 'rgb' && range === 'limited';
        const codes = encode(rgb, space);
        return { matrix, range, depth, codes, ...(hasPath && { viaDigitalRgb: recode(rgb, digital, digital, space) }) };
      }),
    ),
  );
}

function wrongDecodes(rgb: readonly Ratio[]): WrongDecode[] {
  const codings = ranges.flatMap((range) => lumaMatrices.map((matrix) => ({ matrix, range })));
  const screen = spaceOf({ matrix: 'rgb', range: 'full' });
  return codings.flatMap((encodedAs) =>
    codings
      .filter((decodedAs) => decodedAs !== encodedAs)
      .map((decodedAs) => ({
        encodedAs,
        decodedAs,
        shown: recode(rgb, spaceOf(encodedAs), spaceOf(decodedAs), screen),
      })),
  );
}

/**
 * One colour in every notation, and what each wrong decode makes of it. R'G'B' is the same throughout: primaries do not
 * come into it. `value` is as `studioswing colour` takes it: `#bf00bf`, `191,0,191`, `0.75,0,0.75` or `75% magenta`.
 */
export function describeColour(value: string, options: ColourOptions = {}): ColourDescription {
  const rgb = parseColour(value, options);
  const exactLuma = dot(encodingMatrix(matrices.bt601)[0], rgb);
  const luma = toNumber(exactLuma);
  const differences = rgb.map((primary) => toNumber(subtract(primary, exactLuma)));
  const weigh = ({ blue, red }: DifferenceWeights): number => blue * differences[2] + red * differences[0];
  const { u, v, i, q, db, dr } = analogueWeights;
  const saturation = Math.hypot(weigh(u), weigh(v));
  return {
    rgb: rgb.map(toNumber),
    luma,
    differences,
    yuv: [luma, weigh(u), weigh(v)],
    yiq: [luma, weigh(i), weigh(q)],
    ydbdr: [luma, weigh(db), weigh(dr)],
    ...(saturation > 0 && { hue: ((Math.atan2(weigh(v), weigh(u)) * 180) / Math.PI + 360) % 360 }),
    saturation,
    coded: codedColours(rgb),
    wrongDecodes: wrongDecodes(rgb),
  };
}
