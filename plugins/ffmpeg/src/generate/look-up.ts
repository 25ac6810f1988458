// A table of whole numbers as an expression, which has no arrays.

/** A binary search among the runs of equal values. */
function search(values: readonly number[], index: string): string {
  const starts = [...values.keys()].filter((at) => values[at] !== values[at - 1]);
  function among(first: number, end: number): string {
    const middle = (first + end) >> 1;
    if (middle === first) return String(values[starts[first]]);
    return `if(lt(${index},${starts[middle]}),${among(first, middle)},${among(middle, end)})`;
  }
  return among(0, starts.length);
}

/** Several values as the digits of one number, for a line that changes at nearly every sample. */
function searchPacked(values: readonly number[], index: string): string {
  const base = Math.max(...values) + 1;
  const group = base ** 6 <= Number.MAX_SAFE_INTEGER ? 6 : base ** 4 <= Number.MAX_SAFE_INTEGER ? 4 : 2;
  const packed = values.map((_, at) =>
    values.slice(at - (at % group), at - (at % group) + group).reduceRight((number, digit) => number * base + digit),
  );
  return `mod(floor(${search(packed, index)}/pow(${base},mod(${index},${group}))),${base})`;
}

export function lookUp(values: readonly number[], index: string): string {
  const [plain, packed] = [search(values, index), searchPacked(values, index)];
  return packed.length < plain.length ? packed : plain;
}
