/**
 * The correction for an error in a loop that follows something through noise: a small share of it as far as noise
 * could explain it, and all of the rest. A clean signal is so followed at once, and a noisy one averaged.
 */
export function correction(error: number, deviation: number, share: number): number {
  const excess = Math.sign(error) * Math.max(0, Math.abs(error) - 4 * deviation);
  return excess + share * (error - excess);
}

/** The share of a new value in a running mean: all values count alike until that falls to `least`. */
export function newShare(valuesSoFar: number, least: number): number {
  return Math.max(least, 1 / (valuesSoFar + 1));
}
