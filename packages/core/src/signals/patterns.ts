// The patterns that can be drawn at any size, and are coded at the output's own matrix, range and depth.

import { codeLevels } from '../colour/levels.js';
import { barColours, grey, rgb } from './parts.js';
import type { Paint, Primitive, Signal } from './signal.js';

/** Boxes side by side from the left edge, each with its width. Two paints make a ramp. */
function band(top: number, bottom: number, parts: readonly (readonly [number, Paint, Paint?])[]): Primitive[] {
  let right = 0;
  return parts.map(([width, paint, to]) => ({
    ...(to ? { kind: 'ramp', from: paint, to } : { kind: 'box', paint }),
    area: [right, top, (right += width), bottom],
    snap: true,
  }));
}

function barsAt(level: number): Paint[] {
  return barColours.map(([red, green, blue]) => rgb(red * level, green * level, blue * level));
}

const [white, yellow, cyan, , , red, blue, black] = barsAt(1);
const bars75 = barsAt(0.75);

const hdGrid = { width: 1920, height: 1080 };

const bars: Signal = {
  name: 'bars',
  aliases: ['ebu-bars', 'colour-bars', 'color-bars'],
  purpose: 'EBU 100/0/75/0 colour bars, for levels, matrix and range.',
  fault: 'A wrong matrix changes green and magenta most; a wrong range greys the black bar or dims the white one.',
  grid: { width: barColours.length, height: 1 },
  shapes: band(
    0,
    1,
    [white, ...bars75.slice(1)].map((paint) => [1, paint]),
  ),
};

const plusI = rgb(0.412545, 0.166946, 0);
const plusQ = rgb(0.253605, 0, 0.470286);

const rp219: Signal = {
  name: 'rp219',
  aliases: ['smpte-bars', 'hd-bars'],
  purpose: 'SMPTE RP 219 bars with +I, +Q, a luma ramp and black steps: one picture to line up a whole chain.',
  fault: 'The ramp bands when bits are lost; the -2% step shows when black is lifted, and +2% goes when it is crushed.',
  grid: hdGrid,
  // prettier-ignore
  shapes: [
    ...band(0, 630, [
      [240, grey(0.4)], ...[205, 206, 206, 206, 206, 206, 205].map((width, bar) => [width, bars75[bar]] as const), [240, grey(0.4)],
    ]),
    ...band(630, 720, [[240, cyan], [205, plusI], [1235, bars75[0]], [240, blue]]),
    ...band(720, 810, [[240, yellow], [205, plusQ], [1030, black, white], [205, white], [240, red]]),
    ...band(810, 1080, [
      [240, grey(0.15)], [309, black], [411, white], [171, black],
      [69, grey(-0.02)], [68, black], [69, grey(0.02)], [68, black], [69, grey(0.04)],
      [206, black], [240, grey(0.15)],
    ]),
  ],
};

/** BT.814 sets its patches 16 codes from black at 10 bits. */
const plugeStep = 16 / codeLevels('limited', 10).luma.span;
const [lighter, darker] = [grey(plugeStep), grey(-plugeStep)];

const pluge: Signal = {
  name: 'pluge',
  aliases: ['bt814'],
  purpose: "BT.814 PLUGE: set a display's black so that the darker patches just vanish and the lighter ones remain.",
  fault: 'Both sets show when black is lifted, and neither when it is crushed.',
  grid: hdGrid,
  shapes: [
    { kind: 'box', paint: white, area: [888, 468, 1032, 612] },
    { kind: 'box', paint: lighter, area: [1320, 324, 1608, 468] },
    { kind: 'box', paint: darker, area: [1320, 612, 1608, 756] },
    ...Array.from({ length: 20 }, (_, stripe): Primitive => {
      const top = 345 + 20 * stripe;
      return { kind: 'box', paint: stripe < 10 ? lighter : darker, area: [312, top, 600, top + 10] };
    }),
  ],
};

/** ITU-T J.63's bursts, in tenths of a megahertz at 13.5 MHz. Other systems keep their ratio to the sampling rate. */
const burstFrequencies = [5, 10, 20, 40, 48, 58];
const [burstLow, burstHigh] = [grey(0.2), grey(0.8)];

const multiburst: Signal = {
  name: 'multiburst',
  aliases: [],
  purpose: 'Six bursts from 0.037 to 0.43 of the sampling rate (0.5 to 5.8 MHz in SD), for frequency response.',
  fault: 'Filtering shrinks the later bursts against the flag on the left; sharpening swells them; scaling adds beats.',
  grid: { width: 80, height: 1 },
  shapes: [
    { kind: 'box', paint: grey(0.5) },
    { kind: 'box', paint: burstHigh, area: [2, 0, 7, 1] },
    { kind: 'box', paint: burstLow, area: [7, 0, 12, 1] },
    ...burstFrequencies.map((cycles, burst): Primitive => ({
      kind: 'sweep',
      from: burstLow,
      to: burstHigh,
      frequency: [cycles, 135],
      area: [14 + 11 * burst, 0, 23 + 11 * burst, 1],
    })),
  ],
};

const zonePlate: Signal = {
  name: 'zone-plate',
  aliases: [],
  purpose: 'Rings that reach half the sampling rate at the sides, for scalers and deinterlacers.',
  fault: 'Aliasing makes new sets of rings away from the middle; filtering fades the outer ones to grey.',
  grid: { width: 1, height: 1 },
  shapes: [{ kind: 'sweep', from: black, to: white, frequency: 'zone-plate', area: [0, 0, 1, 1] }],
};

export const patterns: readonly Signal[] = [bars, rp219, pluge, multiburst, zonePlate];
