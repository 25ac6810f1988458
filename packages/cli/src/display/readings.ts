import { type MeterReading, StudioswingError } from '@studioswing/core';
import type { Terminal } from '../frame/index.js';
import { type LevelScale, levelScaleNames, levelScales } from './level-scales.js';
import { type MeterRow, readMeterTable } from './meter-table.js';

/** Super-white reaches 109.5% of white. */
const headroom = 1.1;

const nitsPerFootLambert = 3.4262591;

/** The scale on which the brightest greys include white. If there are two, the one that starts at black. */
function guessScale(name: string, rows: readonly MeterRow[]): LevelScale {
  const levels = new Set(rows.map(({ level }) => level.value));
  const fitting = levelScaleNames.names.filter((scale) => {
    const { zero, span } = levelScales[scale];
    return levels.has(zero + span) && rows.every(({ level }) => level.value <= zero + headroom * span);
  });
  const chosen = fitting.length > 1 ? fitting.filter((scale) => levels.has(levelScales[scale].zero)) : fitting;
  if (chosen.length === 1) return chosen[0];
  throw new StudioswingError(
    'invalid-input',
    fitting.length > 1
      ? `The levels in ${name} could be ${fitting.join(' or ')}.`
      : `The levels in ${name} do not end at a white: 1, 100, 235, 255, 940 or 1023.`,
    fitting.length > 1 ? 'Say which with --levels.' : 'Add a reading of white, and check the column of levels.',
  );
}

/** Meter readings from a CSV file's text. `name` is for messages. */
export function parseReadings(
  text: string,
  name: string,
  given: LevelScale | undefined,
  { note, warn }: Pick<Terminal, 'note' | 'warn'>,
): MeterReading[] {
  const rows = readMeterTable(text, name, warn);
  const scale = given ?? guessScale(name, rows);
  const { zero, span } = levelScales[scale];
  if (!given) {
    note(`levels are read as ${scale}, with black at ${zero} and white at ${zero + span}; --levels sets that`);
  }
  return rows.map(({ line, level, luminance }) => {
    if (luminance.value < 0) {
      warn(`${name}, line ${line}: ${luminance.value} is less than no light, and is taken as 0.`);
    }
    const unit = /\bf(t-?)?l\b|lambert/i.test(luminance.unit) ? nitsPerFootLambert : 1;
    return { signal: (level.value - zero) / span, luminance: Math.max(0, luminance.value) * unit };
  });
}
