import type { Signal } from '@studioswing/core';
import { bit, type Box, type Condition, grey, is, type Primitive, rgb } from '@studioswing/core/internal';
import { areaOf, signalGrid } from './area.js';
import { caption, frameFigures, smallest } from './caption.js';
import { counterConditions } from './counter.js';
import { identityBits, identityConstants } from './identity.js';
import * as layout from './layout.js';
import { beep, boxAround, dial, inset, lamps, shades } from './layout.js';

function greyBox(box: Box, level: number, when?: readonly Condition[]): Primitive {
  return { kind: 'box', paint: grey(level), area: areaOf(box), ...(when && { when }) };
}

function greyDisc(box: Box, level: number, when?: readonly Condition[]): Primitive {
  return { kind: 'disc', paint: grey(level), area: areaOf(box), ...(when && { when }) };
}

const marks = layout.markCentres.flatMap((centre) =>
  layout.marks.radii.map((radius, ring) =>
    greyDisc(boxAround(centre, 2 * radius), ring === 1 ? shades.dark : shades.light),
  ),
);

/** A dark panel of cells, each lit under its conditions. One with none at all is never lit. */
function panel(cells: readonly Box[], lit: readonly (readonly Condition[] | undefined)[]): Primitive[] {
  return [
    greyBox(layout.bounds(cells), shades.dark),
    ...cells.flatMap((cell, index) => (lit[index] ? [greyBox(inset(cell, 0.25), shades.light, lit[index])] : [])),
  ];
}

const identityConditions = identityBits.map(({ of, bit: place }) => {
  if (of !== 'version' && of !== 'signature') return [bit(of, place)];
  return (identityConstants[of] >> place) & 1 ? [] : undefined;
});

const interlaced: Condition = { of: 'scan', from: 1, to: 3 };

/** Each frame has a pair of lamps. Its first field lights the left one, and its second field the right. */
const runningLight = lamps.flatMap((lamp, index): Primitive[] => {
  const [frame, second] = [Math.floor(index / 2), index % 2];
  const now: Condition = { of: 'frame', period: lamps.length / 2, from: frame, to: frame + 1 };
  const lit = (scan: number): Primitive => greyBox(lamp, shades.light, [now, is('scan', scan)]);
  return [
    greyBox(lamp, shades.dark),
    ...(second ? [] : [lit(0)]),
    { ...lit(1), parity: second ? 1 : 0 },
    { ...lit(2), parity: second ? 0 : 1 },
  ];
});

const fieldPaints = layout.fieldColours.map((colour) => rgb(...colour));

const fieldTarget = ([0, 1] as const).map((parity): Primitive => ({
  kind: 'box',
  paint: fieldPaints[parity],
  area: areaOf(layout.fieldTarget),
  parity,
  when: [interlaced],
}));

const beeping: Condition = { of: 'frameOfSecond', from: 0, to: beep.frames };

/**
 * The test card. It says in its pixels what it is, so a recording of it is all that `createDiagnoser` needs.
 *
 * ```ts
 * const generator = createGenerator(card, { system: '720p50', createConverter });
 * ```
 */
export const card: Signal = {
  name: 'card',
  aliases: ['test-card'],
  purpose: 'Goes through a chain, so that `studioswing diagnose` can name the faults in what comes out.',
  fault: 'The circle is not round, ticks are missing from an edge, or the darkest or lightest greys merge.',
  filterChroma: true,
  smallest,
  grid: signalGrid,
  shapes: [
    greyBox({ x: 0, y: 0, ...layout.grid }, shades.background),
    ...layout.ticks.map((tick) => greyBox(tick, shades.light)),
    ...caption,
    greyDisc(dial, shades.light),
    greyDisc(inset(dial, 0.75), shades.dark),
    greyDisc(inset(dial, 2), 1, [beeping]),
    greyDisc(inset(dial, 4), shades.dark),
    ...frameFigures,
    ...runningLight,
    { kind: 'ramp', from: fieldPaints[0], to: fieldPaints[1], area: areaOf(layout.fieldTarget) },
    ...fieldTarget,
    ...[...layout.colourPatches, ...layout.greySteps, ...layout.sitingTargets].map((patch): Primitive => ({
      kind: 'box',
      paint: rgb(...patch.colour),
      area: areaOf(patch),
    })),
    ...layout.ramps.map((ramp): Primitive => ({
      kind: 'ramp',
      from: grey(ramp.from),
      to: grey(ramp.to),
      area: areaOf(ramp),
    })),
    ...marks,
    ...panel(layout.identityCells.upper, identityConditions),
    ...panel(layout.identityCells.lower, identityConditions),
    ...panel(
      layout.counterCells,
      counterConditions.map((condition) => [condition]),
    ),
  ],
  tones: beep.hertz.map((hertz, index) => ({
    hertz,
    when: [beeping, { of: 'second', period: beep.hertz.length, from: index, to: index + 1 }],
  })),
};
