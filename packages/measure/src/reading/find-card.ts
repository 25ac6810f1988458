import type { CardIdentity } from '../card/identity.js';
import { greySteps, inset, markCentres, type Point } from '../card/layout.js';
import { type CardView, lumaIn, readIdentity, viewCard } from './card-view.js';
import { findMarks, type Mark, markNear } from './marks.js';
import { holds, type Picture } from './picture.js';
import {
  diagonalPlacement,
  orientations,
  type Placement,
  placementThrough,
  placePoint,
  sidePlacements,
  suits,
} from './placement.js';
import { share } from './statistics.js';

/** A card that has been found. One too small or too damaged to say what it is has no identity. */
export interface FoundCard {
  readonly placement: Placement;
  readonly identity: CardIdentity | undefined;
  /** The centres, on the card, of the marks that can be seen. */
  readonly corners: readonly Point[];
  /** The width of a mark in pixels, and the luma between its light and its dark. */
  readonly markSize: number;
  readonly threshold: number;
}

/** Mid-grey lies between light and dark after every ordinary fault. The others are for a card that is dim or pale. */
const thresholds = [0.5, 0.3, 0.72, 0.14];

function isAt(mark: Mark, [x, y]: Point): boolean {
  return Math.abs(mark.centre[0] - x) < mark.diameter[0] / 6 && Math.abs(mark.centre[1] - y) < mark.diameter[1] / 6;
}

/** Fits a placement to all the marks that lie on it, and reads the card there. */
function settle(picture: Picture, guess: Placement, marks: readonly Mark[], threshold: number): FoundCard {
  const matched = markCentres.flatMap((corner) => {
    const mark = marks.find((each) => isAt(each, placePoint(guess, corner)));
    return mark ? [{ corner, mark }] : [];
  });
  const corners = matched.map(({ corner }) => corner);
  const centres = matched.map(({ mark }) => mark.centre);
  const placement = matched.length > 2 ? placementThrough(corners, centres) : guess;
  const identity = readIdentity(viewCard(picture, placement, corners));
  return { placement, identity, corners, markSize: matched[0].mark.diameter[0], threshold };
}

/** Four bull's-eyes could be anything. A card has a grey scale between them. */
function hasGreyScale(picture: Picture, { placement }: FoundCard): boolean {
  const levels = greySteps.map((step) => lumaIn({ picture, placement }, inset(step, 2))).filter(Number.isFinite);
  const rises = levels.slice(1).map((level, index) => level - levels[index]);
  return share(rises, (rise) => rise > 0.02) >= 0.5 && share(rises, (rise) => rise < -0.03) < 0.2;
}

/** Trying every scale for each pair of marks is slow, so it is done only among a few. */
const mostMarksForSides = 6;

function cardAmong(picture: Picture, marks: readonly Mark[], threshold: number): FoundCard | undefined {
  const pairs = marks.flatMap((a, index) => marks.slice(index + 1).map((b) => [a, b] as const));
  const tryAt = (placement: Placement): FoundCard => settle(picture, placement, marks, threshold);
  let nameless: FoundCard | undefined;
  for (const [a, b] of pairs) {
    const placement = diagonalPlacement(a, b);
    if (!suits(placement, a) || !suits(placement, b) || placement.scale.some((scale) => scale === 0)) continue;
    for (const card of orientations(placement).map(tryAt)) {
      if (card.identity) return card;
      if (!nameless && card.corners.length > 2 && hasGreyScale(picture, card)) nameless = card;
    }
  }
  if (nameless || marks.length > mostMarksForSides) return nameless;
  for (const placements of pairs.flatMap(([a, b]) => sidePlacements(a, b))) {
    const readable = placements.map(tryAt).filter(({ identity }) => identity);
    if (readable.length > 0) return readable[Math.floor(readable.length / 2)];
  }
  return undefined;
}

/** Searches a whole picture. Of several cards, the largest is taken. */
export function findCard(picture: Picture): FoundCard | undefined {
  for (const threshold of thresholds) {
    const card = cardAmong(picture, findMarks(picture.channels[0], threshold), threshold);
    if (card) return card;
  }
  return undefined;
}

/** The card in a later picture, if it is still in its place. This looks at a few hundred samples. */
export function followCard(
  picture: Picture,
  { placement, corners, markSize, threshold }: FoundCard,
): CardView | undefined {
  const stayed = corners.filter((corner) => {
    const [x, y] = placePoint(placement, corner);
    const mark = holds(picture, { x, y, width: 1, height: 1 })
      ? markNear(picture.channels[0], [x, y], markSize, threshold)
      : undefined;
    return mark && Math.hypot(mark.centre[0] - x, mark.centre[1] - y) < Math.max(1, markSize / 24);
  });
  return stayed.length >= 2 ? viewCard(picture, placement, stayed) : undefined;
}
