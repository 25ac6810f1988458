import {
  type Frame,
  frameBytes,
  type Plan,
  planConversion,
  runReference,
  type VideoFormat,
  videoFormat,
} from '@studioswing/core';
import { conformanceCases } from '@studioswing/fixtures';
import type { CorrectionOptions } from '../corrections/correction.js';
import { obsMatrix } from '../fixes/words.js';
import { rgbFrame } from './pictures.js';

/** A picture to correct, what the exact reference says that it should become, and the pixels that can. */
export interface Trial {
  readonly input: Frame;
  readonly expected: Frame;
  readonly counts: (pixel: number) => boolean;
}

const side = 96;

/** Every grey, then colours spread evenly through the cube by a low-discrepancy sequence. */
const colours = rgbFrame(
  side,
  side,
  new Uint8Array(3 * side * side).map((_, at) => {
    const pixel = Math.floor(at / 3);
    return pixel < 256 ? pixel : 256 * ((pixel * [0.8191725134, 0.6710436067, 0.5497004779][at % 3]) % 1);
  }),
);

function convert(frame: Frame, options: Parameters<typeof planConversion>[1]): Frame {
  return runReference(planConversion(frame.format, { preserve: 'signal', ...options }), frame);
}

function unclipped(input: Frame, expected: Frame): Trial {
  const bytes = frameBytes(input);
  const counts = (pixel: number) => bytes.subarray(3 * pixel, 3 * pixel + 3).every((code) => code > 0 && code < 255);
  return { input, expected, counts };
}

/** Encodes a picture, and decodes it both wrongly and rightly. */
export function wrongDecode(options: CorrectionOptions, picture = colours): Trial {
  const { encodedAs = 'bt709', decodedAs = 'bt709', encodedRange = 'limited', decodedRange = 'limited' } = options;
  const colourOf = (name: string) => (name === 'rgb' ? undefined : name);
  const pixFmt = encodedAs === 'rgb' ? 'rgb24' : 'yuv444p';
  const encoded = convert(picture, { pixFmt, to: colourOf(encodedAs), range: encodedRange });
  const decode = (from: string, fromRange: string) =>
    convert(encoded, { from: colourOf(from), fromRange, pixFmt: 'rgb24', range: 'full' });
  return unclipped(decode(decodedAs, decodedRange), decode(encodedAs, encodedRange));
}

export function otherDisplay({ from, to }: CorrectionOptions, picture = colours): Trial {
  const { width, height } = picture.format;
  const format = videoFormat({ width, height, pixelFormat: 'rgb24', colour: from, range: 'full' });
  return { input: picture, expected: convert({ ...picture, format }, { to, preserve: 'light' }), counts: () => true };
}

export function trialOf(options: CorrectionOptions): Trial {
  return options.from ? otherDisplay(options) : wrongDecode(options);
}

/** The same trial, away from the edge of the gamut. BT.1886 is infinitely steep there, which no LUT can follow. */
export function inside(trial: Trial): Trial {
  const bytes = frameBytes(trial.expected);
  return { ...trial, counts: (pixel) => Math.min(...bytes.subarray(3 * pixel, 3 * pixel + 3)) >= 32 };
}

/** What a case of the common suite changes between its two formats, if that is something that R'G'B' can show. */
function correctionOf({ from, to, steps }: Plan): CorrectionOptions | undefined {
  const nameOf = ({ transfer, primaries }: VideoFormat) => (transfer === 'srgb' ? transfer : primaries);
  if (steps.some(({ kind }) => kind === 'light')) return { from: nameOf(from), to: nameOf(to) };
  const [encodedAs, decodedAs] = [from, to].map(({ matrix }) => obsMatrix(matrix) ?? 'rgb');
  if ((encodedAs === 'rgb') !== (decodedAs === 'rgb')) return undefined;
  if (encodedAs === decodedAs && from.range === to.range) return undefined;
  return { encodedAs, decodedAs, encodedRange: from.range, decodedRange: to.range };
}

/**
 * The common conformance cases, as a host that sees only R'G'B' meets them: the input is decoded as if it were already
 * in the target's coding, and the correction must bring it to the true decode. Cases that only repack are left out.
 */
export function conformanceTrials(): { name: string; correction: CorrectionOptions; trial: () => Trial }[] {
  return conformanceCases().flatMap(({ name, input, plan }) => {
    const correction = correctionOf(plan);
    if (!correction || /^(reads|writes) /.test(name)) return [];
    const decode = ({ matrix, range }: VideoFormat) =>
      convert({ ...input, format: { ...input.format, matrix, range } }, { pixFmt: 'rgb24', range: 'full' });
    const trial = () =>
      correction.from ? otherDisplay(correction, decode(plan.from)) : unclipped(decode(plan.to), decode(plan.from));
    return [{ name, correction, trial }];
  });
}
