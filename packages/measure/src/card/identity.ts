import { type ColourTags, type Scan, type Size, tagsFromH273 } from '@studioswing/core';
import type { FormatVariable } from '@studioswing/core/internal';

/** What a card says of itself, in its pixels: the format in which it was made. */
export interface CardIdentity extends Size, ColourTags {
  readonly version: number;
  readonly depth: number;
  readonly scan: Scan;
  /** Whether chroma had fewer samples than luma, across and down. */
  readonly subsampled: readonly [across: boolean, down: boolean];
  /** One pixel's width over its height, to a thousandth. */
  readonly pixelAspect: number;
  /** To a thousandth. */
  readonly framesPerSecond: number;
}

export const cardVersion = 1;

const signature = 0b1011_0010;

/** One bit of a constant, or of something about the format. */
export interface IdentityBit {
  readonly of: FormatVariable | 'version' | 'signature';
  readonly bit: number;
}

const bitsOf = (of: IdentityBit['of'], count: number, lowest = 0): IdentityBit[] =>
  Array.from({ length: count }, (_, index) => ({ of, bit: lowest + count - 1 - index }));

/**
 * The bits in the order of their cells. Every version keeps its number first and the signature last, so that an old
 * reader can tell a card that is too new for it.
 */
export const identityBits: readonly IdentityBit[] = [
  ...bitsOf('version', 4),
  ...bitsOf('width', 15),
  ...bitsOf('height', 15),
  ...bitsOf('rate', 18),
  ...bitsOf('sampleAspect', 13),
  ...bitsOf('scan', 2),
  // Depths are even.
  ...bitsOf('depth', 4, 1),
  ...bitsOf('matrix', 4),
  ...bitsOf('fullRange', 1),
  ...bitsOf('primaries', 5),
  ...bitsOf('transfer', 5),
  // Of 1, 2 and 4 pixels to a chroma sample, only 1 is odd.
  ...bitsOf('chromaAcross', 1),
  ...bitsOf('chromaDown', 1),
  ...bitsOf('signature', 8),
];

export const identityConstants = { version: cardVersion, signature } as const;

const scans = ['progressive', 'tff', 'bff'] as const;

/** What the bits say, or undefined if no card would say that. Of a later version, only the number can be trusted. */
export function decodeIdentity(bits: readonly boolean[]): CardIdentity | undefined {
  const value = (name: IdentityBit['of']): number =>
    identityBits.reduce((total, { of, bit }, index) => (of === name && bits[index] ? total + 2 ** bit : total), 0);
  const identity: CardIdentity = {
    version: value('version'),
    width: value('width'),
    height: value('height'),
    depth: value('depth'),
    ...tagsFromH273({
      matrix: value('matrix'),
      primaries: value('primaries'),
      transfer: value('transfer'),
      fullRange: value('fullRange') === 1,
    }),
    scan: scans.at(value('scan')) ?? 'progressive',
    subsampled: [value('chromaAcross') === 0, value('chromaDown') === 0],
    pixelAspect: value('sampleAspect') / 1000,
    framesPerSecond: value('rate') / 1000,
  };
  const { version, width, height, depth, framesPerSecond, pixelAspect } = identity;
  const sound = width * height * framesPerSecond * pixelAspect > 0 && depth >= 8 && depth <= 16;
  return value('signature') === signature && (version === cardVersion ? sound : version > 0) ? identity : undefined;
}
