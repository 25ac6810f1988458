// The waveforms of BT.801 Annex 2, from the formulas behind its tables. All are in 8-bit codes.

import { applyMap, encodeMap } from '../colour/code-map.js';
import { codeLevels } from '../colour/levels.js';
import { type Ratio, ratio, toNumber } from '../maths/ratio.js';
import { blackmanEdge, blackmanPulse, type Waveform } from './blackman.js';
import { barColours } from './parts.js';

const { luma, chroma, limits } = codeLevels('limited', 8);
const [black, white] = [luma.zero, luma.zero + luma.span];
const [low, neutral, high] = [chroma.zero - chroma.span / 2, chroma.zero, chroma.zero + chroma.span / 2];

/** Half-widths of the window, in samples. Annex 1 §1 has 3T. §1.15's rise time, 150 ns at 13.5 MHz, needs 2.419. */
const [window, barWindow] = [3, 2.419];

/** The middle of an edge often lies on a half, which must go up whatever the last bit of the arithmetic. */
function rounded(waveform: Waveform): Waveform {
  return (sample) => Math.floor(waveform(sample) + 0.5 + 1e-9);
}

/** Flat levels, with an edge at each centre from one to the next. */
function steps(levels: readonly number[], centres: readonly number[], halfWidth: number): Waveform {
  const edges = centres.map((centre) => blackmanEdge(centre, halfWidth));
  return rounded((sample) =>
    edges.reduce((sum, edge, index) => sum + (levels[index + 1] - levels[index]) * edge(sample), levels[0]),
  );
}

/** Stretches of a line, each from its first sample up to the next stretch. */
function stretches(...parts: readonly (readonly [first: number, value: Waveform | number])[]): Waveform {
  return (sample) => {
    const [, value] = parts.filter(([first]) => first <= sample).reverse()[0];
    return typeof value === 'number' ? value : value(sample);
  };
}

/** 127 against chroma's 128 turns every data line over at every word. */
export const a1 = steps([black, neutral - 1, black], [22, 696], window);

export const a2 = steps([black, white, black], [22, 696], window);

const endPulses = [3, 12.75, 708.75, 716].map((centre) => blackmanPulse(centre, window));
export const a3 = rounded((i) => endPulses.reduce((sum, pulse) => sum + luma.span * pulse(i), black));

export const a4 = stretches(
  [0, steps([black, limits.min], [22], window)],
  [60, (i) => (i - 56) / 2],
  [88, black],
  [100, (i) => (i - 66) / 2],
  [536, white],
  [550, (i) => (i - 78) / 2],
  [586, steps([limits.max, black], [602], window)],
);

export const a5 = stretches(
  [0, steps([neutral, limits.min], [24], 2 * window)],
  [40, (i) => (i - 32) / 4],
  [96, low],
  [120, (i) => (i - 52) / 4],
  [564, neutral],
);

/** The Arabic edition starts this ramp at sample 20, where it would fall to 104. A5's starts at 120. */
export const a6 = stretches(
  [0, neutral],
  [120, (i) => (i + 396) / 4],
  [564, high],
  [580, (i) => (i + 384) / 4],
  [632, steps([limits.max, neutral], [664], 2 * window)],
);

/** A triangle through every code, over the 1,440 words of the multiplex. The codes at its turns come twice. */
export const a7: Waveform = (word) => {
  const place = word % (2 * limits.max);
  return Math.min(limits.min + place, 2 * limits.max - place);
};

/** The porches' edges, in luma samples: 3 µs inside analogue blanking. They rise in 300 ns. */
const porchEdges = [50.25, 671.25];
const chromaPorchEdges = porchEdges.map((centre) => centre / 2);

export const a8 = steps([white, black, white], porchEdges, 2 * barWindow);
export const a9 = steps([high, neutral, high], chromaPorchEdges, barWindow);
export const a10 = steps([low, neutral, low], chromaPorchEdges, barWindow);

/** Table 3: Y', Cb and Cr of the bars, with the six colours at `level`. The levels are shaped before they are rounded. */
export function barWaveforms(level: Ratio): Waveform[] {
  const encode = encodeMap({ matrix: 'bt601-625', range: 'limited', depth: 8 });
  const codes = [barColours[7], ...barColours].map((colour) => {
    const amplitude = colour === barColours[0] ? ratio(1) : level;
    return applyMap(
      encode,
      colour.map((on) => (on ? amplitude : ratio(0))),
    ).map(toNumber);
  });
  return [1, 2, 2].map((pixels, component) =>
    steps(
      codes.map((bar) => bar[component]),
      barColours.map((_, bar) => (16 + 86 * bar) / pixels),
      barWindow,
    ),
  );
}
