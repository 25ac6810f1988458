import { colourNames, isJpeg, namedColour, rangeNames } from '../colour/named-colours.js';
import { isHdr } from '../colour/tags.js';
import { describeGuess, type Guess, guessColour, guessStandardByHeight } from '../format/guess.js';
import { isSubsampled, pixelFormatNames, pixelFormats } from '../format/pixel-formats.js';
import { scanNames, type Siting, sitingNames, sitingOffsets } from '../format/siting.js';
import { type VideoFormat, videoFormat } from '../format/video-format.js';
import { checkDynamicRange } from './light-change.js';
import type { Plan } from './plan.js';
import { plan, type PlanOptions } from './planner.js';

/** What the input really is, whatever its tags say. Names may be in any host's spelling. */
export interface SourceOptions {
  readonly from?: string;
  readonly fromRange?: string;
  readonly fromSiting?: string;
  readonly fromScan?: string;
}

/** What the output is to be. What is not named stays as it was. */
export interface TargetOptions {
  readonly to?: string;
  readonly range?: string;
  readonly pixFmt?: string;
  readonly siting?: string;
}

/** The options of `studioswing convert`. */
export interface ConvertOptions extends SourceOptions, TargetOptions, PlanOptions {}

/** A plan, and what was assumed to make it. */
export interface Conversion extends Plan {
  readonly guesses: readonly Guess[];
  /** The guesses, and anything else that a user should be told, as sentences. */
  readonly notes: readonly string[];
}

function withColour(format: VideoFormat, spelling: string | undefined, option: string): VideoFormat {
  if (spelling === undefined) return format;
  const name = colourNames.parse(spelling, option);
  const colour = { ...namedColour(name, format.height) };
  if (name === 'bt2020' && isHdr(format)) return videoFormat({ ...format, ...colour, transfer: format.transfer });
  if (name === 'bt2020' && pixelFormats[format.pixelFormat].depth > 10) colour.transfer = 'bt2020-12';
  checkDynamicRange(format, colour);
  return videoFormat({ ...format, ...colour });
}

/** Applies the `--from*` options to a format. */
export function overrideTags(tagged: VideoFormat, options: SourceOptions): VideoFormat {
  const { from, fromRange, fromSiting, fromScan } = options;
  return {
    ...withColour(tagged, from, '--from'),
    ...(isJpeg(from) && tagged.siting === 'unknown' && { siting: 'center' }),
    ...(fromRange !== undefined && { range: rangeNames.parse(fromRange, '--from-range') }),
    ...(fromSiting !== undefined && { siting: sitingNames.parse(fromSiting, '--from-siting') }),
    ...(fromScan !== undefined && { scan: scanNames.parse(fromScan, '--from-scan') }),
  };
}

/** Chroma stays where it was along an axis that was subsampled already. Along any other it goes to `fresh`. */
function keptSiting({ siting, pixelFormat }: VideoFormat, fresh: Siting): Siting {
  const [across, down] = pixelFormats[pixelFormat].subsampling.map(
    (factor, axis) => sitingOffsets[factor > 1 && siting !== 'unknown' ? siting : fresh][axis],
  );
  return (
    sitingNames.names.find((name) => sitingOffsets[name][0] === across && sitingOffsets[name][1] === down) ?? fresh
  );
}

function targetFormat(source: VideoFormat, options: TargetOptions): { format: VideoFormat; guesses: Guess[] } {
  const pixelFormat = pixelFormatNames.parse(options.pixFmt ?? source.pixelFormat, '--pix-fmt');
  const [before, after] = [pixelFormats[source.pixelFormat], pixelFormats[pixelFormat]];
  const sited =
    options.siting === undefined
      ? keptSiting(source, isJpeg(options.to) ? 'center' : 'left')
      : sitingNames.parse(options.siting, '--siting');
  const crossesFamilies = (before.family === 'rgb') !== (after.family === 'rgb');
  const usualRange = after.family === 'ycbcr' ? 'limited' : 'full';
  const repacked = videoFormat({
    ...source,
    pixelFormat,
    range: crossesFamilies ? usualRange : source.range,
    siting: isSubsampled(after) ? sited : 'unknown',
  });
  const format = {
    ...withColour(repacked, options.to, '--to'),
    ...(options.range !== undefined && { range: rangeNames.parse(options.range, '--range') }),
  };
  if (format.matrix !== 'unknown') return { format, guesses: [] };

  const [matrix, reason] =
    format.primaries === 'bt2020'
      ? (['bt2020', 'it goes with the primaries'] as const)
      : guessStandardByHeight(format.height);
  return { format: { ...format, matrix }, guesses: [{ tag: 'matrix', value: matrix, reason }] };
}

function halfBandNotes({ from, to, chromaFilter }: Plan): string[] {
  const centred = [from, to].some(
    ({ siting, pixelFormat }) =>
      siting !== 'unknown' && sitingOffsets[siting][0] !== 0 && pixelFormats[pixelFormat].subsampling[0] > 1,
  );
  return chromaFilter === 'bt601' && centred
    ? ['the bt601 filter is for chroma sited left, as BT.601 has it; centred chroma is filtered as bilinear']
    : [];
}

/** Plans what `studioswing convert` would do to a format: overrides first, then guesses for what is still absent. */
export function planConversion(tagged: VideoFormat, options: ConvertOptions = {}): Conversion {
  const source = guessColour(overrideTags(tagged, options));
  const target = targetFormat(source.format, options);
  const planned = plan(source.format, target.format, options);
  const notes = [
    ...source.guesses.map((guess) => `input: ${describeGuess(guess)}`),
    ...target.guesses.map((guess) => `output: ${describeGuess(guess)}`),
    ...halfBandNotes(planned),
  ];
  return { ...planned, guesses: [...source.guesses, ...target.guesses], notes };
}
