import type { Box } from '@studioswing/core/internal';
import { boxAround } from '../card/layout.js';
import { holds, type Picture } from './picture.js';
import { colourIn, difference } from './read-patches.js';
import type { Triple } from './signal-colour.js';
import { indices, mean } from './statistics.js';

/** The seven bars from white to blue, which SMPTE's, the EBU's and BT.801's patterns all have. */
export type Bars = Box;

export const barCount = 7;

interface Run {
  readonly middle: number;
  readonly length: number;
}

/** The narrowest bar, in pixels, that has a middle clear of its edges. */
const narrowest = 8;

/** The stretches of one colour along a row. */
function runsAlong(picture: Picture, y: number): Run[] {
  const runs: Run[] = [];
  const stride = Math.ceil(picture.width / 640);
  const colourAt = (x: number): Triple => colourIn(picture, { x, y, width: stride, height: 2 });
  let [start, colour] = [0, colourAt(0)];
  for (let x = stride; x < picture.width + stride; x += stride) {
    const next = x < picture.width ? colourAt(x) : undefined;
    if (next && difference(next, colour) < 0.07) {
      // The run's colour settles as it leaves the edge behind.
      colour = [0.8 * colour[0] + 0.2 * next[0], 0.8 * colour[1] + 0.2 * next[1], 0.8 * colour[2] + 0.2 * next[2]];
      continue;
    }
    if (x - start >= narrowest / 2) runs.push({ middle: (start + x) / 2, length: x - start });
    [start, colour] = [x, next ?? colour];
  }
  return runs;
}

/** The middle of each bar. */
function barCentres({ x, y, width, height }: Bars): Box[] {
  const pitch = width / barCount;
  return indices(barCount).map((bar) =>
    boxAround([x + (bar + 0.5) * pitch, y + height / 2], 0.4 * pitch, 0.5 * height),
  );
}

/** A light neutral, then six colours in three opposite pairs. That holds whatever the matrix, range or order of channels. */
function looksLikeBars([white, ...colours]: readonly Triple[]): boolean {
  const [cb, cr] = [1, 2].map((component) => colours.map((colour) => colour[component] - white[component]));
  const strengths = cb.map((_, bar) => Math.hypot(cb[bar], cr[bar]));
  const opposite = [0, 1, 2].every(
    (bar) => Math.hypot(cb[bar] + cb[5 - bar], cr[bar] + cr[5 - bar]) < 0.45 * strengths[bar],
  );
  const lumas = colours.map(([luma]) => luma);
  const darkens = mean(lumas.slice(0, 3)) > mean(lumas.slice(3)) + 0.1 && white[0] > Math.max(...lumas) - 0.02;
  return opposite && darkens && Math.min(...strengths) > Math.max(0.08, 0.5 * Math.max(...strengths));
}

/** Follows bars that cross a row up and down to their ends. */
function withHeight(picture: Picture, slice: Bars): Bars {
  const coloursAt = (y: number): Triple[] =>
    barCentres({ ...slice, y, height: 1 }).map((box) => colourIn(picture, box));
  const own = coloursAt(slice.y);
  const goesOn = (y: number): boolean =>
    y >= 0 &&
    y < picture.height &&
    coloursAt(y).filter((colour, bar) => difference(colour, own[bar]) > 0.15).length < 2;
  let [top, bottom] = [slice.y, slice.y + 1];
  while (goesOn(top - 1)) top--;
  while (goesOn(bottom)) bottom++;
  return { ...slice, y: top, height: bottom - top };
}

const rowsTried = 24;

/** Looks for five bars of one width, from yellow to red: white and blue may run into what lies beside them. */
export function findBars(picture: Picture): Bars | undefined {
  for (const y of indices(rowsTried).map((row) => Math.floor(((row + 0.5) * picture.height) / rowsTried))) {
    const runs = runsAlong(picture, y);
    for (const [first, yellow] of runs.entries()) {
      const five = runs
        .slice(first)
        .filter(({ length }) => length > 0.6 * yellow.length)
        .slice(0, 5);
      if (five.length < 5) continue;
      const pitch = (five[4].middle - yellow.middle) / 4;
      const even = five.every(
        ({ middle, length }, bar) => Math.abs(middle - yellow.middle - bar * pitch) < pitch / 6 && length > pitch / 2,
      );
      const slice = { x: yellow.middle - 1.5 * pitch, y, width: barCount * pitch, height: 1 };
      if (!even || pitch < narrowest || !barCentres(slice).every((box) => holds(picture, box))) continue;
      if (!looksLikeBars(barCentres(slice).map((box) => colourIn(picture, box)))) continue;
      const bars = withHeight(picture, slice);
      if (bars.height >= narrowest) return bars;
    }
  }
  return undefined;
}

/**
 * The seven bars, then the full white that SMPTE's patterns have below them, if that is there.
 * Undefined if the bars are no longer in this place.
 */
export function readBars(picture: Picture, bars: Bars): (Triple | undefined)[] | undefined {
  const colours = barCentres(bars).map((box) => colourIn(picture, box));
  if (!looksLikeBars(colours)) return undefined;
  const pitch = bars.width / barCount;
  // These places are white and black in both EG 1 and RP 219. The black is not measured: GStreamer's is below black.
  const boxes = [2, 4.05].map((place) =>
    boxAround([bars.x + place * pitch, bars.y + 1.38 * bars.height], 0.25 * pitch, 0.1 * bars.height),
  );
  const [white, black] = boxes.map((box) => (holds(picture, box) ? colourIn(picture, box) : undefined));
  const isNeutral = ([, cb, cr]: Triple): boolean => Math.hypot(cb - colours[0][1], cr - colours[0][2]) < 0.06;
  const present =
    white &&
    black &&
    isNeutral(white) &&
    isNeutral(black) &&
    white[0] > colours[0][0] - 0.02 &&
    black[0] < colours[6][0] + 0.02;
  return [...colours, present ? white : undefined];
}
