import { vocabulary } from '../names.js';

/** How chroma is resampled: by straight lines, by repeats and means, or by a half-band filter inside BT.601's template. */
export type ChromaFilter = 'bilinear' | 'box' | 'bt601';

export const chromaFilterNames = vocabulary<ChromaFilter>('chroma filter', {
  bilinear: ['linear'],
  box: ['nearest'],
  bt601: ['601', 'rec601', 'half-band'],
});

/** Where a component's samples lie along one axis. */
export interface Grid {
  /** Pixels to a sample. */
  readonly factor: number;
  /** A sample's place among its pixels: 0 on the first, 1 on the last. */
  readonly offset: number;
}

/** The weights for one output sample. The first applies to the input sample `first` places from the group's start. */
export interface Phase {
  readonly first: number;
  readonly taps: readonly number[];
}

/**
 * One pass of a filter along one axis. Output comes in groups, one sample from each phase; with each group the input
 * moves on by `step`. Beyond the edge, the edge sample is repeated.
 */
export interface FilterPass {
  /** The output's pixels to a sample. */
  readonly factor: number;
  readonly step: number;
  /** What each phase's taps add up to: a power of two. */
  readonly gain: number;
  /** The phases for a frame; or for the top and the bottom field, each filtered alone. */
  readonly fields: readonly (readonly Phase[])[];
}

/** The odd taps of a 31-tap half-band filter inside BT.601 Figure 5, from the centre out. */
const halfBandOddTaps = [1293, -405, 214, -125, 74, -41, 22, -8];
const halfBandCentre = 2 * halfBandOddTaps.reduce((sum, tap) => sum + tap);

/** The whole half-band filter, at the 4:4:4 rate. Its gain is twice its centre tap. */
export function halfBandTaps(): number[] {
  const side = halfBandOddTaps.flatMap((tap) => [tap, 0]).slice(0, -1);
  return [...[...side].reverse(), halfBandCentre, ...side];
}

function halfBandPass(from: Grid, to: Grid): FilterPass {
  const taps = halfBandTaps();
  if (to.factor > from.factor) {
    return { factor: to.factor, step: 2, gain: 2 * halfBandCentre, fields: [[{ first: (1 - taps.length) / 2, taps }]] };
  }
  const onSample = { first: 0, taps: [halfBandCentre] };
  const between = { first: 1 - halfBandOddTaps.length, taps: taps.filter((_, index) => index % 2 === 0) };
  return { factor: to.factor, step: 1, gain: halfBandCentre, fields: [[onSample, between]] };
}

function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** Builds a pass from weights that add up to one. Every position is a binary fraction, so the floats are exact. */
function pass(from: Grid, to: Grid, fieldCount: number, weigh: (sample: number, field: number) => Phase): FilterPass {
  const phaseCount = Math.max(1, from.factor / to.factor);
  const weights = range(fieldCount).map((field) => range(phaseCount).map((sample) => weigh(sample, field)));
  let gain = 1;
  while (weights.flat().some(({ taps }) => taps.some((tap) => !Number.isInteger(tap * gain)))) gain *= 2;
  const fields = weights.map((phases) => phases.map(({ first, taps }) => ({ first, taps: taps.map((t) => t * gain) })));
  return { factor: to.factor, step: Math.max(1, to.factor / from.factor), gain, fields };
}

/** A triangle that reaches to the next sample of the coarser grid: (1,2,1)/4, (1,3,3,1)/8 and their kin. */
function bilinearPass(from: Grid, to: Grid, fieldCount: number): FilterPass {
  const reach = Math.max(1, to.factor / from.factor);
  return pass(from, to, fieldCount, (sample, field) => {
    const pixel = ({ factor, offset }: Grid, index: number): number =>
      (index * fieldCount + field) * factor + offset * (factor - 1);
    const centre = (pixel(to, sample) - pixel(from, 0)) / (fieldCount * from.factor);
    const first = Math.floor(centre - reach) + 1;
    const count = Math.ceil(centre + reach) - first;
    return { first, taps: range(count).map((tap) => (reach - Math.abs(first + tap - centre)) / reach ** 2) };
  });
}

function boxPass(from: Grid, to: Grid, fieldCount: number): FilterPass {
  return pass(from, to, fieldCount, () => ({ first: 0, taps: to.factor > from.factor ? [0.5, 0.5] : [1] }));
}

/** A half-band filter keeps every other sample in place, so it needs both grids to start on the first pixel. */
function isCosited({ factor, offset }: Grid): boolean {
  return factor === 1 || offset === 0;
}

/** `fields` is the vertical axis of an interlaced picture. */
export type Axis = 'horizontal' | 'vertical' | 'fields';

/** The passes that take a component from one grid to another: none if the grids are the same. */
export function filterPasses(from: Grid, to: Grid, filter: ChromaFilter, axis: Axis): FilterPass[] {
  // Interlaced chroma is always at the MPEG-2 positions, which are those of a progressive frame's centred chroma.
  if (axis === 'fields') [from, to] = [from, to].map(({ factor }) => ({ factor, offset: 0.5 }));
  if (from.factor === to.factor && (from.factor === 1 || from.offset === to.offset || filter === 'box')) return [];

  const halfBand = filter === 'bt601' && axis === 'horizontal' && isCosited(from) && isCosited(to);
  if (to.factor === 4 * from.factor || (halfBand && from.factor === 4 * to.factor)) {
    const midway = { factor: 2, offset: halfBand ? 0 : to.offset };
    return [...filterPasses(from, midway, filter, axis), ...filterPasses(midway, to, filter, axis)];
  }
  if (halfBand) return [halfBandPass(from, to)];
  return [(filter === 'box' ? boxPass : bilinearPass)(from, to, axis === 'fields' ? 2 : 1)];
}
