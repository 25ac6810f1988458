import { vocabulary } from '../names.js';
import { lumaRate, videoSystem } from '../systems/systems.js';

/** Points joined by straight lines. Two points at one frequency make a step. */
export type Polyline = readonly (readonly [megahertz: number, limit: number])[];

/** The limits on a filter's response. Ripple and delay are taken against their values at `reference`. */
export interface FilterTemplate {
  readonly name: string;
  /** Where it is printed, and what it is for. */
  readonly title: string;
  /** False where the limits were not read from the standard's own figure. */
  readonly verified: boolean;
  /** The luma sampling rate, in hertz. */
  readonly sampleRate: number;
  /** In MHz. */
  readonly reference: number;
  /** The most that the gain may stray either way in the passband, in dB. */
  readonly ripple: Polyline;
  /** The least loss beyond the passband, in dB. */
  readonly loss: Polyline;
  /** The most that the group delay may stray either way, in ns. It holds up to the filter's 3 dB point. */
  readonly delay: Polyline;
  /** The response is skew-symmetric about half amplitude at this frequency. */
  readonly halfAmplitude?: number;
}

function clockOf(system: string): number {
  const { num, den } = lumaRate(videoSystem(system));
  return num / den;
}

// The figures label whole spans, so their 0.1 dB is 0.05 here. Figure 5's ripple axis is misprinted ten times too large.
const bt601 = { verified: true, sampleRate: clockOf('625'), reference: 0.001 };

// prettier-ignore
const bt601Templates: FilterTemplate[] = [
  {
    ...bt601, name: 'bt601-luma', title: "BT.601 Figure 3: luma, R'G'B' and 4:4:4 chroma",
    ripple: [[0, 0.01], [1, 0.025], [5.5, 0.025], [5.5, 0.05], [5.75, 0.05]],
    loss: [[6.75, 12], [8, 12], [8, 40], [13.5, 40]],
    delay: [[0, 1], [5.75, 3]],
  },
  {
    ...bt601, name: 'bt601-chroma', title: 'BT.601 Figure 4: 4:2:2 chroma',
    ripple: [[0, 0.02], [0.5, 0.05], [2.75, 0.05]],
    loss: [[3.375, 6], [4, 6], [4, 40], [6.75, 40]],
    delay: [[0, 2], [2.75, 6], [2.75, 12], [3.375, 12]],
  },
  {
    ...bt601, name: 'bt601-half-band', title: 'BT.601 Figure 5: the digital filter from 4:4:4 to 4:2:2',
    ripple: [[0, 0], [1, 0.05], [2.75, 0.05]],
    loss: [[3.375, 6], [4, 6], [4, 40], [6.25, 55], [6.75, 55]],
    delay: [[0, 0], [3.375, 0]],
    halfAmplitude: 3.375,
  },
];

/** BT.1847 states frequencies in the luma sampling rate and delay in its periods. Chroma has half the frequencies. */
function bt1847(name: string, title: string, [edge, step, stop, deepStop]: number[], stepLoss: number): FilterTemplate {
  const sampleRate = clockOf('720p50');
  const rate = sampleRate / 1e6;
  const at = (points: Polyline, unit = 1): Polyline => points.map(([share, limit]) => [share * rate, limit * unit]);
  // prettier-ignore
  return {
    name, title, verified: false, sampleRate, reference: 0.1,
    ripple: at([[0, 0.05], [edge, 0.05]]),
    loss: at([[step, stepLoss], [stop, stepLoss], [stop, 40], [deepStop, 50], [2 * step, 50]]),
    delay: at([[0, 0.075], [edge, 0.11]], 1000 / rate),
  };
}

/** Every template: those of BT.601, then those of BT.1847. */
export const filterTemplates: readonly FilterTemplate[] = [
  ...bt601Templates,
  bt1847('bt1847-luma', "BT.1847 Figure 1a: luma and R'G'B'", [0.4, 0.5, 0.6, 0.73], 12),
  bt1847('bt1847-chroma', 'BT.1847 Figure 1b: chroma', [0.2, 0.25, 0.3, 0.37], 6),
];

const templateNames = vocabulary(
  'filter template',
  Object.fromEntries(filterTemplates.map(({ name, title }) => [name, title.match(/Figure \w+/) ?? []])),
);

/** A template by its name, or by its figure: `bt601-half-band` or `figure-5`. */
export function filterTemplate(spelling: string): FilterTemplate {
  return filterTemplates[templateNames.names.indexOf(templateNames.parse(spelling, 'TEMPLATE'))];
}
