import type { CompositeReport, Measurement } from '@studioswing/analogue';
import { columns, type Terminal } from '../frame/index.js';

export function isFaulty({ measurements }: CompositeReport): boolean {
  return measurements.some(({ pass }) => pass === false);
}

export function summaryOf({ standard, frames }: CompositeReport): string {
  return `${standard.toUpperCase()}, over ${frames} ${frames === 1 ? 'frame' : 'frames'}`;
}

/** What a value should be, in words: `37 to 43`, `at least 107`, `300`. */
export function describeExpected({ nominal, min, max }: Measurement): string {
  if (min !== undefined && max !== undefined && min !== max) return `${min} to ${max}`;
  if (min !== max) return min === undefined ? `at most ${max}` : `at least ${min}`;
  return String(nominal ?? '');
}

export function reportText(file: string, report: CompositeReport, paint: Terminal['paint']): string {
  const rows = report.measurements.map((each) => {
    const verdict = each.pass === undefined ? '' : each.pass ? paint('green', 'pass') : paint('red', 'FAIL');
    return [each.label, String(each.value).padStart(10), each.unit, describeExpected(each), verdict];
  });
  return `${file}: ${summaryOf(report)}\n${columns([['', 'Measured'.padStart(10), '', 'Expected', ''], ...rows], '  ')}`;
}
