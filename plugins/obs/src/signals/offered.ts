import { type Signal, signals } from '@studioswing/core';
import { card } from '@studioswing/measure';
import { applyMap, decodeMap, paintWhite, type Primitive, ratio, toNumber } from '@studioswing/core/internal';

export const allSignals: readonly Signal[] = [card, ...signals];

/** A signal whose whole point is its Y'CbCr words cannot be drawn in OBS, whose sources are 8-bit R'G'B'. */
export const drawableSignals = allSignals.filter(({ native }) => native !== 'only');

/** The R'G'B' of every colour that a primitive names, with black at 0 and white at 1. */
function coloursOf(primitive: Primitive): number[][] {
  const decode = decodeMap({ matrix: 'bt601-625', range: 'limited', depth: 8 });
  const decoded = (codes: readonly number[]): number[] =>
    applyMap(
      decode,
      codes.map((code) => ratio(code)),
    ).map(toNumber);
  if (primitive.kind === 'samples') {
    const [luma, cb, cr] = primitive.codes;
    const distinct = new Map(
      cb.map((_, index) => [luma[2 * index], cb[index], cr[index]]).map((codes) => [String(codes), codes]),
    );
    return [...distinct.values()].map(decoded);
  }
  const paints = 'paint' in primitive ? [primitive.paint] : [primitive.from, primitive.to];
  return paints.map((paint) => ('rgb' in paint ? paint.rgb.map((part) => part / paintWhite) : decoded(paint.codes)));
}

/** Rounding to 8-bit Y'CbCr moves a legal colour by up to this much. */
const roundingError = 0.008;

/** What 8-bit R'G'B' does to a signal, in a sentence, or undefined if it carries all of it. */
export function rgbLimitation({ name, native, shapes }: Signal): string | undefined {
  // The card says in its pixels that it was made in R'G'B', and its diagnosis allows for that.
  if (name === card.name) return undefined;
  if (native === 'only') return "8-bit RGB cannot carry it: it is a pattern of Y'CbCr words.";
  const isClipped = shapes.some((primitive) =>
    coloursOf(primitive)
      .flat()
      .some((level) => level < -roundingError || level > 1 + roundingError),
  );
  return isClipped
    ? '8-bit RGB cannot carry all of it: wherever red, green or blue goes below black or above white, it is clipped.'
    : undefined;
}

/** BT.801's signals have numbers for names, so their aliases go with them. */
export function signalLabel({ name, aliases, systems }: Signal): string {
  return systems ? `${name} (${aliases[0]})` : name;
}
