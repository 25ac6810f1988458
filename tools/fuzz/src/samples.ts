// What several targets start from.
import { readFileSync } from 'node:fs';
import { createGenerator, type Frame } from '@studioswing/core';

export const samplePages = readFileSync(new URL('../../../examples/teletext/pages.tti', import.meta.url), 'utf8');

export function smallBars(pixFmt: string): Frame {
  return createGenerator('bars', { size: { width: 8, height: 4 }, pixFmt }).frame(0);
}

/** A function that makes each of its results once. */
export function remembered<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => made.get(key) ?? (made.set(key, make(key)).get(key) as Value);
}
