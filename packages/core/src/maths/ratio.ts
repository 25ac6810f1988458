/** An exact rational number, in lowest terms, with a positive denominator. */
export interface Ratio {
  readonly num: bigint;
  readonly den: bigint;
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** The quotient, rounded down. BigInt's own division rounds towards zero. */
export function floorDivide(num: bigint, positiveDen: bigint): bigint {
  const quotient = num / positiveDen;
  return num % positiveDen < 0n ? quotient - 1n : quotient;
}

export function ratio(num: bigint | number, den: bigint | number = 1n): Ratio {
  const [n, d] = [BigInt(num), BigInt(den)];
  if (d === 0n) throw new RangeError('Division by zero');
  const divisor = d < 0n ? -gcd(n, d) : gcd(n, d);
  return { num: n / divisor, den: d / divisor };
}

/** The exact value of a decimal as a standard prints it: `decimal('0.299')`. */
export function decimal(digits: string): Ratio {
  const [whole, fraction = ''] = digits.split('.');
  return ratio(BigInt(whole + fraction), 10n ** BigInt(fraction.length));
}

export const zero = ratio(0);
export const half = ratio(1, 2);
export const one = ratio(1);

export function add(...terms: readonly Ratio[]): Ratio {
  return terms.reduce((a, b) => ratio(a.num * b.den + b.num * a.den, a.den * b.den), zero);
}

export function negate(a: Ratio): Ratio {
  return { num: -a.num, den: a.den };
}

export function subtract(a: Ratio, b: Ratio): Ratio {
  return add(a, negate(b));
}

export function multiply(a: Ratio, b: Ratio): Ratio {
  return ratio(a.num * b.num, a.den * b.den);
}

export function divide(a: Ratio, b: Ratio): Ratio {
  return ratio(a.num * b.den, a.den * b.num);
}

export function equals(a: Ratio, b: Ratio): boolean {
  return a.num === b.num && a.den === b.den;
}

export function toNumber(a: Ratio): number {
  return Number(a.num) / Number(a.den);
}

/** BT.601's `int`: the nearest integer, with a half going up. */
export function roundHalfUp(a: Ratio): bigint {
  return floorDivide(2n * a.num + a.den, 2n * a.den);
}

/** The same values as integers over their least common denominator. */
export function overCommonDenominator(values: readonly Ratio[]): { numerators: bigint[]; denominator: bigint } {
  const denominator = values.reduce((common, { den }) => (common / gcd(common, den)) * den, 1n);
  return { numerators: values.map(({ num, den }) => num * (denominator / den)), denominator };
}
