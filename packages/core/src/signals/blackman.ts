/** A waveform's value at a sample. */
export type Waveform = (sample: number) => number;

/** BT.801 Annex 1 §1: the window's terms. */
const [a0, a1, a2] = [0.42, 0.5, 0.08];

function windowPlace(sample: number, centre: number, halfWidth: number): number {
  return Math.PI * Math.max(-1, Math.min((sample - centre) / halfWidth, 1));
}

/** A Blackman pulse of height 1, which is zero from `halfWidth` samples either side of its centre. */
export function blackmanPulse(centre: number, halfWidth: number): Waveform {
  return (sample) => {
    const angle = windowPlace(sample, centre, halfWidth);
    return a0 + a1 * Math.cos(angle) + a2 * Math.cos(2 * angle);
  };
}

/** The pulse's integral: an edge from 0 to 1. It rises from 10% to 90% in 0.837 of `halfWidth`. */
export function blackmanEdge(centre: number, halfWidth: number): Waveform {
  return (sample) => {
    const angle = windowPlace(sample, centre, halfWidth);
    return 0.5 + (a0 * angle + a1 * Math.sin(angle) + (a2 / 2) * Math.sin(2 * angle)) / (2 * Math.PI * a0);
  };
}
