export const turn = 2 * Math.PI;

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** The value that this share of the others lie below. NaN if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  return new Float32Array(values).sort().at(Math.floor(share * (values.length - 1))) ?? NaN;
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, value));
}

/** An angle in radians, brought within half a turn of zero. */
export function wrap(angle: number): number {
  return angle - turn * Math.round(angle / turn);
}

export function sequence<Value>(length: number, valueAt: (index: number) => Value): Value[] {
  return Array.from({ length }, (_, index) => valueAt(index));
}
