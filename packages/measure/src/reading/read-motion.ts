import { decodeCounter } from '../card/counter.js';
import { counterCells, fieldColours, fieldTarget, inset, lamps } from '../card/layout.js';
import { type CardView, isLit } from './card-view.js';
import { type Field, holds, levelIn } from './picture.js';
import { placeBox } from './placement.js';
import { ycbcrOf } from './signal-colour.js';

/** The frame's number. It is read in one field, because the two may come from different frames. */
export function readFrameNumber(view: CardView): number | undefined {
  const cells = counterCells.map((cell) => isLit(view, cell, 0));
  return cells.every((lit) => lit !== undefined) ? decodeCounter(cells) : undefined;
}

function litLamp(view: CardView, field: Field): number | undefined {
  const states = lamps.map((lamp) => isLit(view, lamp, field));
  const lit = states.indexOf(true);
  return lit >= 0 && states.every((state, index) => index === lit || state === false) ? lit : undefined;
}

/** How long after the top field the bottom field was taken, in half frames. Undefined if the two are blended. */
export function readFieldDelay(view: CardView): number | undefined {
  const [top, bottom] = [litLamp(view, 0), litLamp(view, 1)];
  if (top === undefined || bottom === undefined) return undefined;
  return ((bottom - top + 1.5 * lamps.length) % lamps.length) - lamps.length / 2;
}

/** The part of one field's chroma that came from the other: 0 if they are apart, and 1/2 if they are alike. */
export function readFieldMixing({ picture, placement }: CardView): number | undefined {
  const box = placeBox(placement, inset(fieldTarget, 2, 0.75));
  if (!holds(picture, box)) return undefined;
  const [top, bottom] = fieldColours.map((colour) => ycbcrOf(colour, picture.matrix));
  const [, cb, cr] = picture.channels.map((channel) => levelIn(channel, box, 0).mean - levelIn(channel, box, 1).mean);
  return Math.max(0, 1 - Math.hypot(cb, cr) / Math.hypot(top[1] - bottom[1], top[2] - bottom[2])) / 2;
}
