/** Choices that a seed decides. */
export interface Dice {
  /** From `low` to `high`, both included. */
  whole(low: number, high: number): number;
  pick<const Item>(items: readonly Item[]): Item;
  chance(part: number): boolean;
}

export function createDice(seed: number): Dice {
  let count = 0;
  /** MurmurHash3's finaliser, on the seed and a counter. */
  const next = (): number => {
    let bits = Math.imul(seed, 0x9e3779b9) + Math.imul(++count, 0x7f4a7c15);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
  const whole = (low: number, high: number): number => low + Math.floor(next() * (high - low + 1));
  return { whole, pick: (items) => items[whole(0, items.length - 1)], chance: (part) => next() < part };
}
