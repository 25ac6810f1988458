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

export type Branch = readonly [counter: number, line: number];

export const recorder = {
  counters,
  /** The branches of each instrumented module, by its URL. */
  modules: new Map<string, readonly Branch[]>(),
  /** Stands in for `===`. */
  same(site: number, a: unknown, b: unknown): boolean {
    if (a === b) return true;
    if (counters[site]++ < comparisonsPerSite && coverage[comparisonCountAt] < mostComparisons) record(a, b);
    return false;
  },
};

const everReached = new Int32Array(counterCount / 4);

/** Makes ready for the next input. */
export function clearCoverage(): void {
  const reached = new Int32Array(coverage.buffer, coverage.byteOffset, everReached.length);
  for (let at = 0; at < reached.length; at++) everReached[at] |= reached[at];
  coverage.fill(0);
}

/** For each module, how many of its branches the whole run has reached, and the lines of the others. */
export function describeCoverage(): string {
  const reached = new Uint8Array(everReached.buffer);
  const rows = [...recorder.modules].map(([url, branches]) => {
    const missed = branches.filter(([counter]) => reached[counter] === 0).map(([, line]) => line);
    const lines = [...new Set(missed)].sort((a, b) => a - b).join(' ');
    const name = url.replace(/.*\/(?=\w+\/dist\/)/, '');
    return `reached ${branches.length - missed.length} of ${branches.length} in ${name}${lines && `; not ${lines}`}\n`;
  });
  return rows.join('');
}
