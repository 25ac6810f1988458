/** Running means of named readings. Noise is averaged away before the greatest or least of anything is taken. */
export class Averages<Name extends string> {
  readonly #sums = new Map<Name, { total: number; count: number }[]>();

  /** A reading that is not a number was not found, and is left out. */
  add(readings: Partial<Record<Name, number | readonly number[]>>): void {
    for (const [name, reading] of Object.entries(readings) as [Name, number | number[]][]) {
      const sums = this.#sums.get(name) ?? [];
      this.#sums.set(name, sums);
      [reading].flat().forEach((value, index) => {
        const sum = (sums[index] ??= { total: 0, count: 0 });
        if (Number.isFinite(value)) [sum.total, sum.count] = [sum.total + value, sum.count + 1];
      });
    }
  }

  /** Empty if there was never such a reading. */
  all(name: Name): number[] {
    return (this.#sums.get(name) ?? []).map(({ total, count }) => total / count);
  }

  /** NaN if there was never such a reading. */
  one(name: Name): number {
    return this.all(name).at(0) ?? NaN;
  }
}
