// A plan's polyphase filters, recast as the one kernel that `convolution` can run.

import type { Phase } from '@studioswing/core/internal';

/** Takes a filter of `count` equal taps out of one that has it as a factor. Every resampling filter has. */
export function withoutBox(taps: readonly number[], count: number): number[] {
  const quotient: number[] = [];
  for (const tap of taps.slice(0, taps.length - count + 1)) {
    const earlier = quotient.slice(Math.max(0, quotient.length - count + 1));
    quotient.push(earlier.reduce((rest, each) => rest - each, tap));
  }
  return quotient;
}

/** The kernel that does the work of all the phases, once each input sample has been repeated for each of them. */
export function kernelAfterRepeating(phases: readonly Phase[]): Phase {
  const count = phases.length;
  const response = new Map(
    phases.flatMap(({ first, taps }, phase) => taps.map((tap, index) => [count * (first + index) - phase, tap])),
  );
  const [least, most] = [Math.min(...response.keys()), Math.max(...response.keys())];
  const taps = Array.from({ length: most - least + 1 }, (_, index) => response.get(least + index) ?? 0);
  return { first: least + count - 1, taps: withoutBox(taps, count) };
}

/** `convolution` takes an odd number of taps. `centre` is the sample that the middle one applies to. */
export function withOddLength({ first, taps }: Phase): { centre: number; radius: number; taps: readonly number[] } {
  const radius = Math.floor(taps.length / 2);
  if (taps.length % 2 === 1) return { centre: first + radius, radius, taps };
  return first + radius > 0
    ? { centre: first + radius - 1, radius, taps: [0, ...taps] }
    : { centre: first + radius, radius, taps: [...taps, 0] };
}
