import type { System } from '@studioswing/core';
import type { Dsp, Row } from '../dsp/dsp.js';
import { sequence } from '../dsp/arithmetic.js';
import type { Shape } from '../dsp/shapes.js';
import { compositeRate, gridRate } from './standards.js';

/** Samples a shape, whose time is in microseconds from 0H, along one line. */
export function shapeRow(dsp: Dsp, system: System, shape: Shape): Row {
  const period = 1e6 / gridRate(system);
  return dsp.constant(sequence(system.totalSamples, (n) => shape(n * period)));
}

/** A row for every line, by its number. Lines with one `key` share a row, and a line with no key has none. */
export function rowsByLine<Key>(
  { totalLines }: System,
  keyOf: (line: number) => Key | undefined,
  make: (key: Key, line: number) => Row,
): (Row | undefined)[] {
  const made = new Map<string, Row>();
  return sequence(totalLines + 1, (line) => {
    const key = line === 0 ? undefined : keyOf(line);
    if (key === undefined) return undefined;
    if (!made.has(String(key))) made.set(String(key), make(key, line));
    return made.get(String(key));
  });
}

/** Hertz as cycles a sample of a composite line. */
export function perSample(hertz: number): number {
  return hertz / compositeRate;
}
