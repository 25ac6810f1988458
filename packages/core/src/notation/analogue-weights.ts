/** A colour-difference signal, as its factors on B' - Y' and on R' - Y'. The luma is BT.601's. */
export interface DifferenceWeights {
  readonly blue: number;
  readonly red: number;
}

/** SMPTE 170M's annex. BT.1700 rounds them to 0.493 and 0.877. */
const [u, v] = [0.492111, 0.877283];

/** Q lies this many degrees round from U, and I as many from V. */
export const iqAngle = 33;

const [sine, cosine] = [Math.sin, Math.cos].map((part) => part((iqAngle * Math.PI) / 180));

/** The colour differences of PAL (U, V), NTSC (I, Q) and SECAM (Db, Dr, from BT.1700). */
export const analogueWeights = {
  u: { blue: u, red: 0 },
  v: { blue: 0, red: v },
  i: { blue: -sine * u, red: cosine * v },
  q: { blue: cosine * u, red: sine * v },
  db: { blue: 1.505, red: 0 },
  dr: { blue: 0, red: -1.902 },
} as const satisfies Record<string, DifferenceWeights>;
