import type { Light, Matrix, Size } from '@studioswing/core';
import type { Box } from '@studioswing/core/internal';
import type { FindingCode } from '../../findings/finding.js';
import { mapTriple, rgbOf, type Triple } from '../../reading/signal-colour.js';
import { indices, median } from '../../reading/statistics.js';
import { colourCodes, type ColourVerdict, judgeColour, type Shown } from '../colour/judge-colour.js';
import type { Sample } from '../colour/residuals.js';
import { joinVerdicts, notMeasured } from '../verdict.js';
import type { Pair } from './chroma-lag.js';
import { resamplerOf, type Thumbnail, wholePicture } from './thumbnail.js';

/** Colours are read in these cells. One counts if its neighbours all round are like it, in the original. */
const cells: Size = { width: 64, height: 40 };

function coloursOf(thumbnail: Thumbnail, area: Box): Triple[] {
  const [luma, cb, cr] = [0, 1, 2].map((component) => resamplerOf(thumbnail, component)(area, cells));
  return indices(luma.length).map((cell) => [luma[cell], cb[cell], cr[cell]]);
}

/** The colours of the flat places in a frame of the original, and what they became. */
export function flatSamples([original, shot]: Pair, matrix: Matrix, area: Box): Sample[] {
  const [before, after] = [coloursOf(original, wholePicture), coloursOf(shot, area)];
  return before.flatMap((colour, cell) => {
    const column = cell % cells.width;
    if (column === 0 || column === cells.width - 1) return [];
    const flat = [-1, 1, -cells.width, cells.width].every((step) => {
      const near = before[cell + step] as Triple | undefined;
      return (
        near?.every((value, component) => Math.abs(value - colour[component]) < (component === 0 ? 0.06 : 0.03)) &&
        !Number.isNaN(after[cell + step][0])
      );
    });
    return flat ? [{ source: rgbOf(colour, matrix), seen: after[cell] }] : [];
  });
}

const mostColours = 48;
const fewestInGroup = 3;

/** One sample for each kind of colour, so that a small red sign counts as much as a large grey wall. */
function distil(samples: readonly Sample[], divisions = 12): Sample[] {
  const groups = new Map<string, Sample[]>();
  for (const sample of samples) {
    const key = sample.source.map((level) => Math.round(level * divisions)).join();
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(sample);
  }
  const kept = [...groups.values()].filter(({ length }) => length >= fewestInGroup);
  if (kept.length > mostColours) return distil(samples, divisions - 1);
  // The mean of what is left without the outliers, which a caption or a logo would be.
  return kept.map((group) => {
    const rise = ({ source, seen }: Sample): number => seen[0] - source[1];
    const middle = median(group.map(rise));
    const typical = [...group]
      .sort((a, b) => Math.abs(rise(a) - middle) - Math.abs(rise(b) - middle))
      .slice(0, Math.ceil(0.7 * group.length));
    const meanOf = (side: keyof Sample): Triple =>
      mapTriple(
        group[0][side],
        (_, index) => typical.reduce((total, each) => total + each[side][index], 0) / typical.length,
      );
    return { source: meanOf('source'), seen: meanOf('seen') };
  });
}

/** Faults that only colour can show, with how far apart R', G' and B' must be for them to stand clear of noise. */
const needColour: readonly [FindingCode, number][] = [
  ['channels-swapped', 0.05],
  ['matrix-mismatch', 0.25],
  ['primaries-shift', 0.25],
];

export function judgeFootageColour(all: readonly Sample[], source: Light, shown: Shown): ColourVerdict {
  const samples = distil(all);
  if (samples.length < 4) return notMeasured(colourCodes, 'the footage has too few flat areas of different colours');
  const verdict = judgeColour(samples, source, shown, { longest: 3, noise: 1.8 });
  const strongest = Math.max(...samples.map((sample) => Math.max(...sample.source) - Math.min(...sample.source)));
  const unseen = needColour.flatMap(([code, needed]) =>
    strongest < needed && !verdict.findings?.some((each) => each.code === code) ? [code] : [],
  );
  return {
    ...verdict,
    ...joinVerdicts([verdict, unseen.length > 0 ? notMeasured(unseen, 'the footage has too little colour') : {}]),
  };
}
