// Whether the samples fit the range that they are shown in. Footage need not reach black or white, and may overshoot
// them, so this speaks only where the ends of the histogram show the other range's marks.
import { codeLevels, type Range, type VideoFormat } from '@studioswing/core';
import { nominalCodes } from '@studioswing/engine/internal';
import type { Finding } from '../findings/finding.js';

/** The share of all samples at each 8-bit code. */
class Shares {
  readonly #shares = new Float64Array(256);

  constructor(counts: Float64Array) {
    const total = counts.reduce((sum, count) => sum + count);
    counts.forEach((count, code) => (this.#shares[Math.floor((256 * code) / counts.length)] += count / total));
  }

  /** The codes from `a` to `b`, which may come in either order. */
  #span(a: number, b: number): Float64Array {
    return this.#shares.subarray(Math.max(0, Math.min(a, b)), Math.max(a, b) + 1);
  }

  between(a: number, b: number): number {
    return this.#span(a, b).reduce((sum, share) => sum + share, 0);
  }

  codesUsed(a: number, b: number): number {
    return this.#span(a, b).filter((share) => share > 0).length;
  }

  /** The code at which `share` of the samples have been passed, coming in from one end. */
  reach({ last, inward }: End, share: number): number {
    let code = last;
    for (let passed = this.#shares[code]; passed < share; passed += this.#shares[code]) code += inward;
    return code;
  }
}

/** One end of the scale: the code of black or white, the last code of all, and the way to grey. */
interface End {
  readonly code: number;
  readonly last: number;
  readonly inward: 1 | -1;
}

const { zero: black, span } = codeLevels('limited', 8).luma;

/** Where full colours lie in limited range. Graphics and bars have these even when they have no black or white. */
const chromaEnds: readonly End[] = [
  { code: nominalCodes('limited', 8, true).min, last: 0, inward: 1 },
  { code: nominalCodes('limited', 8, true).max, last: 255, inward: -1 },
];

/** The ends of limited range, or of a picture that has been squeezed into it `passes` times. */
function endsAfter(passes: number): End[] {
  const squeeze = (code: number, times: number): number =>
    times === 0 ? code : squeeze(Math.round(black + (code * span) / 255), times - 1);
  return [
    { code: squeeze(0, passes), last: 0, inward: 1 },
    { code: squeeze(255, passes), last: 255, inward: -1 },
  ];
}

/** A share so small that overshoot and an encoder's ringing can account for it. */
const trace = 0.003;

const around = (shares: Shares, { code }: End): number => shares.between(code - 1, code + 1);
const outermost = (shares: Shares, { last, inward }: End): number => shares.between(last, last + 4 * inward);
const beyond = (shares: Shares, { code, last, inward }: End): number => shares.between(last, code - 4 * inward);

/** Borders, graphics and clipped light all heap samples up on black or on white. */
function isHeaped(shares: Shares, end: End): boolean {
  const justInside = shares.between(end.code + 3 * end.inward, end.code + 8 * end.inward);
  return around(shares, end) >= Math.max(2 * trace, justInside, 2 * beyond(shares, end));
}

function stopsAt(shares: Shares, end: End, slack: number): boolean {
  return Math.abs(shares.reach(end, trace) - end.code) <= slack;
}

function isCompressed(shares: Shares, chroma: Shares | undefined, decodedAs: Range): boolean {
  const ends = endsAfter(decodedAs === 'full' ? 1 : 2);
  // Plenty of sound limited-range footage lies between 30 and 218, so there both ends must be marked, and sharply.
  if (decodedAs === 'limited') return ends.every((end) => isHeaped(shares, end) || stopsAt(shares, end, 1));
  const isKeptIn = (end: End): boolean => isHeaped(shares, end) || beyond(shares, end) < trace;
  const isMarked =
    ends.some((end) => isHeaped(shares, end)) ||
    chromaEnds.every((end) => chroma && isHeaped(chroma, end)) ||
    ends.every((end) => stopsAt(shares, end, 4));
  return isMarked && ends.every(isKeptIn);
}

function isExpanded(shares: Shares, chroma: Shares | undefined): boolean {
  const [low, high] = endsAfter(1);
  if ([low, high].some((end) => isHeaped(shares, end) || 2 * around(shares, end) > beyond(shares, end) + trace)) {
    return false;
  }
  const atEnds = [low, high].map((end) => outermost(shares, end));
  if (Math.min(...atEnds) >= trace / 3) return true;
  // Too much saturation also puts chroma on the last codes, but leaves luma where it was.
  if (Math.max(...atEnds) > 0 && chromaEnds.every((end) => chroma && outermost(chroma, end) >= 2 * trace)) return true;
  // Cameras do record up to the top code, but none fills every code down to zero.
  return shares.between(0, 0) >= trace && shares.codesUsed(0, low.code) > 0.75 * low.code;
}

/** `format` is as a viewer takes it, and the counts are the histograms of its luma and of its chroma. */
export function judgeRange(
  format: VideoFormat,
  counts: Float64Array,
  chromaCounts?: Float64Array,
): Finding<'range-compressed' | 'range-expanded'>[] {
  const shares = new Shares(counts);
  const chroma = chromaCounts && new Shares(chromaCounts);
  const decodedAs = format.range as Range;
  const [darkest, brightest] = endsAfter(1).map((end) => shares.reach(end, trace / 3));
  const evidence = { decodedAs, black: darkest, white: brightest, passes: 1, clipped: false };
  const found = `The samples run from ${darkest} to ${brightest}${counts.length > 256 ? ' in 8-bit terms' : ''}`;

  if (decodedAs === 'limited' && isExpanded(shares, chroma)) {
    const message = `${found}, as full range does, but are shown as limited range: shadows are crushed and highlights clipped, though the file still holds them.`;
    const repair = { format, steps: [{ kind: 'retag', tags: { range: 'full' } }] } as const;
    return [{ code: 'range-expanded', severity: 'warning', message, evidence, repair }];
  }
  if (!isCompressed(shares, chroma, decodedAs)) return [];
  const cause =
    decodedAs === 'full'
      ? 'as limited range does, but are shown as full range'
      : 'as limited range does when it is taken for full range and squeezed again';
  const message = `${found}, ${cause}: black is grey, and white is dim.`;
  const step =
    decodedAs === 'full'
      ? ({ kind: 'retag', tags: { range: 'limited' } } as const)
      : ({ kind: 'convert', from: format, to: { ...format, range: 'full' }, preserve: 'signal' } as const);
  return [{ code: 'range-compressed', severity: 'warning', message, evidence, repair: { format, steps: [step] } }];
}
