import { bt601ForHeight, namedColour } from '../colour/named-colours.js';
import { isHdr, type Matrix, type Primaries, type Range, type Transfer } from '../colour/tags.js';
import { isSubsampled, pixelFormats } from './pixel-formats.js';
import type { Siting } from './siting.js';
import type { VideoFormat } from './video-format.js';

/** A value put in place of an absent tag, and why. */
export interface Guess {
  readonly tag: 'matrix' | 'range' | 'primaries' | 'transfer' | 'siting';
  readonly value: string;
  /** Reads on from "because". */
  readonly reason: string;
}

type Reasoned<Value> = readonly [value: Value, reason: string];

const tallestSdPicture = 576;

const standards = ['bt601-625', 'bt601-525', 'bt709', 'bt2020'] as const;

function asStandard(name: string): (typeof standards)[number] | undefined {
  return standards.find((standard) => standard === name);
}

/** What players assume: BT.601 for standard definition, and BT.709 above it. */
export function guessStandardByHeight(height: number): Reasoned<Matrix & Primaries> {
  return height > tallestSdPicture
    ? ['bt709', `the picture is taller than ${tallestSdPicture} lines`]
    : [bt601ForHeight(height), `the picture is no taller than ${tallestSdPicture} lines`];
}

function guessMatrix(format: VideoFormat): Reasoned<Matrix> {
  if (isHdr(format)) return ['bt2020', 'HDR video uses it'];
  const standard = asStandard(format.primaries);
  return standard ? [standard, 'it goes with the primaries'] : guessStandardByHeight(format.height);
}

function guessRange({ pixelFormat }: VideoFormat): Reasoned<Range> {
  const { family } = pixelFormats[pixelFormat];
  if (family === 'ycbcr') return ['limited', "Y'CbCr video nearly always is"];
  return ['full', `${family === 'rgb' ? "R'G'B'" : 'grey'} pictures nearly always are`];
}

function guessPrimaries(format: VideoFormat): Reasoned<Primaries> {
  if (format.matrix === 'rgb') return ['bt709', "untagged R'G'B' is taken as sRGB"];
  const standard = asStandard(format.matrix);
  return standard ? [standard, 'they go with the matrix'] : guessStandardByHeight(format.height);
}

function guessTransfer({ matrix, primaries, height }: VideoFormat): Reasoned<Transfer> {
  if (matrix === 'rgb') return ['srgb', "untagged R'G'B' is taken as sRGB"];
  return [namedColour(asStandard(primaries) ?? 'bt709', height).transfer, 'it goes with the primaries'];
}

function guessSiting(): Reasoned<Siting> {
  return ['left', 'BT.601, MPEG-2 and H.264 put chroma there'];
}

/** Fills in every absent colour tag, and the siting of subsampled chroma, as players would. */
export function guessColour(tagged: VideoFormat): { format: VideoFormat; guesses: Guess[] } {
  const guessers = {
    matrix: guessMatrix,
    range: guessRange,
    primaries: guessPrimaries,
    transfer: guessTransfer,
    ...(isSubsampled(pixelFormats[tagged.pixelFormat]) && { siting: guessSiting }),
  };
  let format = tagged;
  const guesses: Guess[] = [];
  for (const [name, guess] of Object.entries(guessers)) {
    const tag = name as Guess['tag'];
    if (format[tag] !== 'unknown') continue;
    const [value, reason] = guess(format);
    format = { ...format, [tag]: value };
    guesses.push({ tag, value, reason });
  }
  return { format, guesses };
}

/** `guessed range limited, because ...` */
export function describeGuess({ tag, value, reason }: Guess): string {
  return `guessed ${tag} ${value}, because ${reason}`;
}
