import type { FilterStream } from '../graph/stream.js';

export interface Bounded {
  /** The most that a sample can differ from the exact result, in codes of the output. */
  readonly bound: number;
}

/** One way to carry out a plan. */
export interface Route extends Bounded {
  readonly stream: FilterStream;
  /** Where some colours fare better than others: the bound for legal ones that the output's gamut can hold. */
  readonly boundInGamut?: number;
}
