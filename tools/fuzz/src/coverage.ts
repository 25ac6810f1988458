// What instrumented code records while it runs one input. bridge.c has the same layout.

export const counterCount = 1 << 16;
const [mostComparisons, operandBytes] = [255, 32];
const comparisonCountAt = counterCount;

/** Instrumented code reaches the recorder by this global name. */
export const recorderName = '__recorder';

export const coverage = Buffer.alloc(counterCount + 1 + mostComparisons * 2 * operandBytes);
const counters = new Uint8ClampedArray(coverage.buffer, coverage.byteOffset, counterCount);

/** A loop's later comparisons say little that its first ones did not. */
const comparisonsPerSite = 4;

/** Each operand is its length and then its bytes: text as it is, and a number in as few bytes as both need. */
function record(a: unknown, b: unknown): void {
  const start = comparisonCountAt + 1 + coverage[comparisonCountAt] * 2 * operandBytes;
  if (typeof a === 'string' && typeof b === 'string') {
    [a, b].forEach((text, side) => {
      const at = start + side * operandBytes;
      coverage[at] = coverage.write(text, at + 1, operandBytes - 1, 'latin1');
    });
  } else if (typeof a === 'number' && typeof b === 'number') {
    [a, b].forEach((value, side) => {
      const at = start + side * operandBytes;
      coverage[at] = Math.ceil((32 - Math.clz32(a | b)) / 8);
      coverage.writeInt32LE(value | 0, at + 1);
    });
  } else return;
  coverage[comparisonCountAt]++;
}

export const recorder = {
  counters,
  /** Stands in for `===`. */
  same(site: number, a: unknown, b: unknown): boolean {
    if (a === b) return true;
    if (counters[site]++ < comparisonsPerSite && coverage[comparisonCountAt] < mostComparisons) record(a, b);
    return false;
  },
};
