export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** NaN if there are no values. */
export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.ceil((sorted.length - 1) / 2)]) / 2;
}

/** The part of the items, from 0 to 1, that pass a test. */
export function share<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return items.filter(test).length / items.length;
}

/** The item with the least cost. The earlier of two equals wins. */
export function least<Item>(items: readonly Item[], cost: (item: Item) => number): Item {
  const costs = items.map(cost);
  return items[costs.reduce((best, value, index) => (value < costs[best] ? index : best), 0)];
}

/** The straight line nearest to the points, by least squares. */
export function fitLine(xs: readonly number[], ys: readonly number[]): { slope: number; intercept: number } {
  const [x, y] = [mean(xs), mean(ys)];
  const slope = sum(xs.map((each, index) => (each - x) * (ys[index] - y))) / sum(xs.map((each) => (each - x) ** 2));
  return { slope, intercept: y - slope * x };
}

export function rounded(value: number, decimals = 0): number {
  // Adding zero turns -0 into 0.
  return Number(value.toFixed(decimals)) + 0;
}

/** 0, 1, 2 and so on. */
export function indices(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
