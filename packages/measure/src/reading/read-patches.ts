import type { Box } from '@studioswing/core/internal';
import { cellsOf, colourPatches, greySteps, gutter, inset, type Patch, shades } from '../card/layout.js';
import type { CardView } from './card-view.js';
import { holds, levelIn, type Picture } from './picture.js';
import { placeBox } from './placement.js';
import type { Triple } from './signal-colour.js';

/** Every flat area whose colour is measured. */
export const patches: readonly Patch[] = [...colourPatches, ...greySteps];

/** The mean Y', Cb and Cr in a box of pixels. */
export function colourIn({ channels: [luma, cb, cr] }: Picture, box: Box): Triple {
  return [levelIn(luma, box).mean, levelIn(cb, box).mean, levelIn(cr, box).mean];
}

/** The greatest difference in any one component. */
export function difference(a: Triple, b: Triple): number {
  return Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]));
}

/** The quarters of a patch differ by no more than this after heavy compression. */
const unevenness = 0.05;

function readPatch({ picture, placement, background }: CardView, patch: Patch): Triple | undefined {
  const inner = placeBox(placement, inset(patch, patch.width * 0.27, patch.height * 0.27));
  if (!holds(picture, inner)) return undefined;
  const colour = colourIn(picture, inner);
  if (cellsOf(inner, 2, 2).some((quarter) => difference(colourIn(picture, quarter), colour) > unevenness)) {
    return undefined;
  }

  // Something flat that covers a patch covers a gutter too. But a fault can crush the darkest greys into the gutter.
  const crushed = Math.max(...patch.colour) < shades.background && background < shades.dark;
  const covered = [patch.y - gutter, patch.y + patch.height].some((y) => {
    const strip = placeBox(placement, inset({ ...patch, y, height: gutter }, patch.width * 0.27, gutter * 0.35));
    const beside = colourIn(picture, strip);
    return Math.abs(beside[0] - background) > 0.3 || (difference(beside, colour) < 0.012 && !crushed);
  });
  return covered ? undefined : colour;
}

/** Y', Cb and Cr of each patch, unless it is hidden. */
export function readPatches(view: CardView): (Triple | undefined)[] {
  return patches.map((patch) => readPatch(view, patch));
}
