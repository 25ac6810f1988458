import type { CardIdentity } from '../card/identity.js';
import { greySteps, inset, markCentres, type Point } from '../card/layout.js';
import type { Orientation } from '../findings/evidence.js';
import { type CardView, lumaIn, readIdentity, viewCard } from './card-view.js';
import { findMarks, type Mark, markNear } from './marks.js';
import { followedBy, swapAxes, transposed, transposition } from './orientation.js';
import { holds, type Picture } from './picture.js';
import {
  diagonalPlacement,
  type Placement,
  placementThrough,
  placePoint,
  reflections,
  sidePlacements,
  suits,
} from './placement.js';
import { share } from './statistics.js';

/** A card that has been found. One too small or too damaged to say what it is has no identity. */
export interface FoundCard {
  /** A card on its side is placed, and read, in the picture transposed. */
  readonly isSideways: boolean;
  readonly placement: Placement;
  readonly identity: CardIdentity | undefined;
  /** The centres, on the card, of the marks that can be seen. */
  readonly corners: readonly Point[];
  /** The width of a mark in pixels, and the luma between its light and its dark. */
  readonly markSize: number;
  readonly threshold: number;
}

/** A picture, and the marks that one threshold finds in it. */
interface Search extends Pick<FoundCard, 'isSideways' | 'threshold'> {
  readonly picture: Picture;
  readonly marks: readonly Mark[];
}

/** Mid-grey lies between light and dark after every ordinary fault. The others are for a card that is dim or pale. */
const thresholds = [0.5, 0.3, 0.72, 0.14];

function isAt(mark: Mark, [x, y]: Point): boolean {
  return Math.abs(mark.centre[0] - x) < mark.diameter[0] / 6 && Math.abs(mark.centre[1] - y) < mark.diameter[1] / 6;
}

/** Fits a placement to all the marks that lie on it, and reads the card there. */
function settle({ picture, marks, threshold, isSideways }: Search, guess: Placement): FoundCard {
  const matched = markCentres.flatMap((corner) => {
    const mark = marks.find((each) => isAt(each, placePoint(guess, corner)));
    return mark ? [{ corner, mark }] : [];
  });
  const corners = matched.map(({ corner }) => corner);
  const centres = matched.map(({ mark }) => mark.centre);
  const placement = matched.length > 2 ? placementThrough(corners, centres) : guess;
  const identity = readIdentity(viewCard(picture, placement, corners));
  return { isSideways, placement, identity, corners, markSize: matched[0].mark.diameter[0], threshold };
}

/** Four bull's-eyes could be anything. A card has a grey scale between them. */
function hasGreyScale(picture: Picture, { placement }: FoundCard): boolean {
  const levels = greySteps.map((step) => lumaIn({ picture, placement }, inset(step, 2))).filter(Number.isFinite);
  const rises = levels.slice(1).map((level, index) => level - levels[index]);
  return share(rises, (rise) => rise > 0.02) >= 0.5 && share(rises, (rise) => rise < -0.03) < 0.2;
}

/** Trying every scale for each pair of marks is slow, so it is done only among a few. */
const mostMarksForSides = 6;

function pairsOf(marks: readonly Mark[]): (readonly [Mark, Mark])[] {
  return marks.flatMap((a, index) => marks.slice(index + 1).map((b) => [a, b] as const));
}

function byOppositeMarks(search: Search): FoundCard | undefined {
  let nameless: FoundCard | undefined;
  for (const [a, b] of pairsOf(search.marks)) {
    const placement = diagonalPlacement(a, b);
    if (!suits(placement, a) || !suits(placement, b) || placement.scale.some((scale) => scale === 0)) continue;
    for (const card of reflections(placement).map((guess) => settle(search, guess))) {
      if (card.identity) return card;
      if (!nameless && card.corners.length > 2 && hasGreyScale(search.picture, card)) nameless = card;
    }
  }
  return nameless;
}

function byOneSide(search: Search): FoundCard | undefined {
  if (search.marks.length > mostMarksForSides) return undefined;
  for (const placements of pairsOf(search.marks).flatMap(([a, b]) => sidePlacements(a, b))) {
    const readable = placements.map((guess) => settle(search, guess)).filter(({ identity }) => identity);
    if (readable.length > 0) return readable[Math.floor(readable.length / 2)];
  }
  return undefined;
}

function sideways({ picture, marks, threshold }: Search): Search {
  const swapped = marks.map(({ centre, diameter }) => ({ centre: swapAxes(centre), diameter: swapAxes(diameter) }));
  return { picture: transposed(picture), marks: swapped, threshold, isSideways: true };
}

/** Searches a whole picture, for a card any way round. Of several cards, the largest is taken. */
export function findCard(picture: Picture): FoundCard | undefined {
  for (const threshold of thresholds) {
    const search = { picture, marks: findMarks(picture.channels[0], threshold), threshold, isSideways: false };
    const upright = byOppositeMarks(search);
    if (upright?.identity) return upright;
    const turned = byOppositeMarks(sideways(search));
    const card = turned?.identity ? turned : (upright ?? turned ?? byOneSide(search) ?? byOneSide(sideways(search)));
    if (card) return card;
  }
  return undefined;
}

/** The card in the picture in which it was found. */
export function viewOf(picture: Picture, { placement, corners, isSideways }: FoundCard): CardView {
  return viewCard(isSideways ? transposed(picture) : picture, placement, corners);
}

/** How the card lies in the picture. */
export function orientationIn({ placement: { scale }, isSideways }: FoundCard): Orientation {
  const [across, down] = scale.map((each) => each < 0);
  const reflection = { rotation: down ? 180 : 0, mirrored: across !== down };
  return isSideways ? followedBy(reflection, transposition) : reflection;
}

/** The card in a later picture, if it is still in its place. This looks at a few hundred samples. */
export function followCard(stored: Picture, card: FoundCard): CardView | undefined {
  const { placement, corners, markSize, threshold } = card;
  const picture = card.isSideways ? transposed(stored) : stored;
  const stayed = corners.filter((corner) => {
    const [x, y] = placePoint(placement, corner);
    const mark = holds(picture, { x, y, width: 1, height: 1 })
      ? markNear(picture.channels[0], [x, y], markSize, threshold)
      : undefined;
    return mark && Math.hypot(mark.centre[0] - x, mark.centre[1] - y) < Math.max(1, markSize / 24);
  });
  return stayed.length >= 2 ? viewCard(picture, placement, stayed) : undefined;
}
