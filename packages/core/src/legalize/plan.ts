import { type CodeSpace, decodeMap } from '../colour/code-map.js';
import { type CodeLimits, codeLevels } from '../colour/levels.js';
import { describeGuess, guessColour } from '../format/guess.js';
import { pixelFormats } from '../format/pixel-formats.js';
import type { VideoFormat } from '../format/video-format.js';
import { toNumber } from '../maths/ratio.js';
import { overrideTags, type SourceOptions } from '../plan/conversion.js';
import type { Resampling } from '../plan/plan.js';
import { resampler } from '../plan/planner.js';
import { type Limits, limitsInCodes, limitsNames } from './limits.js';

/** The options of `studioswing legalize`. */
export interface LegalizeOptions extends SourceOptions {
  /** `nominal` (the default) or `r103`. */
  readonly limits?: string;
}

/** The R'G'B' cube as Y'CbCr sees it, on the scale of Y' codes. Every number is a single-precision float. */
export interface Gamut extends CodeLimits {
  /** How far outside the cube the rounding of Y', Cb and Cr can leave a colour that was inside it. */
  readonly tolerance: number;
  /** The code of zero chroma. */
  readonly neutral: number;
  /** What one code of chroma adds to R' - Y', G' - Y' and B' - Y'. */
  readonly redPerCr: number;
  readonly greenPerCb: number;
  readonly greenPerCr: number;
  readonly bluePerCb: number;
}

/** A legalisation as plain data. */
export interface LegalizePlan {
  /** Of the input, and of the output. */
  readonly format: VideoFormat;
  readonly limits: Limits;
  /** The codes that Y' is clipped to; or R', G' and B', where the picture is stored so. @internal */
  readonly clip: CodeLimits;
  /** Absent for grey and R'G'B' pictures, which need only the clip. @internal */
  readonly chroma?: { readonly gamut: Gamut; readonly upsampling: Resampling };
  /** What was guessed, as sentences. */
  readonly notes: readonly string[];
}

function gamutOf(space: CodeSpace, limits: Limits): Gamut {
  const { luma, chroma } = codeLevels(space.range, space.depth);
  const weights = decodeMap(space).weights.map((row) => row.map((weight) => toNumber(weight) * luma.span));
  const roundingErrors = weights.map((row) => row.reduce((sum, weight) => sum + Math.abs(weight) / 2, 0));
  const { min, max } = limitsInCodes(limits, space.range, space.depth);
  const [[, , redPerCr], [, greenPerCb, greenPerCr], [, bluePerCb]] = weights.map((row) => row.map(Math.fround));
  return {
    min: Math.fround(min),
    max: Math.fround(max),
    // Rounded up to 1/32 of a code, which also covers the error of single precision at 16 bits.
    tolerance: Math.ceil(32 * Math.max(...roundingErrors) + 0.5) / 32,
    neutral: chroma.zero,
    redPerCr,
    greenPerCb,
    greenPerCr,
    bluePerCb,
  };
}

/** Plans what `studioswing legalize` would do to a format: overrides first, then guesses for what is still absent. */
export function planLegalize(tagged: VideoFormat, options: LegalizeOptions = {}): LegalizePlan {
  const limits = limitsNames.parse(options.limits ?? 'nominal', '--limits');
  const { format, guesses } = guessColour(overrideTags(tagged, options));
  const { family, depth } = pixelFormats[format.pixelFormat];
  const space = { matrix: format.matrix, range: format.range, depth } as CodeSpace;
  const { min, max } = limitsInCodes(limits, space.range, depth);
  const codes = codeLevels(space.range, depth).limits;
  const plan = {
    format,
    limits,
    clip: { min: Math.max(min, codes.min), max: Math.min(max, codes.max) },
    notes: guesses.map((guess) => `input: ${describeGuess(guess)}`),
  };
  if (family !== 'ycbcr') return plan;
  const upsampling = resampler(format, format, 'bilinear')(1, 0);
  return { ...plan, chroma: { gamut: gamutOf(space, limits), upsampling } };
}
