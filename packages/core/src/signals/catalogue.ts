import { vocabulary } from '../names.js';
import { bt801Signals } from './bt801.js';
import { rp178 } from './check-fields.js';
import { patterns } from './patterns.js';
import type { Signal } from './signal.js';

/** The standard signals. The diagnostic card is in `@studioswing/measure`, beside the code that reads it. */
export const signals: readonly Signal[] = [...patterns, rp178, ...bt801Signals];

/** The signal with this name or alias. */
export function findSignal(spelling: string, among: readonly Signal[] = signals): Signal {
  const names = vocabulary('signal', Object.fromEntries(among.map(({ name, aliases }) => [name, aliases])));
  return among[among.map(({ name }) => name).indexOf(names.parse(spelling, 'SIGNAL'))];
}
