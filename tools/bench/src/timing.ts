/** Milliseconds: the median of the rounds, and the fastest and the slowest of them. */
export interface Timing {
  readonly ms: number;
  readonly fastest: number;
  readonly slowest: number;
}

/** Takes one round's measurement, in milliseconds. */
export type Round = () => number | Promise<number>;

export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** A round that calls `work` again and again for about `budget` milliseconds, and gives the median call. */
export function calls(work: (turn: number) => unknown, budget = 100): Round {
  return () => {
    const times: number[] = [];
    for (const end = performance.now() + budget; times.length < 3 || performance.now() < end;) {
      const start = performance.now();
      work(times.length);
      times.push(performance.now() - start);
    }
    return median(times);
  };
}

/** A round that waits for `work` once, such as a whole command. */
export function once(work: () => unknown): Round {
  return async () => {
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
}

/** Times contenders in turn, round after round, so that a change in the machine's mood falls on all of them. */
export async function race<Name extends string>(
  contenders: Record<Name, Round>,
  rounds = 5,
): Promise<Record<Name, Timing>> {
  const entries = Object.entries<Round>(contenders).map(([name, round]) => ({ name, round, times: [] as number[] }));
  for (let turn = 0; turn < rounds; turn++) {
    for (const { round, times } of entries) times.push(await round());
  }
  const timings = entries.map(({ name, times }) => [
    name,
    { ms: median(times), fastest: Math.min(...times), slowest: Math.max(...times) },
  ]);
  return Object.fromEntries(timings) as Record<Name, Timing>;
}
